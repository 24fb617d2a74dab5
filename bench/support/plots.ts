// Draws the manual's figures with Observable Plot, without a browser, as compact SVG.
import * as Plot from '@observablehq/plot';
import { DOMParser } from 'linkedom';

const document = new DOMParser().parseFromString('<html></html>', 'text/html');

/** The Okabe–Ito palette, whose colours colour-blind readers can tell apart. */
export const COLORS = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9'];

/** The part of an SVG element that is used here, since the project has no types of the DOM. */
export interface Figure extends Plot.Plot {
  outerHTML: string;
  setAttribute(name: string, value: string): void;
  append(child: Figure): void;
}

/** The background is opaque, so that a dark page does not show through. */
export function plot(options: Plot.PlotOptions): Figure {
  return Plot.plot({
    document,
    className: 'plot',
    style: { background: 'white', color: 'black', fontSize: '13px' },
    ...options,
  }) as Figure;
}

/** A heading that stands `rise` pixels above the frame. */
export function heading(text: string, rise: number): Plot.Markish {
  return Plot.text([text], { frameAnchor: 'top-left', dy: -rise, fontSize: 15, fontWeight: 600 });
}

/**
 * A row of swatches, `rise` pixels above the frame. Plot's own legend is HTML, which an SVG file
 * cannot hold.
 */
export function legend(names: string[], colors: string[], rise: number, indent = 0): Plot.Markish {
  const place = { frameAnchor: 'top-left', dy: -rise, lineAnchor: 'middle' } as const;
  let left = indent;
  return names.map((name, k) => {
    const dx = left;
    left += 44 + 7 * name.length;
    return [
      Plot.dot([name], { ...place, dx: dx + 6, symbol: 'square', r: 7, fill: colors[k] }),
      Plot.text([name], { ...place, dx: dx + 18 }),
    ];
  });
}

export interface Series {
  name: string;
  x: number[];
  y: number[];
}

/** Both axes are logarithmic, and a dot marks each measurement. */
export function linePlot(title: string, xLabel: string, yLabel: string, curves: Series[]): Figure {
  const names = curves.map(({ name }) => name);
  const points = curves.flatMap(({ name, x, y }) => x.map((_, i) => ({ name, x: x[i], y: y[i] })));
  const axis = (label: string, values: number[]): Plot.ScaleOptions => {
    const low = Math.floor(Math.log10(Math.min(...values)));
    const high = Math.ceil(Math.log10(Math.max(...values)));
    const decades = Array.from({ length: high - low + 1 }, (_, k) => Number(`1e${low + k}`));
    return {
      type: 'log',
      label,
      labelAnchor: 'center',
      labelArrow: false,
      grid: true,
      domain: [10 ** low, 10 ** high],
      ticks: decades,
      tickFormat: (tick: number) =>
        tick >= 0.1 && tick <= 1000 ? String(tick) : tick.toExponential().replace('+', ''),
    };
  };
  return plot({
    width: 760,
    height: 400,
    marginTop: 66,
    marginRight: 30,
    marginBottom: 48,
    marginLeft: 72,
    x: axis(
      xLabel,
      points.map(({ x }) => x),
    ),
    y: axis(
      yLabel,
      points.map(({ y }) => y),
    ),
    color: { domain: names, range: COLORS },
    marks: [
      heading(title, 54),
      legend(names, COLORS, 20),
      Plot.line(points, { x: 'x', y: 'y', stroke: 'name' }),
      Plot.dot(points, { x: 'x', y: 'y', fill: 'name', r: 2.5 }),
    ],
  });
}

/** Puts one drawing inside another. */
export function inset(figure: Figure, part: Figure, x: number, y: number): void {
  part.setAttribute('x', String(x));
  part.setAttribute('y', String(y));
  figure.append(part);
}

/** The text of an SVG file, with its paths rounded to that many decimals of a pixel. */
export function svg(figure: Figure, decimals = 1): string {
  figure.setAttribute('xmlns', 'http://www.w3.org/2000/svg');
  const round = (text: string, digits: number): string =>
    text.replace(/\d+\.\d+/g, (number) => String(Number(Number(number).toFixed(digits))));
  const text = figure.outerHTML
    .replace(/ d="[^"]*"/g, (path) => round(path, decimals))
    .replace(/ (transform|c?[xy][12]?|width|height)="[^"]*"/g, (place) => round(place, 2));
  return `${text}\n`;
}
