// Turns a HITRAN file into OUTPUT.csv and OUTPUT.svg: its cross-section at 296 K.
import { createReadStream } from 'node:fs';
import { rename, writeFile } from 'node:fs/promises';
import { parseArgs } from 'node:util';

import * as Plot from '@observablehq/plot';
import { crossSectionAsync, readHitran } from 'faddeeva/spectrum';
import { DOMParser } from 'linkedom';

const USAGE =
  'Usage: npx tsx examples/cross-section.ts FILE.par OUTPUT [--pressure ATM] [--points N]';
const MOST_POINTS = 1e8;

function showProgress(fraction: number): void {
  const bar = '#'.repeat(Math.round(40 * fraction)).padEnd(40);
  process.stderr.write(`\r[${bar}] ${(100 * fraction).toFixed(0)}%${fraction === 1 ? '\n' : ''}`);
}

function* csv(grid: Float64Array, values: Float64Array): Generator<string> {
  yield 'wavenumber_cm-1,cross_section_cm2\n';
  for (let first = 0; first < grid.length; first += 1e4) {
    yield Array.from(
      grid.subarray(first, first + 1e4),
      (nu, i) => `${nu},${values[first + i].toPrecision(7)}\n`,
    ).join('');
  }
}

/** Draws the range of the values in each column of pixels, so that no peak is lost. */
function draw(title: string, grid: Float64Array, values: Float64Array): string {
  const size = Math.ceil(grid.length / 800);
  const columns = Array.from({ length: Math.ceil(grid.length / size) }, (_, k) => {
    const part = values.subarray(k * size, (k + 1) * size).filter((value) => value > 0);
    const low = part.reduce((a, b) => Math.min(a, b), part[0]);
    const high = part.reduce((a, b) => Math.max(a, b), part[0]);
    return { x: grid[k * size], low, high };
  });
  const chart = Plot.plot({
    document: new DOMParser().parseFromString('<html></html>', 'text/html'),
    style: { background: 'white', color: 'black', fontSize: '13px' },
    width: 860,
    height: 440,
    margin: 50,
    marginLeft: 76,
    x: { label: 'wavenumber, 1/cm', labelAnchor: 'center', tickFormat: '~f' },
    y: {
      label: 'cross-section, cm²/molecule',
      labelAnchor: 'center',
      type: 'log',
      grid: true,
      tickFormat: '.0e',
    },
    marks: [
      Plot.text([title], { frameAnchor: 'top-left', dy: -34, fontSize: 15, fontWeight: 600 }),
      Plot.areaY(columns, { x: 'x', y1: 'low', y2: 'high', fill: '#0072b2', stroke: '#0072b2' }),
    ],
  }) as { outerHTML: string; setAttribute(name: string, value: string): void };
  chart.setAttribute('xmlns', 'http://www.w3.org/2000/svg');
  return chart.outerHTML;
}

async function writeWhole(path: string, content: string | Iterable<string>): Promise<void> {
  await writeFile(`${path}.part`, content);
  await rename(`${path}.part`, path);
}

async function main(): Promise<void> {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      pressure: { type: 'string', default: '1' },
      points: { type: 'string', default: '300001' },
    },
  });
  if (positionals.length !== 2) throw new Error(USAGE);
  const [file, output] = positionals;
  const points = Number(values.points);
  if (!(Number.isInteger(points) && points >= 2 && points <= MOST_POINTS)) {
    throw new Error(
      `--points must be a whole number from 2 to ${MOST_POINTS}, not ${values.points}`,
    );
  }

  const lines = await readHitran(createReadStream(file));
  if (lines.length === 0) throw new Error(`${file} holds no line`);
  const low = lines.wavenumber.reduce((a, b) => Math.min(a, b)) - 1;
  const high = lines.wavenumber.reduce((a, b) => Math.max(a, b)) + 1;
  const grid = new Float64Array(points).map((_, i) => low + ((high - low) * i) / (points - 1));

  const start = performance.now();
  const result = await crossSectionAsync(lines, grid, {
    pressure: Number(values.pressure),
    tolerance: 1e-7,
    onProgress(fraction) {
      if (process.stderr.isTTY && performance.now() - start > 200) showProgress(fraction);
    },
  });

  await writeWhole(`${output}.csv`, csv(grid, result));
  await writeWhole(`${output}.svg`, draw(file, grid, result));
  console.log(`${lines.length} lines on ${points} points: wrote ${output}.csv and ${output}.svg`);
}

await main().catch((error: unknown) => {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
});
