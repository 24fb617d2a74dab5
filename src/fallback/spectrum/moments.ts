// The moments of a cluster, as interleaved complex numbers. This is the TypeScript fallback for
// native/spectrum/moments.hpp, which gives the formulas.
import { LINE } from '../../contract/sum-lines';
import { add, multiply, subtract, times, ZERO } from '../../math/complex';
import { INVERSE_PI } from '../../math/tables/elementary';
import type { Complex } from '../../types';
import type { Cluster } from './cluster';
import type { Shape } from './shaped-line';

/** A line, with lengths in units of the cluster's radius. */
interface ScaledLine {
  amplitude: Complex;
  offset: Complex;
  variance: number;
}

function addVoigtMoments(moments: Float64Array, { amplitude, offset, variance }: ScaledLine): void {
  let { re, im } = amplitude;
  for (let n = 0, olderRe = 0, olderIm = 0; 2 * n < moments.length; n++) {
    moments[2 * n] += re;
    moments[2 * n + 1] += im;
    const nextRe = offset.re * re - offset.im * im + n * variance * olderRe;
    const nextIm = offset.re * im + offset.im * re + n * variance * olderIm;
    olderRe = re;
    olderIm = im;
    re = nextRe;
    im = nextIm;
  }
}

function addShapedMoments(
  moments: Float64Array,
  { amplitude, offset, variance }: ScaledLine,
  [c0, c2]: Complex[],
  nu: number,
  eta: number,
): void {
  const kappa = times(1 - eta, c2);
  const narrowing = subtract({ re: 0, im: nu }, times(eta, c0));
  const correlation = times(eta, c2);
  const delta = add(times(-1.5, kappa), add(offset, narrowing));
  const beta = add(times(1.5, correlation), narrowing);
  const minusDenominator: Complex[] = [];
  const quotient: Complex[] = [];
  let [mu, olderG, olderH, oldestH] = [{ re: 1, im: 0 }, ZERO, ZERO, ZERO];
  for (let n = 0; 2 * n < moments.length; n++) {
    const growth = times(n, kappa);
    const g = add(multiply(growth, olderG), mu);
    const h = add(multiply(growth, olderH), g);
    const b = add(times(0.5 * n * (n - 1) * variance, oldestH), times(1.5, g));
    let moment = mu;
    if (nu > 0 || eta > 0) {
      minusDenominator.push(subtract(multiply(correlation, b), multiply(beta, mu)));
      for (let k = 0; k < n; k++)
        moment = add(moment, multiply(minusDenominator[n - 1 - k], quotient[k]));
      quotient.push(moment);
    }
    const { re, im } = multiply(amplitude, moment);
    moments[2 * n] += re;
    moments[2 * n + 1] += im;
    mu = add(multiply(delta, mu), add(multiply(kappa, b), times(n * variance, olderG)));
    olderG = g;
    oldestH = olderH;
    olderH = h;
  }
}

/** Adds the moments of the line at the offset `row` of `lines`. */
export function addMomentsOfLine(
  moments: Float64Array,
  cluster: Cluster,
  lines: Float64Array,
  row: number,
  shape: Shape | undefined,
): void {
  const unit = 1 / cluster.radius;
  const area = lines[row + LINE.at.area] * INVERSE_PI;
  const gamma = lines[row + LINE.at.gamma];
  const line = {
    amplitude: { re: area, im: area * (shape?.mixing ?? 0) },
    offset: {
      re: (lines[row + LINE.at.center] - (cluster.low + cluster.high) / 2) * unit,
      im: (gamma - cluster.gamma) * unit,
    },
    variance: (lines[row + LINE.at.sigma] * unit) ** 2,
  };
  if (shape === undefined) return addVoigtMoments(moments, line);
  const rates = [
    { re: shape.delta0 * unit, im: gamma * unit },
    { re: shape.delta2 * unit, im: shape.gamma2 * unit },
  ];
  addShapedMoments(moments, line, rates, shape.nuVC * unit, shape.eta);
}

export function addMomentsOfPart(
  moments: Float64Array,
  cluster: Cluster,
  part: Cluster,
  partMoments: Float64Array,
): void {
  const offsetRe = ((part.low + part.high) / 2 - (cluster.low + cluster.high) / 2) / cluster.radius;
  const offsetIm = (part.gamma - cluster.gamma) / cluster.radius;
  const moved = partMoments.map((value, k) => value * (part.radius / cluster.radius) ** (k >> 1));
  for (let n = 0; n < moments.length; n += 2) {
    moments[n] += moved[0];
    moments[n + 1] += moved[1];
    for (let k = 0; k < moments.length - 2 - n; k += 2) {
      const nextRe = moved[k + 2] + (offsetRe * moved[k] - offsetIm * moved[k + 1]);
      moved[k + 1] = moved[k + 3] + (offsetRe * moved[k + 1] + offsetIm * moved[k]);
      moved[k] = nextRe;
    }
  }
}

export function nearMoments(near: Float64Array, moments: Float64Array, cluster: Cluster): void {
  const variance = (cluster.sigma / cluster.radius) ** 2;
  for (let n = 0; n < cluster.nearTerms; n++) {
    near[2 * n] = near[2 * n + 1] = 0;
    for (let k = n, weight = 1; k >= 0; k -= 2) {
      near[2 * n] += weight * moments[2 * k];
      near[2 * n + 1] += weight * moments[2 * k + 1];
      weight *= (-variance * k * (k - 1)) / (n - k + 2);
    }
  }
}
