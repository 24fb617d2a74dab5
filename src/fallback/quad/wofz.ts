// w(z) in two words, as in native/quad/wofz.hpp.
import { nearestInteger } from '../../math/double-double';
import { exponentOf } from '../../math/scaling';
import {
  NEAR_ORIGIN,
  RULE_FREQUENCY,
  RULE_STEP,
  STAGGERED_NODES,
  WHOLE_NODES,
  WOFZ_SERIES,
} from '../../math/tables/quad';
import { minus, negated, plus, product, quotient } from '../../math/two-words';
import { flipQuad, type Quad, quad } from '../../math/quad';
import {
  abs,
  type ComplexQuad,
  multiplyComplex,
  overflowingDifference,
  quadAt,
  scaleQuad,
} from './arithmetic';
import { cisOfQuarterTurns, exp } from './elementary';
import { gaussian } from './gaussian';
import { widen } from './triple';

const LAST_EXPONENT = 100;
const BESIDE_AXIS = 2 ** -20;

function maclaurinW(x: Quad, y: Quad): ComplexQuad {
  const iz = { re: negated(y), im: x };
  let sum = { re: quad(0), im: quad(0) };
  for (let k = WOFZ_SERIES.length - 2; k >= 0; k -= 2) {
    const { re, im } = multiplyComplex(sum, iz);
    sum = { re: plus(re, quadAt(WOFZ_SERIES, k)), im };
  }
  return sum;
}

function sumOverNodes(x: Quad, y: Quad, nodes: Float64Array): ComplexQuad {
  const ySquare = product(y, y);
  const size = plus(product(x, x), ySquare);
  let plain = quad(0);
  let weighted = quad(0);
  for (let k = 0; k < nodes.length; k += 3) {
    const m = plus(size, quad(-nodes[k]));
    const q = quotient(
      quadAt(nodes, k + 1),
      plus(product(m, m), product(quad(4 * nodes[k]), ySquare)),
    );
    plain = plus(plain, q);
    weighted = plus(weighted, product(q, m));
  }
  const even = minus(scaleQuad(product(size, plain), 1), weighted);
  return { re: product(y, even), im: product(x, weighted) };
}

/** `offset` is x less the nearest multiple of h. */
function poleTerm(x: Quad, y: Quad, offset: Quad, staggered: boolean): ComplexQuad {
  const g = gaussian(x, y);
  const growth = exp(widen(product(quadAt(RULE_FREQUENCY, 0), y)));
  const size = flipQuad(scaleQuad(growth.mantissa, growth.exponent), staggered ? 1 : -1);
  const turn = cisOfQuarterTurns(widen(quotient(offset, quad(RULE_STEP / 4))));
  const conjugate = { re: plus(product(size, turn.re), quad(1)), im: product(size, turn.im) };
  const divisor = plus(product(conjugate.re, conjugate.re), product(conjugate.im, conjugate.im));
  const { re, im } = multiplyComplex(g, conjugate);
  const before = Math.max(g.exponent, 0);
  const finish = (part: Quad): Quad =>
    scaleQuad(quotient(scaleQuad(part, before), divisor), g.exponent - before + 1);
  return { re: finish(re), im: finish(im) };
}

function polesShow(x: number, y: number): boolean {
  return y < RULE_FREQUENCY[0] / 2 && x < (y < BESIDE_AXIS ? 28 : 10);
}

function trapezoidalW(x: Quad, y: Quad): ComplexQuad {
  const larger = Math.max(x.hi, y.hi);
  if (larger === Infinity) return { re: quad(0), im: quad(0) };
  const shift = Math.min(LAST_EXPONENT - exponentOf(larger), 0);
  const offset = plus(x, quad(nearestInteger(x.hi / RULE_STEP) * -RULE_STEP));
  const staggered = Math.abs(offset.hi) < RULE_STEP / 4;
  const nodes = staggered ? STAGGERED_NODES : WHOLE_NODES;
  const { re, im } = sumOverNodes(scaleQuad(x, shift), scaleQuad(y, shift), nodes);
  if (!polesShow(x.hi, y.hi)) return { re: scaleQuad(re, shift), im: scaleQuad(im, shift) };
  const poles = poleTerm(x, y, offset, staggered);
  return { re: plus(re, poles.re), im: plus(im, poles.im) };
}

export function quadWofz(signedX: Quad, signedY: Quad): ComplexQuad {
  const x = abs(signedX);
  const y = abs(signedY);
  if (Number.isNaN(x.hi + y.hi)) return { re: quad(NaN), im: quad(NaN) };
  const near = x.hi * x.hi + y.hi * y.hi < NEAR_ORIGIN * NEAR_ORIGIN;
  const { re, im } = near ? maclaurinW(x, y) : trapezoidalW(x, y);
  // Adding +0 turns a −0 into +0.
  if (!(signedY.hi < 0)) return { re, im: flipQuad(quad(im.hi + 0, im.lo), signedX.hi) };
  // The imaginary part is proportional to so small an x, whose phase would underflow.
  const lift = exponentOf(x.hi) < -800 && y.hi < 64 ? 300 : 0;
  const g = gaussian(scaleQuad(x, lift), y);
  const odd = overflowingDifference(negated(scaleQuad(g.im, g.exponent + 1 - lift)), negated(im));
  // The double negation gives Re w its sign, −0, where both terms have underflowed.
  const even = overflowingDifference(negated(scaleQuad(g.re, g.exponent + 1)), negated(re));
  return { re: negated(even), im: flipQuad(odd, signedX.hi) };
}
