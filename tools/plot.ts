// Line plots as SVG, for the examples and the docs.

export interface Axis {
  label: string;
  logarithmic?: boolean;
}

export interface Series {
  name?: string;
  x: ArrayLike<number>;
  y: ArrayLike<number>;
}

export const COLORS = [
  '#0072b2',
  '#d55e00',
  '#009e73',
  '#cc79a7',
  '#e69f00',
  '#56b4e9',
  '#000000',
  '#888888',
];

const WIDTH = 860;
const HEIGHT = 420;
const FRAME = { left: 76, right: WIDTH - 20, top: 56, bottom: HEIGHT - 52 };

interface Scale {
  place: (value: number) => number;
  ticks: number[];
}

function scaleOf(
  columns: ArrayLike<number>[],
  { logarithmic }: Axis,
  from: number,
  to: number,
): Scale {
  const warp = logarithmic ? Math.log10 : (value: number) => value;
  let [low, high] = [Infinity, -Infinity];
  for (const column of columns) {
    for (let i = 0; i < column.length; i++) {
      const value = warp(column[i]);
      if (Number.isFinite(value)) [low, high] = [Math.min(low, value), Math.max(high, value)];
    }
  }
  if (!(low < high)) [low, high] = low === high ? [low - 1, low + 1] : [0, 1];
  const decade = 10 ** Math.floor(Math.log10((high - low) / 7));
  const nice = decade * ([1, 2, 5].find((factor) => (high - low) / (decade * factor) <= 8) ?? 10);
  const step = logarithmic ? Math.max(1, nice) : nice;
  const [first, last] = [Math.floor(low / step), Math.ceil(high / step)];
  const ticks = Array.from({ length: last - first + 1 }, (_, k) => (first + k) * step);
  return {
    place: (value) => from + ((warp(value) / step - first) / (last - first)) * (to - from),
    ticks: ticks.map((tick) => Number((logarithmic ? 10 ** tick : tick).toPrecision(10))),
  };
}

/** Keeps the lowest and the highest point of each column of pixels, so that no peak is lost. */
function outline({ x, y }: Series, horizontal: Scale, vertical: Scale): string {
  const columns = new Map<number, number[]>();
  for (let i = 0; i < x.length; i++) {
    const [column, row] = [Math.round(2 * horizontal.place(x[i])) / 2, vertical.place(y[i])];
    if (!Number.isFinite(row)) continue;
    const [top, bottom] = columns.get(column) ?? [row, row];
    columns.set(column, [Math.min(top, row), Math.max(bottom, row)]);
  }
  const points = [...columns].flatMap(([column, rows]) =>
    rows.map((row) => `${column},${row.toFixed(1)}`),
  );
  return [...new Set(points)].join(' ');
}

export function text(
  x: number,
  y: number,
  content: string,
  attributes = 'text-anchor="middle"',
): string {
  const escaped = content.replaceAll('&', '&amp;').replaceAll('<', '&lt;');
  return `<text x="${x.toFixed(1)}" y="${y.toFixed(1)}" ${attributes}>${escaped}</text>`;
}

export function svg(width: number, height: number, elements: string[]): string {
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${height}" font-family="sans-serif" font-size="13">`,
    `<rect width="${width}" height="${height}" fill="white"/>`,
    ...elements,
    '</svg>\n',
  ].join('\n');
}

function tickLabel(value: number): string {
  return value !== 0 && Math.abs(Math.log10(Math.abs(value)) - 1) > 3.5
    ? value.toExponential().replace('+', '')
    : String(value);
}

export function linePlot(title: string, xAxis: Axis, yAxis: Axis, series: Series[]): string {
  const { left, right, top, bottom } = FRAME;
  const horizontal = scaleOf(
    series.map(({ x }) => x),
    xAxis,
    left,
    right,
  );
  const vertical = scaleOf(
    series.map(({ y }) => y),
    yAxis,
    bottom,
    top,
  );
  return svg(WIDTH, HEIGHT, [
    text(WIDTH / 2, 24, title, 'text-anchor="middle" font-size="16"'),
    text((left + right) / 2, HEIGHT - 12, xAxis.label),
    text(-(top + bottom) / 2, 16, yAxis.label, 'text-anchor="middle" transform="rotate(-90)"'),
    ...horizontal.ticks.flatMap((tick) => [
      `<path d="M${horizontal.place(tick).toFixed(1)} ${top}V${bottom}" stroke="#ddd"/>`,
      text(horizontal.place(tick), bottom + 18, tickLabel(tick)),
    ]),
    ...vertical.ticks.flatMap((tick) => [
      `<path d="M${left} ${vertical.place(tick).toFixed(1)}H${right}" stroke="#ddd"/>`,
      text(left - 6, vertical.place(tick) + 4, tickLabel(tick), 'text-anchor="end"'),
    ]),
    ...series.flatMap((each, k) => [
      `<polyline points="${outline(each, horizontal, vertical)}" fill="none" stroke="${COLORS[k % COLORS.length]}" stroke-width="1.4"/>`,
      text(left + 110 * k, top - 8, each.name ?? '', `fill="${COLORS[k % COLORS.length]}"`),
    ]),
  ]);
}
