// The acoustic solver on the sphere and the bean of Bruno et al., beside their own figures.
import { readFileSync } from 'node:fs';

import { parametric, scatterAcoustic, sphere } from 'faddeeva/scattering';

import { count, rough, table } from '../../tools/harness/table';
import type { Figures } from '../sections';
import { bestOfTwo } from '../support/timing';

interface Reference {
  k: number;
  theta: number;
  orders: { m: number; n: number; r: number[] }[];
}

/**
 * The most accurate rows of Tables 2 and 3 of Bruno et al.: the seconds, and the error of r(0, 0).
 * `angle` is both θ and φ.
 */
const PAPER_ROWS = [
  { body: 'sphere', k: 0.75, angle: 0, theirs: [53, 2.2e-4] },
  { body: 'bean', k: 0.75, angle: 0, theirs: [65, 3.4e-4] },
  { body: 'sphere', k: 9, angle: 0, theirs: [95, 2.1e-4] },
  { body: 'bean', k: 9, angle: 0, theirs: [150, 1.7e-4] },
  { body: 'sphere', k: 9, angle: Math.PI / 3, theirs: [160, 1.7e-4] },
  { body: 'bean', k: 9, angle: Math.PI / 3, theirs: [197, 2.1e-4] },
] as const;

type Results = { unknowns: number; seconds: number; error: number }[];

function bean(theta: number, phi: number): [number, number, number] {
  const c = Math.cos(Math.PI * Math.cos(theta));
  return [
    0.8 * Math.sqrt(1 - 0.1 * c) * Math.sin(theta) * Math.cos(phi),
    0.8 * Math.sqrt(1 - 0.4 * c) * Math.sin(theta) * Math.sin(phi) - 0.3 * c,
    Math.cos(theta),
  ];
}

export async function measure(): Promise<Results> {
  const references = JSON.parse(
    readFileSync('test/data/acoustic-bean.json', 'utf8'),
  ) as Reference[];
  const rows = [];
  for (const { body, k, angle } of PAPER_ROWS) {
    const bodies = [body === 'bean' ? parametric({ point: bean }) : sphere({ radius: 1 })];
    const array = { k, a1: [4, 0], a2: [0, 4], theta: angle, phi: angle, bodies };
    const [{ orders, unknowns }, seconds] = await bestOfTwo(() =>
      scatterAcoustic({ ...array, tolerance: 1e-4, threads: 1 }),
    );
    const exact =
      body === 'bean' && angle === 0
        ? references.filter((each) => each.k === k && each.theta === 0)[0].orders
        : (await scatterAcoustic({ ...array, tolerance: 1e-7 })).orders.map(({ m, n, r }) => ({
            m,
            n,
            r: [r.re, r.im],
          }));
    const errors = exact.flatMap(({ m, n, r }) =>
      orders
        .filter((each) => each.m === m && each.n === n)
        .map((each) => Math.hypot(each.r.re - r[0], each.r.im - r[1])),
    );
    rows.push({ unknowns, seconds, error: Math.max(...errors) });
  }
  return rows;
}

export function present(results: Results): Figures {
  return {
    table: table(
      ['body', 'k', 'incidence', 'unknowns', 'seconds', 'error', 'their seconds', 'their error'],
      results.map(({ unknowns, seconds, error }, i) => {
        const { body, k, angle, theirs } = PAPER_ROWS[i];
        return [
          body,
          String(k),
          angle === 0 ? 'normal' : 'oblique',
          count(unknowns),
          rough(seconds),
          rough(error),
          String(theirs[0]),
          rough(theirs[1]),
        ];
      }),
    ),
  };
}
