// Fits a Voigt peak to noisy data by Levenberg and Marquardt's method, with exact derivatives.
import { voigt, voigtGradient } from 'faddeeva';
import { levenbergMarquardt } from 'ml-levenberg-marquardt';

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

// Noise of up to ±0.01, the same on every run.
let seed = 1;
function noise(): number {
  seed = (seed * 48271) % 2147483647;
  return 0.02 * (seed / 2147483647 - 0.5);
}

const x = Array.from({ length: 401 }, (_, i) => -4 + i / 50);
const y = x.map((position) => model(truth)(position) + noise());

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
