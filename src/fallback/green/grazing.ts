// The finite part of the term of a grazing Floquet order, as in native/green/grazing.hpp.
import type { Rate } from '../../contract/green';
import { add, divide, modulus, multiply, ONE, times } from '../../math/complex';
import { INVERSE_SQRT_PI } from '../../math/tables/elementary';
import { exactly } from '../../math/double-double-arithmetic';
import { realErfc } from '../probability/tails';
import { SQRT_MAX_EXP_ARGUMENT } from '../math/exp';
import type { WithDerivative } from './reader';
import { planeWave } from './waves';

const GRAZING_SERIES_RADIUS = 0.5;
const GRAZING_TERMS = 16;

export function grazingWave(rate: Rate, height: number): WithDerivative {
  const u = times(-height, rate.value);
  const wave = planeWave(rate, exactly(height));
  let series = ONE;
  for (let n = GRAZING_TERMS; n > 1; n--) series = add(multiply(times(1 / n, u), series), ONE);
  const ratio =
    modulus(u) < GRAZING_SERIES_RADIUS ? series : divide({ re: wave.re - 1, im: wave.im }, u);
  return { value: times(-height, ratio), derivative: times(-1, wave) };
}

export function screenedGrazingWave(rate: Rate, e: number, height: number): WithDerivative {
  const b = Math.min(SQRT_MAX_EXP_ARGUMENT, height * e);
  const square = (rate.value.re ** 2 - rate.value.im ** 2) / (4 * e * e);
  const { value, derivative } = grazingWave(rate, height);
  let even = realErfc(b);
  let odd = 2 * (b * even - INVERSE_SQRT_PI * Math.exp(-b * b));
  for (let n = 0, power = Math.exp(-square); n < GRAZING_TERMS; n += 2, power *= square) {
    value.re += (power * odd) / (2 * e);
    derivative.re += power * even;
    even = (2 * (b * odd + even)) / (n + 2);
    odd = (2 * (b * even + odd)) / (n + 3);
  }
  return { value, derivative };
}
