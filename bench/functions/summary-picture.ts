// Draws the README's chart of time and worst error, for this package and libcerf.
import * as Plot from '@observablehq/plot';

import { comparisonsOf } from '../../tools/accuracy/targets';
import { readWorstCases, worstOf } from '../../tools/accuracy/worst-cases';
import { figure, rough } from '../../tools/harness/table';
import type { Pictures } from '../sections';
import { BACKEND_TITLES } from '../support/machine';
import { COLORS, type Figure, inset, legend, plot, svg } from '../support/plots';
import type { Results } from './arrays';
import { label, SUMMARY_JOBS } from './jobs';

const PEER = { name: 'libcerf 1.3 (the MIT code)', color: '#888888' };
const [LABELS, PANEL, HEIGHT, TOP] = [240, 320, 430, 72];

interface Bar {
  job: string;
  name: string;
  value: number;
}

export function draw({ backend, times }: Results): Pictures {
  const title = BACKEND_TITLES[backend];
  const series = {
    [backend]: `${title}, with out`,
    allocating: `${title}, without out`,
    wasm: 'WebAssembly, with out',
    libcerf: PEER.name,
  };
  const names = Object.values(series);
  const colors = [COLORS[0], COLORS[5], COLORS[2], PEER.color];
  const jobs = SUMMARY_JOBS.map(label);
  const timeBars = jobs.flatMap((job) =>
    Object.entries(series).map(([key, name]) => ({ job, name, value: times[job][key] })),
  );
  const cases = readWorstCases();
  const errorBars = SUMMARY_JOBS.flatMap((job) => {
    const [{ ours, peer }] = comparisonsOf(job);
    return [
      { job: label(job), name: names[0], value: worstOf(cases, ours).error },
      { job: label(job), name: PEER.name, value: worstOf(cases, peer).error },
    ];
  });

  const panel = (bars: Bar[], heading: string, format: typeof rough, labels: number): Figure => {
    const place = { x: 'value', y: 'name', fy: 'job' };
    const text = (bar: Bar): string => format(bar.value);
    return plot({
      width: labels + PANEL,
      height: HEIGHT,
      marginLeft: labels + 10,
      marginRight: 50,
      marginTop: TOP,
      marginBottom: 8,
      x: { axis: null },
      y: { axis: null, domain: new Set(bars.map(({ name }) => name)), padding: 0.08 },
      fy: { axis: labels > 0 ? 'left' : null, label: null, domain: jobs, padding: 0.16 },
      color: { domain: names, range: colors },
      marks: [
        Plot.barX(bars, { ...place, fill: 'name' }),
        Plot.text(bars, { ...place, text, textAnchor: 'start', dx: 4, fontSize: 11 }),
        Plot.text([heading], { frameAnchor: 'top-left', facet: 'super', dy: -22, fontWeight: 600 }),
      ],
    });
  };

  const width = LABELS + 2 * PANEL;
  const whole = plot({ width, height: HEIGHT });
  inset(whole, panel(timeBars, 'nanoseconds a point, on one thread', rough, LABELS), 0, 0);
  inset(whole, panel(errorBars, 'worst error in ε, on any backend', figure, 0), width - PANEL, 0);
  const marks = [Plot.frame({ stroke: '#bbbbbb', rx: 4 }), legend(names, colors, -15, 12)];
  inset(whole, plot({ width, height: 40, margin: 8, marginBottom: 2, marks }), 0, 0);
  return { summary: svg(whole) };
}
