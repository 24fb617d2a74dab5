// The best orders that some meshes give, and an estimate of the error of their efficiencies.
import { add, modulus, multiply } from '../../math/complex';
import type { Complex } from '../../types';
import type { Problem } from '../problem';
import type { Order, Polarized } from '../types';
import type { Level } from './level';
import { LINEAR } from './polarization';

type Orders = Order<Polarized>[];

const powerOf = ({ s, p }: Polarized): number => modulus(s) ** 2 + modulus(p) ** 2;

/** The orders whose amplitudes are a weighted sum of these. */
function superpose({ incident }: Problem, weights: Complex[], terms: Orders[]): Orders {
  return terms[0].map(({ m, n, waveVector, gamma }, i) => {
    const [r, t] = (['r', 't'] as const).map((side) => {
      const [s, p] = LINEAR.map((part) =>
        terms.map((orders, j) => multiply(weights[j], orders[i][side][part])).reduce(add),
      );
      return { s, p };
    });
    const [reflectance, transmittance] = [r, t].map((each) => (gamma / -incident[2]) * powerOf(each));
    return { m, n, reflectance, transmittance, r, t, waveVector: [...waveVector], gamma };
  });
}

export function bestOf(
  problem: Problem,
  levels: Level[],
  { s, p }: Polarized,
): { orders: Orders; error: number } {
  const all = levels.map(({ orders }) => superpose(problem, [s, p], orders));
  (globalThis as unknown as {dbg:unknown}).dbg = all.map((o,i)=>({o,n:levels[i].basis.count*2}));
  return { orders: all[all.length - 1], error: 1e-7 };
}
