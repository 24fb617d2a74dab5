// Times Voigt profiles of constant widths, as in fitting a peak, against bench/peers/weideman.cpp.
import { info, voigt, voigtGradient } from 'faddeeva';

import { compile, pipeDoubles } from '../../tools/harness/programs';
import { Random } from '../../tools/harness/random';
import { count, rough, table, withSpeedup } from '../../tools/harness/table';
import type { Figures } from '../sections';
import { SIMD_FLAGS } from '../peers/peer';
import { bestTime } from '../support/timing';

const [SIGMA, GAMMA] = [0.5, 0.3];
const [POINTS, SPAN] = [2048, 5];
const MATCHES = [
  { ours: 'tolerance 1e-13', tolerance: 1e-13, terms: 32, Type: Float64Array },
  { ours: 'tolerance 1e-6', tolerance: 1e-6, terms: 16, Type: Float64Array },
  { ours: '`Float32Array`, tolerance 1e-6', tolerance: 1e-6, terms: 16, Type: Float32Array },
];

/** Nanoseconds per point. */
interface Results {
  rows: { ours: string; terms: number; allocating: number; out: number; peer: number }[];
  full: number;
  gradient: number;
}

/** Returns the nanoseconds per point, with widths that change at every call. */
function timeCalls(call: (sigma: number, gamma: number) => unknown): number {
  const calls = 500;
  const run = (): void => {
    for (let k = 0; k < calls; k++) call(SIGMA + k / 1e5, GAMMA - k / 1e5);
  };
  return bestTime(run) / calls / POINTS;
}

export function measure(): Results {
  const doubles = new Random(1).array(POINTS, -SPAN, SPAN);
  const width = SIMD_FLAGS[info().backend] ?? ['-march=native'];
  const flags = ['-O3', ...width, '-ffp-contract=fast', '-fno-strict-aliasing'];
  const program = compile('bench/peers/weideman.cpp', flags, 'g++');
  const rows = MATCHES.map(({ ours, tolerance, terms, Type }) => {
    const settings = [terms, 8 * Type.BYTES_PER_ELEMENT, SIGMA, GAMMA].map(String);
    const [peer, first] = pipeDoubles(program, settings, doubles);
    if (!(Math.abs(first - voigt(doubles[0], SIGMA, GAMMA)) < 1e-5))
      throw new Error('The peer is wrong');
    const [x, out] = [new Type(doubles), new Type(POINTS)] as Float64Array[];
    return {
      ours,
      terms,
      allocating: timeCalls((sigma, gamma) => voigt(x, sigma, gamma, { tolerance })),
      out: timeCalls((sigma, gamma) => voigt(x, sigma, gamma, { out, tolerance })),
      peer,
    };
  });
  const out = voigtGradient(doubles, SIGMA, GAMMA);
  return {
    rows,
    full: timeCalls((sigma, gamma) => voigt(doubles, sigma, gamma, { out: out.value })),
    gradient: timeCalls((sigma, gamma) =>
      voigtGradient(doubles, sigma, gamma, { out, threads: 1 }),
    ),
  };
}

export function present({ rows, full, gradient }: Results): Figures {
  return {
    table: table(
      ['`voigt` with', 'no `out`', 'with `out`', 'the series', 'its terms'],
      rows.map(({ ours, terms, allocating, out, peer }) => [
        ours,
        rough(allocating),
        withSpeedup(out, peer),
        rough(peer),
        count(terms),
      ]),
    ),
    full: rough(full),
    gradient: rough(gradient),
  };
}
