// Refuses a conductor whose skin depth, 1/Im k, the mesh cannot resolve, and names a stand-in. It
// also refuses a dielectric whose wavelength the mesh cannot resolve.
//
// Dividing ε and μ by the same factor multiplies the skin depth by it, and keeps the surface
// impedance Z = √(μ/ε). The field outside a good conductor depends on Z alone, apart from terms of
// the order of Z times the skin depth over the radius of curvature.
import { outOfRange } from '../../arguments/errors';
import { modulus } from '../../math/complex';
import { EQUILATERAL_AREA } from '../geometry/meshing';
import { tooLarge } from '../memory';
import type { Problem } from '../problem';
import { maxTrianglesOf } from './limits';
import { isConductor, type Material } from './material';

/**
 * The maximum `meshSize` in skin depths. The kernel then decays within one triangle, and the
 * midpoint rule has an error of about 5e-3.
 */
const MAX_SKIN_DEPTHS = 12;
/** No mesher makes an edge longer than this multiple of the mesh size. */
const MAX_EDGE_RATIO = 2;

interface Meshing {
  name: string;
  area: number;
  /** The mesh size, and whether the caller chose it. */
  size: number;
  isGiven: boolean;
  /** The default mesh size that the body would have if its material did not matter. */
  exteriorSize: number;
}

function standInAdvice({ k }: Material, { exteriorSize }: Meshing): string {
  // The stand-in's phase along such an edge is about a radian.
  const factor = Number((modulus(k) * exteriorSize).toPrecision(2));
  return (
    `For a good conductor, divide both its permittivity and its permeability by ${factor}. ` +
    'That keeps its surface impedance, and gives a skin depth that the default mesh resolves.'
  );
}

export function refuseThinSkin(problem: Problem, material: Material, meshing: Meshing): void {
  const { name, area, size, isGiven, exteriorSize } = meshing;
  const depth = 1 / material.k.im;
  const fits = (edge: number): boolean =>
    area / (EQUILATERAL_AREA * edge ** 2) <= maxTrianglesOf(problem);
  if (isGiven && size > MAX_SKIN_DEPTHS * depth) {
    const longest = MAX_SKIN_DEPTHS * depth;
    const error = outOfRange(
      'meshSize',
      `at most ${MAX_SKIN_DEPTHS} skin depths of ${name}, or ${longest.toPrecision(3)}`,
      size,
    );
    if (!fits(longest) && fits(exteriorSize))
      error.message += `. So fine a mesh would exceed memoryLimit. ${standInAdvice(material, meshing)}`;
    throw error;
  }
  if (isGiven || fits(MAX_EDGE_RATIO * size) || !fits(exteriorSize)) return;
  const wavelength = (2 * Math.PI) / Math.abs(material.k.re);
  const [what, length, advice] = isConductor(material)
    ? ['skin depth of', depth, standInAdvice(material, meshing)]
    : [
        'wavelength inside',
        wavelength,
        'Check its permittivity and its size, or raise memoryLimit.',
      ];
  throw tooLarge(
    `The ${what} ${name} is only ${length.toPrecision(2)}, and a mesh that resolves it ` +
      `would exceed memoryLimit. ${advice}`,
  );
}
