// The Fourier coefficients of the smooth part of the Green's function, on the grid.
//
// An order's exp(−κ|z|)/2Aκ is cut off at |z| = L, beyond any two bodies, and repeated with the
// period 2L (Vico, Greengard and Ferrando 2016). At q = πj/L that has the coefficient
//   (1 − (−1)ʲ exp(−κL))/(2AL (κ² + q²)),
// which has no pole. Ewald's screen adds the factor exp(−(κ² + q²)/4E²), and the spectrum of the
// splines is divided out twice.
import { dot, rateOf, waveVector } from '../../../green/geometry';
import { add, divide, multiply, subtract, times } from '../../../math/complex';
import type { Complex } from '../../../types';
import { borrow } from '../../memory';
import type { Problem } from '../../problem';
import type { Steps } from '../../../backend/steps';
import { exponentialTail } from './exponential-tail';
import type { Splitting } from './splitting';

const COLUMNS_PER_PAUSE = 32;

/** (1 − (−1)ʲ exp(−κL))/(κ² + q²), where both may vanish. κ is real, or −iγ. */
function cutOffWave(rate: Complex, q: number, reach: number): Complex {
  const tail = exponentialTail(1, times(reach, add(rate, { re: 0, im: q })));
  return divide(times(reach, tail), subtract(rate, { re: 0, im: q }));
}

/** The screened coefficient at q = 0, less the L/κ that the solver accounts for itself. */
function grazingMean(rate: Complex, { e, reach }: Splitting): Complex {
  const [x, square] = [times(reach, rate), times(0.25 / e ** 2, multiply(rate, rate))];
  const ofScreen = multiply(times(0.25 / e ** 2, rate), exponentialTail(1, square));
  return times(
    -reach,
    add(multiply(ofScreen, exponentialTail(1, x)), times(reach, exponentialTail(2, x))),
  );
}

export function multiplierLength([columns, rows, layers]: number[]): number {
  return 2 * columns * rows * (Math.floor(layers / 2) + 1);
}

/** For each row and each j up to half the layers, a real and an imaginary part for each column. */
export function* multiplierOf(
  { geometry, grazing, lattice }: Problem,
  splitting: Splitting,
): Steps<Float64Array> {
  const { e, order, cells, reach } = splitting;
  const [columns, rows, layers] = cells;
  const waveAt = (i: number, count: number): number => (2 * i > count ? i - count : i);
  const sharpen = (m: number, count: number): number =>
    m === 0 ? 1 : ((Math.PI * m) / count / Math.sin((Math.PI * m) / count)) ** (2 * order);
  const qs = Float64Array.from({ length: layers / 2 + 1 }, (_, j) => (Math.PI * j) / reach);
  const alongZ = qs.map((q, j) => Math.exp(-((q / (2 * e)) ** 2)) * sharpen(j, layers));

  const factors = yield* borrow(multiplierLength(cells));
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) {
      const [m, n] = [waveAt(column, columns), waveAt(row, rows)];
      const wave = waveVector(geometry, m, n);
      const rate = rateOf(dot(wave, wave), geometry.k).value;
      const square = rate.re ** 2 - rate.im ** 2;
      const scale = (sharpen(m, columns) * sharpen(n, rows)) / (2 * lattice.area * reach);
      const screened = scale * Math.exp(-square / (4 * e * e));
      const first = 2 * row * qs.length * columns + column;
      const put = (j: number, factor: number, { re, im }: Complex): void => {
        factors[first + 2 * j * columns] = factor * re;
        factors[first + (2 * j + 1) * columns] = factor * im;
      };
      if (rate.re * reach > 1) {
        for (let j = 0, edge = Math.exp(-rate.re * reach); j < qs.length; j++, edge = -edge)
          factors[first + 2 * j * columns] =
            (screened * alongZ[j] * (1 - edge)) / (square + qs[j] ** 2);
      } else qs.forEach((q, j) => put(j, screened * alongZ[j], cutOffWave(rate, q, reach)));
      if (grazing.some((each) => each.m === m && each.n === n))
        put(0, scale, grazingMean(rate, splitting));
      if (column % COLUMNS_PER_PAUSE === 0) yield;
    }
  }
  return factors;
}
