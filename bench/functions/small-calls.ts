// Times calls on scalars and short arrays, and the loading of the package.
import { execFileSync } from 'node:child_process';

import stdlibErf from '@stdlib/math-base-special-erf';
import stdlibErfc from '@stdlib/math-base-special-erfc';
import stdlibErfcx from '@stdlib/math-base-special-erfcx';
import { erf, erfc, erfcx, voigt, wofz } from 'faddeeva';

import { Random } from '../../tools/harness/random';
import { rough, table } from '../../tools/harness/table';
import type { Figures } from '../sections';
import { runPeer } from '../peers/peer';
import { bestTime } from '../support/timing';

export const CALLS = 2 ** 16;

type Loop = (f: unknown, xs: Float64Array, ys: Float64Array, zs: Float64Array) => number;

/** Each loop is compiled anew, so that its call site sees one function, as a user's does. */
export function timeCalls(call: string, f: unknown, xs: Float64Array, ys = xs, zs = xs): number {
  const body = `let sum = 0; for (let i = 0; i < xs.length; i++) sum += ${call}; return sum; // ${Math.random()}`;
  // eslint-disable-next-line @typescript-eslint/no-implied-eval
  const loop = new Function('f', 'xs', 'ys', 'zs', body) as Loop;
  return bestTime(() => loop(f, xs, ys, zs)) / xs.length;
}

/** The median milliseconds of a statement in a new process, after the statement `before`. */
function timeInNewProcess(before: string, statement: string): number {
  const source = `${before}; const start = performance.now(); ${statement}; console.log(performance.now() - start)`;
  const times = Array.from({ length: 11 }, () =>
    Number(execFileSync(process.execPath, ['--input-type=module', '-e', source])),
  );
  return times.sort((a, b) => a - b)[5];
}

/** Nanoseconds per call, and the milliseconds of the import and of the first call. */
interface Results {
  scalars: { call: string; ours: number; peer: string; theirs: number }[];
  arrays: { points: number; times: number[] }[];
  loading: number;
  firstCall: number;
}

export function measure(): Results {
  const random = new Random(1);
  const [re, im] = [random.array(CALLS, 0, 6), random.array(CALLS, 0, 6)];
  const libcerf = runPeer('wofz', [re, im], 25).nanoseconds;
  const [x, sigma, gamma] = [
    random.array(CALLS, -10, 10),
    random.array(CALLS, 0.5, 2),
    random.array(CALLS, 0, 2),
  ];
  const scalars = [
    {
      call: 'wofz({ re, im }) on [0,6]²',
      ours: timeCalls('f({ re: xs[i], im: ys[i] }).re', wofz, re, im),
      peer: 'libcerf',
      theirs: libcerf,
    },
    {
      call: 'voigt(x, σ, γ) on [-10,10] × [0.5,2] × [0,2]',
      ours: timeCalls('f(xs[i], ys[i], zs[i])', voigt, x, sigma, gamma),
      peer: 'libcerf',
      theirs: runPeer('voigt', [x, sigma, gamma], 25).nanoseconds,
    },
  ];
  for (const [name, functions, low, high] of [
    ['erf', [erf, stdlibErf], -5, 5],
    ['erfc', [erfc, stdlibErfc], -5, 5],
    ['erfcx', [erfcx, stdlibErfcx], 0, 10],
  ] as const) {
    const xs = random.array(CALLS, low, high);
    const [ours, theirs] = functions.map((f) => timeCalls('f(xs[i])', f, xs));
    scalars.push({ call: `${name}(x) on [${low},${high}]`, ours, peer: '@stdlib', theirs });
  }
  const arrays = [1, 16, 256].map((points) => {
    const z = { re: re.slice(0, points), im: im.slice(0, points) };
    const plain = { re: [...z.re], im: [...z.im] };
    const out = wofz(z);
    const times = [() => wofz(z), () => wofz(z, { out }), () => wofz(plain)].map((call) =>
      timeCalls('f().re[0]', call, re.subarray(0, CALLS / 8)),
    );
    return { points, times: [...times, points * libcerf] };
  });
  const load = 'const { wofz } = await import("faddeeva")';
  return {
    scalars,
    arrays,
    // A first import also starts Node's own loader, which is no part of the package.
    loading: timeInNewProcess('await import("./bench/functions/empty.js")', load),
    firstCall: timeInNewProcess(load, 'wofz([1])'),
  };
}

export function present({ scalars, arrays, loading, firstCall }: Results): Figures {
  return {
    scalars: table(
      ['scalar call', 'faddeeva', 'peer'],
      scalars.map(({ call, ours, peer, theirs }) => [
        call,
        rough(ours),
        `${peer} ${rough(theirs)}`,
      ]),
    ),
    arrays: table(
      ['points of `wofz`', 'no options', 'with `out`', 'as `number[]`', 'libcerf'],
      arrays.map(({ points, times }) => [String(points), ...times.map(rough)]),
    ),
    loading: rough(loading),
    firstCall: rough(firstCall),
  };
}
