// Fits a Voigt peak to noisy data by Levenberg and Marquardt's method, with exact derivatives.
import { voigt, voigtGradient } from 'faddeeva';
import { levenbergMarquardt } from 'ml-levenberg-marquardt';

import { Random } from '../tools/harness/random';

const NAMES = ['area', 'center', 'sigma', 'gamma'];
const truth = [2.5, 0.3, 0.4, 0.2];

function model([area, center, sigma, gamma]: number[]): (x: number) => number {
  return (x) => area * voigt(x - center, sigma, gamma);
}

function jacobian([area, center, sigma, gamma]: number[]): (x: number) => number[] {
  return (x) => {
    const { value, dx, dSigma, dGamma } = voigtGradient(x - center, sigma, gamma);
    return [value, -area * dx, area * dSigma, area * dGamma];
  };
}

const random = new Random(1);
const x = Array.from({ length: 401 }, (_, i) => -4 + i / 50);
const y = x.map((position) => model(truth)(position) + random.uniform(-0.01, 0.01));

const { parameterValues } = levenbergMarquardt({ x, y }, model, {
  initialValues: [2, 0.2, 0.5, 0.3],
  damping: 10,
  errorTolerance: 0,
  minValues: [0, -4, 1e-6, 0],
  maxValues: [100, 4, 4, 4],
  jacobianFunction: jacobian,
});

NAMES.forEach((name, k) =>
  console.log(`${name.padEnd(6)} ${parameterValues[k].toFixed(4)} (true ${truth[k]})`),
);
if (!truth.every((value, k) => Math.abs(parameterValues[k] - value) < 0.01))
  throw new Error('The fit missed');
