// The least error to expect of a body's mesh, as a share of the array's effect.
//
// Two meshes can agree and both be off. On a slender ellipsoid or a thin metal plate the error passes
// through an extreme as the mesh is refined, and a ripple that neither resolves is missed by both alike.
import { length, minus, plus, unit } from '../../math/vector';
import { type Solid, UNIT_RADIAL } from '../geometry/solid';
import { areaOf, meanThickness, sumOver, type Surface } from '../geometry/surface';
import type { MeshedBody } from './bodies';
import { ESTIMATE } from '../tuning';

/** The mean over the edges of the height that an edge misses, over the radius, times the slope there. */
function missedRelief({ radial }: Solid, surface: Surface): number {
  const sum = sumOver(surface, (corners) =>
    corners.map(unit).reduce((total, from, i, all) => {
      const to = all[(i + 1) % 3];
      const [a, middle, b] = [from, unit(plus(from, to)), to].map((each) => radial(each));
      const slope = (Math.abs(a - middle) + Math.abs(b - middle)) / length(minus(from, to));
      return total + (slope * Math.abs(middle - (a + b) / 2)) / middle ** 2;
    }, 0),
  );
  return sum / (3 * surface.triangles.length);
}

export function shapeErrorOf({ solid, sharp, permittivity, surface }: MeshedBody): number {
  const { slender, faceted, thinMetal } = ESTIMATE.perTriangle;
  const triangles = surface.triangles.length;
  if (sharp && permittivity.re < 0) {
    const thinness = Math.sqrt(sumOver(surface, areaOf)) / meanThickness(surface);
    return Math.min(1, (thinMetal * thinness) / triangles);
  }
  if (!solid || sharp) return faceted / triangles;
  const roundness = Math.min(...solid.half) / Math.max(...solid.half);
  const relief = solid.radial === UNIT_RADIAL ? 0 : missedRelief(solid, surface);
  return (slender * (1 - roundness ** 2)) / triangles + ESTIMATE.ofRelief * relief;
}

export function isSphere({ solid }: MeshedBody): boolean {
  return solid?.radial === UNIT_RADIAL && Math.min(...solid.radii) === Math.max(...solid.radii);
}
