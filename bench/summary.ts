// Draws the README's picture: time and worst error beside libcerf, on the same points.
import { writeFileSync } from 'node:fs';

import * as faddeeva from 'faddeeva';

import { summarize, wholeError } from '../tools/accuracy/measure';
import { consultOracle } from '../tools/accuracy/oracle';
import { COLORS, svg, text } from '../tools/plot';
import { figure } from '../tools/harness/table';
import { callOf, columnsOf, JOBS, label, POINTS } from './jobs';
import { PEERS, runPeer } from './peer';
import { bestTime } from './timing';

const CHECKED_POINTS = 20_000;
const [LABELS, PANEL, ROW, TOP] = [250, 310, 34, 58];
const END = 'text-anchor="end"';

/** Pairs of bars, ours above the peer's, on one linear scale. */
function panel(left: number, title: string, pairs: number[][]): string[] {
  const unit = (PANEL - 50) / Math.max(...pairs.flat());
  const bars = pairs.flatMap((pair, row) =>
    pair.flatMap((value, k) => {
      const top = TOP + row * ROW + 13 * k;
      return [
        `<rect x="${left}" y="${top}" width="${Math.max(1, value * unit).toFixed(1)}" height="12" fill="${COLORS[k]}"/>`,
        text(left + value * unit + 5, top + 10, figure(value), 'font-size="11"'),
      ];
    }),
  );
  return [text(left, TOP - 10, title, 'font-weight="bold"'), ...bars];
}

export function drawSummary(): void {
  const jobs = JOBS.filter(
    ({ peer, tolerance, single }) => PEERS[peer] === 'libcerf' && !tolerance && !single,
  );
  const measured = jobs.map((job) => {
    const columns = columnsOf(job);
    const peer = runPeer(job.peer, columns, 3);
    const call = callOf(faddeeva, job, columns);
    const out = call({ threads: 1 }) as Float64Array | Record<string, Float64Array>;
    const time = bestTime(() => call({ out, threads: 1 })) / POINTS;
    const samples = consultOracle(
      job.peer,
      Array.from({ length: CHECKED_POINTS }, (_, i) => columns.map((column) => column[i])),
    );
    const results = [out instanceof Float64Array ? [out] : Object.values(out), peer.columns];
    return {
      times: [time, peer.nanoseconds],
      errors: results.map((result) => summarize(samples, result, wholeError).worst),
    };
  });
  writeFileSync(
    'docs/images/summary.svg',
    svg(LABELS + 2 * PANEL, TOP + ROW * jobs.length, [
      text(
        LABELS - 10,
        22,
        `faddeeva (${faddeeva.info().backend}, one thread)`,
        `${END} fill="${COLORS[0]}"`,
      ),
      text(LABELS, 22, 'libcerf (the MIT Faddeeva code)', `fill="${COLORS[1]}"`),
      ...jobs.map((job, row) => text(LABELS - 10, TOP + row * ROW + 17, label(job), END)),
      ...panel(
        LABELS,
        'nanoseconds a point',
        measured.map(({ times }) => times),
      ),
      ...panel(
        LABELS + PANEL,
        'worst error, in units of 2⁻⁵²',
        measured.map(({ errors }) => errors),
      ),
    ]),
  );
  console.log('\nWrote docs/images/summary.svg');
}
