// w(z) in two words, as in native/quad/wofz.hpp.
import { nearestInteger } from '../math/double-double';
import { exponentOf } from '../math/scaling';
import {
  NEAR_ORIGIN,
  RULE_FREQUENCY,
  RULE_STEP,
  STAGGERED_NODES,
  WHOLE_NODES,
  WOFZ_SERIES,
} from '../tables/quad';
import {
  abs,
  add,
  type ComplexQuad,
  divide,
  flipQuad,
  multiply,
  multiplyComplex,
  negate,
  overflowingDifference,
  type Quad,
  quad,
  quadAt,
  scaleQuad,
  subtract,
} from './arithmetic';
import { cisOfQuarterTurns, exp } from './elementary';
import { gaussian } from './gaussian';
import { widen } from './triple';

const LAST_EXPONENT = 100;
const BESIDE_AXIS = 2 ** -20;

function maclaurinW(x: Quad, y: Quad): ComplexQuad {
  const iz = { re: negate(y), im: x };
  let sum = { re: quad(0), im: quad(0) };
  for (let k = WOFZ_SERIES.length - 2; k >= 0; k -= 2) {
    const { re, im } = multiplyComplex(sum, iz);
    sum = { re: add(re, quadAt(WOFZ_SERIES, k)), im };
  }
  return sum;
}

function sumOverNodes(x: Quad, y: Quad, nodes: Float64Array): ComplexQuad {
  const ySquare = multiply(y, y);
  const size = add(multiply(x, x), ySquare);
  let plain = quad(0);
  let weighted = quad(0);
  for (let k = 0; k < nodes.length; k += 3) {
    const m = add(size, quad(-nodes[k]));
    const q = divide(
      quadAt(nodes, k + 1),
      add(multiply(m, m), multiply(quad(4 * nodes[k]), ySquare)),
    );
    plain = add(plain, q);
    weighted = add(weighted, multiply(q, m));
  }
  const even = subtract(scaleQuad(multiply(size, plain), 1), weighted);
  return { re: multiply(y, even), im: multiply(x, weighted) };
}

/** `offset` is x less the nearest multiple of h. */
function poleTerm(x: Quad, y: Quad, offset: Quad, staggered: boolean): ComplexQuad {
  const g = gaussian(x, y);
  const growth = exp(widen(multiply(quadAt(RULE_FREQUENCY, 0), y)));
  const size = flipQuad(scaleQuad(growth.mantissa, growth.exponent), staggered ? 1 : -1);
  const turn = cisOfQuarterTurns(widen(divide(offset, quad(RULE_STEP / 4))));
  const conjugate = { re: add(multiply(size, turn.re), quad(1)), im: multiply(size, turn.im) };
  const divisor = add(multiply(conjugate.re, conjugate.re), multiply(conjugate.im, conjugate.im));
  const { re, im } = multiplyComplex(g, conjugate);
  const before = Math.max(g.exponent, 0);
  const finish = (part: Quad): Quad =>
    scaleQuad(divide(scaleQuad(part, before), divisor), g.exponent - before + 1);
  return { re: finish(re), im: finish(im) };
}

function polesShow(x: number, y: number): boolean {
  return y < RULE_FREQUENCY[0] / 2 && x < (y < BESIDE_AXIS ? 28 : 10);
}

function trapezoidalW(x: Quad, y: Quad): ComplexQuad {
  const larger = Math.max(x.hi, y.hi);
  if (larger === Infinity) return { re: quad(0), im: quad(0) };
  const shift = Math.min(LAST_EXPONENT - exponentOf(larger), 0);
  const offset = add(x, quad(nearestInteger(x.hi / RULE_STEP) * -RULE_STEP));
  const staggered = Math.abs(offset.hi) < RULE_STEP / 4;
  const nodes = staggered ? STAGGERED_NODES : WHOLE_NODES;
  const { re, im } = sumOverNodes(scaleQuad(x, shift), scaleQuad(y, shift), nodes);
  if (!polesShow(x.hi, y.hi)) return { re: scaleQuad(re, shift), im: scaleQuad(im, shift) };
  const poles = poleTerm(x, y, offset, staggered);
  return { re: add(re, poles.re), im: add(im, poles.im) };
}

export function quadWofz(signedX: Quad, signedY: Quad): ComplexQuad {
  const x = abs(signedX);
  const y = abs(signedY);
  if (Number.isNaN(x.hi + y.hi)) return { re: quad(NaN), im: quad(NaN) };
  const near = x.hi * x.hi + y.hi * y.hi < NEAR_ORIGIN * NEAR_ORIGIN;
  const { re, im } = near ? maclaurinW(x, y) : trapezoidalW(x, y);
  // Adding +0 turns a −0 into +0.
  if (!(signedY.hi < 0)) return { re, im: flipQuad(quad(im.hi + 0, im.lo), signedX.hi) };
  const g = gaussian(x, y);
  const odd = overflowingDifference(negate(scaleQuad(g.im, g.exponent + 1)), negate(im));
  // The double negation gives Re w its sign, −0, where both terms have underflowed.
  const even = overflowingDifference(negate(scaleQuad(g.re, g.exponent + 1)), negate(re));
  return { re: negate(even), im: flipQuad(odd, signedX.hi) };
}
