// Measures how `faddeeva/promises` affects the event loop, and the throughput of the example
// service.
import { once } from 'node:events';
import { Agent, get, type IncomingMessage } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';

import * as faddeeva from 'faddeeva';
import { wofz } from 'faddeeva/promises';

import { startExampleServer } from '../../tools/harness/example-server';
import { Random } from '../../tools/harness/random';
import { count, rough, table } from '../../tools/harness/table';
import type { Figures } from '../sections';

const POINTS = 2e7;
const RUNS = 5;
const CONNECTIONS = 16;
const LOAD_SECONDS = 1;

type Memory = ArrayBufferConstructor | SharedArrayBufferConstructor;

/** A row's labels, and its figures in the order of the table's columns. */
interface Row {
  labels: string[];
  figures: number[];
}

interface Results {
  /** The time of an asynchronous call over that of a synchronous one, at 100 and 1,000 points. */
  small: number[];
  service: Row[];
  large: Row[];
}

/** The median of each figure that a run gives. */
async function medians(run: () => Promise<number[]>): Promise<number[]> {
  const runs: number[][] = [];
  while (runs.length < RUNS) runs.push(await run());
  return runs[0].map((_, k) => runs.map((row) => row[k]).sort((a, b) => a - b)[RUNS >> 1]);
}

function randomPoints(memory: Memory, random: Random): faddeeva.ComplexArray {
  const column = (): Float64Array => {
    const [array, tile] = [new Float64Array(new memory(8 * POINTS)), random.array(1e5, 0, 6)];
    for (let first = 0; first < POINTS; first += tile.length) array.set(tile, first);
    return array;
  };
  return { re: column(), im: column() };
}

/** The call's time, the longest wait of a 1 ms timer, and the percentage that the loop is busy. */
async function watchEventLoop(call: () => Promise<unknown>): Promise<number[]> {
  const start = performance.now();
  let [last, longest] = [start, 0];
  const tick = (): void => {
    const now = performance.now();
    [last, longest] = [now, Math.max(longest, now - last)];
  };
  const timer = setInterval(tick, 1);
  const before = performance.eventLoopUtilization();
  await call();
  const { utilization } = performance.eventLoopUtilization(before);
  tick();
  clearInterval(timer);
  return [last - start, longest, 100 * utilization];
}

async function abortLatency(call: (signal: AbortSignal) => Promise<unknown>): Promise<number> {
  const controller = new AbortController();
  const aborted = call(controller.signal).then(
    () => false,
    () => true,
  );
  await sleep(10);
  const start = performance.now();
  controller.abort();
  if (!(await aborted)) throw new Error('The call ended before the abort');
  return performance.now() - start;
}

async function measureLargeCalls(): Promise<Row[]> {
  const random = new Random(1);
  const rows = [];
  for (const memory of [ArrayBuffer, SharedArrayBuffer]) {
    const z = randomPoints(memory, random);
    for (const options of [{}, { out: randomPoints(memory, random) }]) {
      const figures = await medians(async () => [
        ...(await watchEventLoop(() => wofz(z, options))),
        await abortLatency((signal) => wofz(z, { ...options, signal })),
      ]);
      const label = `\`${memory.name}\`, ${'out' in options ? 'with `out`' : 'no options'}`;
      rows.push({ labels: [label], figures });
    }
  }
  return rows;
}

/**
 * Returns the requests per second and the 99th-percentile latency. The load generator autocannon is
 * unsuitable, because it would spend the time decoding the binary responses as text.
 */
async function load(url: string): Promise<number[]> {
  const agent = new Agent({ keepAlive: true });
  const times: number[] = [];
  const end = performance.now() + 1000 * LOAD_SECONDS;
  async function askRepeatedly(): Promise<void> {
    for (let start; (start = performance.now()) < end;) {
      const [response] = (await once(get(url, { agent }), 'response')) as [IncomingMessage];
      if (response.statusCode !== 200) throw new Error(`${url} gave ${response.statusCode}`);
      await once(response.resume(), 'end');
      times.push(performance.now() - start);
    }
  }
  await Promise.all(Array.from({ length: CONNECTIONS }, askRepeatedly));
  agent.destroy();
  times.sort((a, b) => a - b);
  return [times.length / LOAD_SECONDS, times[Math.floor(0.99 * times.length)]];
}

/** The servers are measured in turn, so that a change in the machine's speed affects all alike. */
async function measureService(): Promise<Row[]> {
  const cases = [
    { points: 1000, name: 'one process', flags: [] },
    { points: 1e5, name: 'one process', flags: [] },
    { points: 1e5, name: 'a cluster of four', flags: ['--processes=4'] },
    { points: 1e5, name: 'the same, with `threads: 1`', flags: ['--processes=4', '--threads=1'] },
  ];
  const servers = await Promise.all(cases.map(({ flags }) => startExampleServer(...flags)));
  const figures = await medians(async () => {
    const round: number[] = [];
    for (const [k, { origin }] of servers.entries())
      round.push(
        ...(await load(`${origin}/voigt?sigma=0.5&gamma=0.1&span=10&points=${cases[k].points}`)),
      );
    return round;
  }).finally(() => servers.forEach(({ stop }) => stop()));
  return cases.map(({ points, name }, k) => ({
    labels: [count(points), name],
    figures: figures.slice(2 * k, 2 * k + 2),
  }));
}

async function costOfPromise(points: number): Promise<number> {
  const random = new Random(1);
  const z = { re: random.array(points, 0, 6), im: random.array(points, 0, 6) };
  const [out, calls] = [faddeeva.wofz(z), 2e7 / (points + 300)];
  const [ratio] = await medians(async () => {
    const start = performance.now();
    for (let k = 0; k < calls; k++) faddeeva.wofz(z, { out, threads: 1 });
    const middle = performance.now();
    for (let k = 0; k < calls; k++) await wofz(z, { out });
    return [(performance.now() - middle) / (middle - start)];
  });
  return ratio;
}

export async function measure(): Promise<Results> {
  return {
    small: [await costOfPromise(100), await costOfPromise(1000)],
    service: await measureService(),
    large: await measureLargeCalls(),
  };
}

export function present({ small, service, large }: Results): Figures {
  const cells = ({ labels, figures }: Row): string[] => [...labels, ...figures.map(rough)];
  return {
    hundred: rough(small[0]),
    thousand: rough(small[1]),
    large: table(
      ['arrays on', 'call, ms', 'longest stall, ms', 'loop busy, %', 'abort latency, ms'],
      large.map(cells),
    ),
    service: table(['points', 'run as', 'requests a second', 'p99, ms'], service.map(cells)),
  };
}
