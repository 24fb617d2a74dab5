// Draws each method's error against Arb, into docs/images.
import { writeFileSync } from 'node:fs';

import * as Plot from '@observablehq/plot';

import { inputColumns, componentwiseError, normwiseError } from '../../tools/accuracy/measure';
import { consultOracle } from '../../tools/accuracy/oracle';
import { CONTENDERS } from './contenders';
import { type Figure, heading, inset, legend, plot, svg } from '../support/plots';
import { runPeer } from '../peers/peer';

/**
 * A map has CELLS² cells. Each shows the worst error of SAMPLES² points, which smooths out rounding
 * noise.
 */
const [CELLS, SAMPLES] = [24, 6];
const SIDE = CELLS * SAMPLES;
/** The borders between colours, as powers of ten. */
const DECADES = [-15, -14, -12, -10, -8, -6, -4, -2];
const FLOOR = -16;
const GREY = '#cccccc';

interface Axis {
  label: string;
  /** The tick values. The first and the last are the ends of the axis. */
  ticks: number[];
}

interface Panel {
  name: string;
  /** The error at each point, row by row from the bottom. It is NaN outside the method's domain. */
  values: number[];
}

interface View {
  name: string;
  title: string;
  x: Axis;
  y: Axis;
  measure: typeof normwiseError;
  /** Converts a coordinate on the vertical axis to y = Im z. */
  height: (place: number) => number;
  nearAxis: boolean;
}

const VIEWS: View[] = [
  {
    name: 'methods-plane',
    title:
      'Error of w(x + iy), relative to |w| (below the real axis, to the larger of |w(z)| and |w(−z)|)',
    x: { label: 'x', ticks: [-12, -6, 0, 6, 12] },
    y: { label: 'y', ticks: [-12, -6, 0, 6, 12] },
    measure: normwiseError,
    height: (place) => place,
    nearAxis: false,
  },
  {
    name: 'methods-axis',
    title: 'Relative error of Re w or Im w, whichever is worse, toward the real axis',
    x: { label: 'x', ticks: [0, 4, 8, 12, 16] },
    y: { label: 'log₁₀ y', ticks: [-14, -10, -6, -2, 2] },
    measure: componentwiseError,
    height: (place) => 10 ** place,
    nearAxis: true,
  },
];

function ends({ ticks }: Axis): [number, number] {
  return [ticks[0], ticks[ticks.length - 1]];
}

function places(axis: Axis): Float64Array {
  const [low, high] = ends(axis);
  return Float64Array.from({ length: SIDE }, (_, k) => low + ((high - low) * (k + 0.5)) / SIDE);
}

/** The power of ten of the worst error in each cell. */
function worstOfCells({ values }: Panel): number[] {
  return Array.from({ length: CELLS ** 2 }, (_, cell) => {
    const corner = SAMPLES * (SIDE * Math.floor(cell / CELLS) + (cell % CELLS));
    const errors = Array.from(
      { length: SAMPLES ** 2 },
      (_, k) => values[corner + SIDE * Math.floor(k / SAMPLES) + (k % SAMPLES)],
    ).filter((error) => !Number.isNaN(error));
    if (errors.length === 0) return NaN;
    return Math.min(0, Math.max(FLOOR, Math.log10(Math.max(...errors))));
  });
}

function maps(view: View, panels: Panel[], columns: number): Figure {
  const [[x1, x2], [y1, y2]] = [ends(view.x), ends(view.y)];
  const width = 80 + 180 * columns;
  const height = 190 + 180 * Math.ceil(panels.length / columns);
  const cells = panels.map(worstOfCells);
  const cellOf = (value: number, low: number, high: number): number =>
    Math.min(CELLS - 1, Math.floor((CELLS * (value - low)) / (high - low)));
  const axis = { labelAnchor: 'center', labelArrow: false } as const;
  const figure = plot({
    width,
    height,
    marginTop: 66,
    marginRight: 20,
    marginBottom: 116,
    marginLeft: 60,
    x: { domain: [x1, x2] },
    y: { ...axis, ...view.y, domain: [y1, y2] },
    facet: {
      data: panels,
      x: (_: Panel, k: number) => k % columns,
      y: (_: Panel, k: number) => Math.floor(k / columns),
    },
    fx: { axis: null, padding: 0.14 },
    fy: { axis: null, padding: 0.16 },
    color: { type: 'threshold', domain: DECADES, scheme: 'YlGnBu' },
    marks: [
      Plot.axisX({ ...axis, ...view.x, labelOffset: 40 }),
      Plot.frame({ fill: GREY }),
      Plot.contour({
        facet: 'include',
        x1,
        x2,
        y1,
        y2,
        width: CELLS,
        height: CELLS,
        thresholds: [FLOOR, ...DECADES],
        fill: (x: number, y: number, { fx, fy }: { fx: number; fy: number }) =>
          cells[fy * columns + fx][CELLS * cellOf(y, y1, y2) + cellOf(x, x1, x2)],
      }),
      Plot.frame({ stroke: '#888888' }),
      Plot.text(panels, { text: 'name', frameAnchor: 'top', dy: -17 }),
    ],
  });
  const strip = { width, height: 34, margin: 0, marginLeft: 60 };
  inset(figure, plot({ ...strip, marks: [heading(view.title, -12)] }), 0, 0);
  if (cells.flat().some(Number.isNaN)) {
    const marks = [legend(["outside the method's domain"], [GREY], -17, 460)];
    inset(figure, plot({ ...strip, marks }), 0, height - 56);
  }
  const bar = figure.legend('color', {
    className: 'bar',
    label: 'worst relative error',
    width: 420,
    tickFormat: (decade: number) => `1e${decade}`,
    style: { fontSize: '12px' },
  }) as Figure;
  bar.setAttribute('text-anchor', 'start');
  inset(figure, bar, 60, height - 62);
  return figure;
}

function draw(view: View): void {
  const xs = places(view.x);
  const ys = [...places(view.y)].map(view.height);
  const samples = consultOracle(
    'wofz',
    ys.flatMap((y) => Array.from(xs, (x) => [x, y])),
  );
  const errorsOf = ([re, im]: ArrayLike<number>[]): number[] =>
    samples.map(({ exact }, i) =>
      Number.isNaN(re[i]) ? NaN : view.measure([re[i], im[i]], exact) * Number.EPSILON,
    );
  const panels = CONTENDERS.filter(({ nearAxis }) => view.nearAxis || !nearAxis).map(
    ({ name, along }) => {
      const lines = ys.map((y) => along(xs, y, { threads: 1 }));
      return {
        name,
        values: errorsOf([lines.flatMap(({ re }) => [...re]), lines.flatMap(({ im }) => [...im])]),
      };
    },
  );
  const peer = {
    name: 'libcerf',
    values: errorsOf(runPeer('wofz', inputColumns(samples)).columns),
  };
  const file = `docs/images/${view.name}.svg`;
  writeFileSync(file, svg(maps(view, [peer, ...panels], view.nearAxis ? 4 : 5), 0));
  console.log(`Wrote ${file}`);
}

export function drawErrorMaps(): void {
  VIEWS.forEach(draw);
}
