// Compares the default number of threads with one thread, on an idle machine and on a busy one.
import { type ChildProcess, fork, spawn } from 'node:child_process';
import { once } from 'node:events';

import { Random } from '../../tools/harness/random';
import { power, table } from '../../tools/harness/table';
import type { Figures } from '../sections';

const SIZES = [3e4, 2e5, 1e6];
/** The two settings run in a random order, so that scheduling noise affects both alike. */
const ROUNDS = 30;
const MILLISECONDS = 70;

const SCENES = [
  { name: 'idle', callers: 1, busy: 0 },
  { name: 'with 2 busy processes', callers: 1, busy: 2 },
  { name: 'with 4 busy processes', callers: 1, busy: 4 },
  { name: '4 processes calling at once, in total', callers: 4, busy: 0 },
];

async function totalRate(callers: ChildProcess[], request: object): Promise<number> {
  const answers = callers.map((caller) => once(caller, 'message') as Promise<[number]>);
  for (const caller of callers) caller.send(request);
  return (await Promise.all(answers)).reduce((sum, [rate]) => sum + rate, 0);
}

async function timeRatio(callers: ChildProcess[], points: number): Promise<number> {
  await totalRate(callers, { points, milliseconds: 50 });
  const random = new Random(points);
  const rates = [0, 0];
  for (let round = 0; round < ROUNDS; round++) {
    for (const k of random.pick([
      [0, 1],
      [1, 0],
    ])) {
      const threads = k === 0 ? 1 : undefined;
      rates[k] += await totalRate(callers, { points, threads, milliseconds: MILLISECONDS });
    }
  }
  return rates[0] / rates[1];
}

async function rowOf(scene: (typeof SCENES)[number]): Promise<number[]> {
  // The busy processes exit after a minute, in case this process is killed before it stops them.
  const spin = 'for (const end = Date.now() + 60_000; Date.now() < end; );';
  const busy = Array.from({ length: scene.busy }, () => spawn(process.execPath, ['-e', spin]));
  const callers = Array.from({ length: scene.callers }, () =>
    fork('bench/servers/wofz-loop.js', { execArgv: [] }),
  );
  try {
    const row: number[] = [];
    for (const points of SIZES) row.push(await timeRatio(callers, points));
    return row;
  } finally {
    for (const child of [...busy, ...callers]) child.kill();
  }
}

/** For each scene and size, the time by default over the time on one thread. */
type Results = Record<string, number[]>;

export async function measure(): Promise<Results> {
  const results: Results = {};
  for (const scene of SCENES) results[scene.name] = await rowOf(scene);
  return results;
}

export function present(results: Results): Figures {
  return {
    table: table(
      ['machine', ...SIZES.map((points) => `${power(points)} points`)],
      Object.entries(results).map(([name, row]) => [name, ...row.map((ratio) => ratio.toFixed(2))]),
    ),
  };
}
