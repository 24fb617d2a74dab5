// The command's time and peak memory on long line lists, which it reads from a pipe.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { devNull } from 'node:os';
import { text } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';

import { power, rough, table } from '../../tools/harness/table';
import type { Figures } from '../sections';
import { makePool, RECORD_BYTES, repeat } from './records';

const FLAGS = '--temperature 1500 --fraction CO2=0.1 --length 1 --range 2000:2400 --step 0.004';
const LINE_COUNTS = [1e6, 3e6, 2e7];
/** A module that makes the command print its own use of resources as it exits. */
const REPORTER =
  'data:text/javascript,process.on("exit", () => console.log(JSON.stringify(process.resourceUsage())))';

interface Row {
  lines: number;
  seconds: number;
  megabytes: number;
}

async function runCommand(pool: Uint8Array, lines: number): Promise<Row> {
  const words = ['spectrum', ...FLAGS.split(' '), '--out', devNull];
  const start = performance.now();
  const child = spawn(process.execPath, ['--import', REPORTER, 'dist/cli.cjs', ...words], {
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  const [report] = await Promise.all([
    text(child.stdout),
    once(child, 'exit'),
    pipeline(repeat(pool, lines * RECORD_BYTES), child.stdin),
  ]);
  if (child.exitCode !== 0) throw new Error(`The command failed on ${lines} lines`);
  const { maxRSS } = JSON.parse(report) as NodeJS.ResourceUsage;
  return { lines, seconds: (performance.now() - start) / 1e3, megabytes: (maxRSS * 1024) / 1e6 };
}

export async function measure(): Promise<Row[]> {
  const pool = makePool([' 21', ' 22', ' 23'], [2000, 2400]);
  const rows = [];
  for (const lines of LINE_COUNTS) rows.push(await runCommand(pool, lines));
  return rows;
}

export function present(rows: Row[]): Figures {
  return {
    table: table(
      ['lines', 'seconds', 'peak MB'],
      rows.map(({ lines, seconds, megabytes }) => [power(lines), rough(seconds), rough(megabytes)]),
    ),
  };
}
