// A body's material: its permittivity and permeability, and the wavenumber inside it.
import { mismatch } from '../../arguments/errors';
import { FINITE, readComplex, type Settings } from '../../arguments/options';
import { modulus, multiply, sqrt, times } from '../../math/complex';
import type { Complex } from '../../types';
import type { Problem } from '../problem';

export interface Material {
  permittivity: Complex;
  permeability: Complex;
  /** The wavenumber inside the body. Its real component is negative if the index is. */
  k: Complex;
}

export const MATERIAL_SETTINGS = ['permittivity', 'permeability'];

function readPassive(value: unknown, name: string): Complex {
  const { re, im } = readComplex(value, name, {
    re: FINITE,
    im: ['finite and from 0 up, as time goes as exp(−iωt)', (part) => part >= 0 && part < Infinity],
  });
  // Adding +0 turns a −0 into +0, which puts a negative value on the lossy side of the branch cut.
  const constant = { re, im: im + 0 };
  const size = modulus(constant);
  if (!(size >= 1e-6 && size <= 1e12))
    throw mismatch(name, 'from 1e-6 to 1e12 in size', `one of size ${size}`);
  return constant;
}

/** Reads a permittivity, and returns it relative to that of the host. */
export function readPermittivity(value: unknown, name: string, host: number): Complex {
  const { re, im } = readPassive(value, name);
  return { re: re / host, im: im / host };
}

/** The material is relative to the host, in which the wavenumber is `k`. */
export function readMaterial(body: Settings, name: string, { k, host }: Problem): Material {
  const permittivity = readPermittivity(body.permittivity, `${name}.permittivity`, host);
  const given = body.permeability === undefined ? 1 : body.permeability;
  const permeability = readPassive(given, `${name}.permeability`);
  // Both roots lie in the first quadrant, so the wave decays. The principal root of εμ would make
  // it grow wherever the arguments of ε and μ add up to more than π.
  const index = multiply(sqrt(permittivity), sqrt(permeability));
  return { permittivity, permeability, k: times(k, index) };
}

export function isLossy({ permittivity, permeability }: Material): boolean {
  return permittivity.im > 0 || permeability.im > 0;
}

/** Whether a wave in the material decays about as fast as it oscillates, or faster. */
export function isConductor({ k }: Material): boolean {
  return 2 * k.im > Math.abs(k.re);
}

/** Whether the field at an edge is as singular as on a metal: a conductor's, or a plasmon's. */
export function isMetallic(material: Material): boolean {
  return isConductor(material) || material.permittivity.re < 0 || material.permeability.re < 0;
}
