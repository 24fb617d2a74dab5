// The averages within the wings, as in native/hartmann_tran/core.hpp.
import type { Complex } from '../../types';
import { add, multiply, sqrt, subtract, times } from '../../math/complex';
import { scale } from '../../math/scaling';
import { INVERSE_SQRT_PI } from '../../math/tables/elementary';
import { HALF_STEPS } from '../../math/tables/hartmann-tran';
import { dividedDifferences, erfcxWithCurvature, erfcxWithSlope } from './erfcx';
import { type ComplexPair, inverse, inverseOfAnySize, largerPart, norm, type Rates } from './rates';

const LEAST_RATE = scale(1, -1019);
const LARGEST_GROWTH = 3;
const HARMLESS_LOSS = 256;

function averagesOf(s: Complex, span: Complex, [ofF, ofK]: ComplexPair): ComplexPair {
  const over = inverse(ofF);
  return [
    subtract(multiply(times(INVERSE_SQRT_PI, span), over), s),
    times(-1, multiply(ofK, over)),
  ];
}

function areClose(middle: Complex, half: Complex, largest: number): boolean {
  return norm(half) < largest * largest && norm(half) * norm(middle) < LARGEST_GROWTH;
}

export function coreAverages({ s, c, v, width }: Rates): ComplexPair {
  const product = multiply(s, c);
  const q = sqrt({ re: product.re + 0.25 * v * v, im: product.im });
  const overC = inverseOfAnySize(c);
  const m = multiply(q, overC);
  const r = times(0.5 * v, overC);
  const cancels = (norm(m) + 1) * (norm(s) + norm(c)) >= (HARMLESS_LOSS * width) ** 2 * norm(r);
  if (cancels && areClose(m, r, HALF_STEPS[0]))
    return averagesOf(s, times(-1, c), dividedDifferences(m, r));

  const sum = { re: q.re + 0.5 * v, im: q.im };
  const { re, im } = multiply(s, { re: sum.re, im: -sum.im });
  const vanishes = largerPart(c) < LEAST_RATE;
  const zMinus = { re: re / norm(sum), im: im / norm(sum) };
  const zPlus = vanishes ? { re: 0, im: 1 / LEAST_RATE } : multiply(sum, overC);
  const span = { re: v, im: 0 };
  if (c.re + Math.abs(c.im) < width) {
    const [minus, plus] = [erfcxWithCurvature(zMinus), erfcxWithCurvature(zPlus)];
    return averagesOf(s, span, [subtract(minus[0], plus[0]), subtract(minus[1], plus[1])]);
  }

  // The rest is `delicateAverages`.
  const [minus, plus] = [erfcxWithSlope(zMinus), erfcxWithSlope(zPlus)];
  const ofF = subtract(minus[0], plus[0]);
  const ofK = times(0.5, add(ofF, subtract(multiply(zMinus, minus[1]), multiply(zPlus, plus[1]))));
  const middle = { re: m.re, im: -r.im };
  const half = { re: r.re, im: -m.im };
  if (areClose(middle, half, HALF_STEPS[0] / 2)) {
    [ofF.re, ofK.re] = dividedDifferences(middle, half).map((each) => -2 * multiply(half, each).re);
    return averagesOf(s, span, [ofF, ofK]);
  }
  const crossed = subtract(multiply(sum, minus[1]), multiply(multiply(c, zMinus), plus[1]));
  const over = inverse(ofF);
  return [times(-0.5, multiply(crossed, over)), times(-1, multiply(ofK, over))];
}
