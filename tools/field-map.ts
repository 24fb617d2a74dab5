// A picture of a real field, as SVG: red above zero, blue below, and grey where it is not finite.
import { svg, text } from './plot';
import { pngAddress } from './png';

const SHADES = 100;
const WIDTH = 800;
const TITLE_HEIGHT = 36;

const PALETTE = Array.from({ length: 2 * SHADES + 1 }, (_, k) => {
  const depth = Math.abs(k - SHADES) / SHADES;
  return (k < SHADES ? [20, 80, 170] : [190, 30, 40]).map((full) =>
    Math.round(255 + depth * (full - 255)),
  );
}).concat([[110, 110, 110]]);

/** The values run row by row from the top. The largest hundredth of them saturate the scale. */
export function fieldMap(title: string, values: ArrayLike<number>, columns: number): string {
  const sizes = Float64Array.from(values, Math.abs).filter(Number.isFinite).sort();
  const full = sizes[Math.floor(0.99 * sizes.length)];
  const pixels = Array.from(values, (value) =>
    Number.isFinite(value)
      ? Math.round(SHADES * (1 + Math.max(-1, Math.min(1, value / full))))
      : PALETTE.length - 1,
  );
  const height = (WIDTH * values.length) / columns ** 2;
  return svg(WIDTH, height + TITLE_HEIGHT, [
    text(
      WIDTH / 2,
      24,
      `${title} (full colour at ±${full.toPrecision(2)})`,
      'text-anchor="middle" font-size="16"',
    ),
    `<image y="${TITLE_HEIGHT}" width="${WIDTH}" height="${height}" href="${pngAddress(pixels, columns, PALETTE)}"/>`,
  ]);
}
