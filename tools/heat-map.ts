// Square maps of a relative error, side by side on one scale of colours, as SVG.

import { svg, text } from './plot';
import { pngAddress } from './png';

export interface Frame {
  title: string;
  /** The ticks are evenly spaced, from one edge to the other. */
  x: { label: string; ticks: number[] };
  y: { label: string; ticks: number[] };
}

export interface Panel {
  name: string;
  /** Row by row from the top. NaN is drawn grey. */
  values: number[];
}

const LOWEST_DECADE = -16;
const DECADES = 14;
const SIZE = 170;
const PITCH = { x: SIZE + 24, y: SIZE + 32 };
const MARGIN = { left: 62, top: 58, bottom: 56 };

const RAMP = [
  [255, 255, 229],
  [140, 210, 160],
  [40, 140, 190],
  [100, 50, 160],
  [215, 50, 70],
  [60, 0, 10],
];

/** One colour for each decade, and then grey. */
const PALETTE = Array.from({ length: DECADES + 1 }, (_, k) => {
  const place = (k / DECADES) * (RAMP.length - 1);
  const stop = Math.min(Math.floor(place), RAMP.length - 2);
  return RAMP[stop].map((low, c) => Math.round(low + (place - stop) * (RAMP[stop + 1][c] - low)));
}).concat([[215, 215, 215]]);

function colourIndex(value: number): number {
  if (Number.isNaN(value)) return DECADES + 1;
  return Math.max(0, Math.min(DECADES, Math.round(Math.log10(value)) - LOWEST_DECADE));
}

function legend(centre: number, top: number): string[] {
  const width = 36;
  return PALETTE.flatMap((colour, k) => {
    const isGrey = k > DECADES;
    const left = centre + width * (k - PALETTE.length / 2 + (isGrey ? 0.5 : -0.5));
    const sign = k === 0 ? '≤ ' : k === DECADES ? '≥ ' : '';
    const label = isGrey ? 'NaN' : k % 2 === 0 ? `${sign}1e${LOWEST_DECADE + k}` : '';
    return [
      `<rect x="${left}" y="${top}" width="${width}" height="14" fill="rgb(${colour.join(',')})" stroke="#888"/>`,
      text(left + width / 2, top + 29, label),
    ];
  });
}

export function heatMaps({ title, x, y }: Frame, panels: Panel[], columns: number): string {
  const width = MARGIN.left + columns * PITCH.x;
  const bottom = MARGIN.top + Math.ceil(panels.length / columns) * PITCH.y;
  const small = (anchor: string): string => `text-anchor="${anchor}" font-size="11"`;
  const drawn = panels.flatMap(({ name, values }, k) => {
    const left = MARGIN.left + (k % columns) * PITCH.x;
    const top = MARGIN.top + Math.floor(k / columns) * PITCH.y;
    const box = `x="${left}" y="${top}" width="${SIZE}" height="${SIZE}"`;
    const along = (j: number, ticks: number[]): number => (SIZE * j) / (ticks.length - 1);
    const horizontal = [
      ...x.ticks.map((tick, j) =>
        text(left + along(j, x.ticks), top + SIZE + 14, String(tick), small('middle')),
      ),
      text(left + SIZE / 2, top + SIZE + 30, x.label),
    ];
    const vertical = [
      ...y.ticks.map((tick, j) =>
        text(left - 5, top + SIZE + 4 - along(j, y.ticks), String(tick), small('end')),
      ),
      text(-top - SIZE / 2, left - 36, y.label, 'text-anchor="middle" transform="rotate(-90)"'),
    ];
    return [
      text(left + SIZE / 2, top - 7, name),
      `<image ${box} image-rendering="pixelated" href="${pngAddress(values.map(colourIndex), Math.sqrt(values.length), PALETTE)}"/>`,
      `<rect ${box} fill="none" stroke="#888"/>`,
      ...(k + columns >= panels.length ? horizontal : []),
      ...(k % columns === 0 ? vertical : []),
    ];
  });
  return svg(width, bottom + MARGIN.bottom, [
    text(width / 2, 24, title, 'text-anchor="middle" font-size="16"'),
    ...drawn,
    ...legend(width / 2, bottom + 14),
  ]);
}
