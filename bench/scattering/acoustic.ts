// The acoustic solver's time and error on small cells, at a tight tolerance.
import { type Complex, scatterAcoustic, sphere } from 'faddeeva/scattering';

import { count, rough, table } from '../../tools/harness/table';
import type { Figures } from '../sections';
import { bestOfTwo } from '../support/timing';
import { reference } from './references';

const CELLS = {
  'square-normal': 'a sphere of radius 0.2, at normal incidence',
  'square-oblique-dense': 'a sphere of radius 0.42, at θ = 35°',
  'rectangular-two-spheres': 'spheres of radii 0.27 and 0.17 in a 1.2 × 1 cell, θ = 27°',
};

interface Row {
  cell: string;
  k: number;
  unknowns: number;
  method: string;
  seconds: number;
  error: number;
}

const distance = (a: Complex, [re, im]: number[]): number => Math.hypot(a.re - re, a.im - im);

export async function measure(): Promise<Row[]> {
  const rows = [];
  for (const [name, cell] of Object.entries(CELLS)) {
    const { k, a1, a2, theta, phi, spheres, orders: exact } = reference('acoustic', name);
    const bodies = spheres.map(({ center, radius }) => sphere({ center, radius }));
    const [{ orders, unknowns, method }, seconds] = await bestOfTwo(() =>
      scatterAcoustic({ k, a1, a2, theta, phi, bodies, tolerance: 1e-8 }),
    );
    const errors = exact.flatMap(({ r, t }, i) => [
      distance(orders[i].r, r),
      distance(orders[i].t, t),
    ]);
    rows.push({ cell, k, unknowns, method, seconds, error: Math.max(...errors) });
  }
  return rows;
}

export function present(rows: Row[]): Figures {
  return {
    table: table(
      ['cell', 'k', 'unknowns', 'method chosen', 'seconds', 'error'],
      rows.map(({ cell, k, unknowns, method, seconds, error }) => [
        cell,
        ...[k, unknowns].map(count),
        `\`'${method}'\``,
        ...[seconds, error].map(rough),
      ]),
    ),
  };
}
