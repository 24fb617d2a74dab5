// Times the real erf and erfc against glibc's vector library, at the SIMD width of the active
// backend.
import * as faddeeva from 'faddeeva';

import { compile, pipeDoubles } from '../../tools/harness/programs';
import { Random } from '../../tools/harness/random';
import { rough, table, withSpeedup } from '../../tools/harness/table';
import type { Figures } from '../sections';
import { missingLibraries, MissingPeerError, SIMD_FLAGS } from '../peers/peer';
import { bestTime } from '../support/timing';

const POINTS = 4096;
const ROUNDS = 6;
const CALLS = 16;

/** Nanoseconds per point, for doubles and then for floats. */
type Results = { name: string; times: { ours: number; theirs: number }[] }[];

export function measure(): Results {
  const width = SIMD_FLAGS[faddeeva.info().backend];
  const missing = width ? missingLibraries().get('libmvec') : 'a backend for x64.';
  if (!width || missing !== undefined) throw new MissingPeerError(missing);
  const program = compile(
    'bench/peers/libmvec.c',
    [...width, '-fopenmp-simd', '-fno-math-errno', '-lm'],
    'libc6-dev',
  );
  const doubles = new Random(1).array(POINTS, -5, 5);
  return (['erf', 'erfc'] as const).map((name) => ({
    name,
    times: [Float64Array, Float32Array].map((Type) => {
      const [x, out] = [new Type(doubles), new Type(POINTS)] as Float64Array[];
      const run = (): void => {
        for (let k = 0; k < CALLS; k++) faddeeva[name](x, { out, threads: 1 });
      };
      let [ours, theirs] = [Infinity, Infinity];
      for (let round = 0; round < ROUNDS; round++) {
        ours = Math.min(ours, bestTime(run, 50) / CALLS / POINTS);
        const [time, first] = pipeDoubles(
          program,
          [name, String(8 * Type.BYTES_PER_ELEMENT)],
          doubles,
        );
        if (!(Math.abs(first - out[0]) < 1e-6)) throw new Error('The peer is wrong');
        theirs = Math.min(theirs, time);
      }
      return { ours, theirs };
    }),
  }));
}

export function present(results: Results): Figures {
  return {
    table: table(
      ['function', '`Float64Array`', 'libmvec', '`Float32Array`', 'libmvec'],
      results.map(({ name, times }) => [
        `\`${name}\``,
        ...times.flatMap(({ ours, theirs }) => [withSpeedup(ours, theirs), rough(theirs)]),
      ]),
    ),
  };
}
