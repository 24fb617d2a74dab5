// The model of a fit: its parameters, which of them vary, and within what bounds.
//
// All parameters stand in one vector, in the data's scaled units: four for each peak, and then the
// baseline's Chebyshev coefficients. The Gaussian width is held as the variance σ². The profile's
// derivative by σ vanishes at σ = 0, where real peaks often end, but its derivative by σ² does not.
import { isFloatArray, isRecord } from '../arguments/arrays';
import { mismatch, outOfRange, wrongType } from '../arguments/errors';
import { readInteger } from '../arguments/limits';
import {
  FINITE,
  readChoice,
  readFlag,
  readNumber,
  readSettings,
  type Settings,
} from '../arguments/options';
import { voigtHwhm } from '../fallback/voigt/half-width';
import type { Data } from './data';
import { zeros } from './vectors';

export const PEAK_FIELDS = ['center', 'area', 'sigma', 'gamma'] as const;
export const [CENTER, AREA, VARIANCE, GAMMA] = [0, 1, 2, 3];
export const PER_PEAK = PEAK_FIELDS.length;

/** A peak of an earlier fit may start a new one. Its other fields follow from the first four. */
const FITTED_FIELDS = [...PEAK_FIELDS, 'height', 'fwhm', 'standardErrors'];

const MAX_PEAKS = 500;
const MAX_DEGREE = 20;
/** The limit on points × parameters², at which one iteration takes several seconds. */
const MAX_WORK = 2 ** 38;
/** A starting value within this factor of the data's scale cannot overflow in the normal equations. */
const MAX_SCALE = 1e15;
/** The width that each shape lacks. */
const ABSENT_WIDTH = { voigt: undefined, gaussian: 'gamma', lorentzian: 'sigma' } as const;

/** What the caller said of one parameter, in the caller's units. A fixed one has equal bounds. */
export interface Constraint {
  value: number | undefined;
  min: number;
  max: number;
}

/** An unknown of the fit. A shared width stands at one index for each peak. */
export interface Variable {
  indices: number[];
  lower: number;
  upper: number;
  /** The model is linear in it: it is an area or a coefficient of the baseline. */
  isLinear: boolean;
}

export interface Model {
  peakCount: number;
  baselineTerms: number;
  /** One for each parameter. */
  constraints: Constraint[];
  variables: Variable[];
  /** The scaled starting value of each parameter, or NaN where it must be estimated. */
  start: number[];
}

const UNCONSTRAINED: Constraint = { value: undefined, min: -Infinity, max: Infinity };

export function halfWidthOf(values: number[], peak: number): number {
  return voigtHwhm(Math.sqrt(values[PER_PEAK * peak + VARIANCE]), values[PER_PEAK * peak + GAMMA]);
}

export function parameterName({ peakCount }: Model, index: number): string {
  const peak = Math.floor(index / PER_PEAK);
  return peak < peakCount
    ? `peaks[${peak}].${PEAK_FIELDS[index % PER_PEAK]}`
    : `baseline[${index - PER_PEAK * peakCount}]`;
}

/** Converts a field of a peak from the caller's units to the parameter that the fit varies. */
export function toScaled({ origin, xUnit, yUnit }: Data, field: number, value: number): number {
  if (field === CENTER) return (value - origin) / xUnit;
  if (field === AREA) return value / xUnit / yUnit;
  return field === VARIANCE ? (value / xUnit) ** 2 : value / xUnit;
}

export function fromScaled({ origin, xUnit, yUnit }: Data, field: number, value: number): number {
  if (field === CENTER) return origin + value * xUnit;
  if (field === AREA) return value * xUnit * yUnit;
  return (field === VARIANCE ? Math.sqrt(value) : value) * xUnit;
}

function readConstraint(given: unknown, name: string, floor: number): Constraint {
  if (given !== undefined && typeof given !== 'number' && !isRecord(given))
    throw wrongType(name, 'a number or { value, min, max, fixed }', given);
  const isBare = typeof given === 'number';
  const settings = isBare
    ? { value: given }
    : readSettings(given, ['value', 'min', 'max', 'fixed'], name);
  const { min: givenMin = -Infinity, max: givenMax = Infinity } = settings;
  const min = Math.max(
    floor,
    readNumber(givenMin, `${name}.min`, 'below Infinity', (v) => v < Infinity),
  );
  const max = readNumber(
    givenMax,
    `${name}.max`,
    `at least ${min}`,
    (v) => v >= min && v > -Infinity,
  );
  const fixed = readFlag(settings.fixed, `${name}.fixed`);
  if (settings.value === undefined && !fixed)
    return { value: min === max ? min : undefined, min, max };
  const valueName = isBare ? name : `${name}.value`;
  const value = readNumber(settings.value, valueName, ...FINITE);
  if (value < min || value > max) throw outOfRange(valueName, `from ${min} to ${max}`, value);
  return fixed ? { value, min: value, max: value } : { value, min, max };
}

function readPeak(peak: unknown, name: string, shape: keyof typeof ABSENT_WIDTH): Constraint[] {
  if (typeof peak !== 'number' && !isRecord(peak))
    throw wrongType(name, 'a centre or { center, area, sigma, gamma }', peak);
  const fields =
    typeof peak === 'number'
      ? { center: readNumber(peak, name, ...FINITE) }
      : readSettings(peak, 'standardErrors' in peak ? FITTED_FIELDS : PEAK_FIELDS, name);
  return PEAK_FIELDS.map((field, place) => {
    const at = `${name}.${field}`;
    const given = fields[field];
    const constraint = readConstraint(given, at, place >= VARIANCE ? 0 : -Infinity);
    if (field === ABSENT_WIDTH[shape]) {
      if (constraint.min > 0 || constraint.value)
        throw mismatch(
          at,
          `absent or 0 in a ${shape} peak`,
          String(constraint.value ?? constraint.min),
        );
      return { value: 0, min: 0, max: 0 };
    }
    if (place === CENTER) {
      constraint.value ??= constraint.min / 2 + constraint.max / 2;
      if (!Number.isFinite(constraint.value))
        throw wrongType(at, 'a number, or an object with a value or both bounds', given);
    }
    return constraint;
  });
}

function readShared(shared: unknown = [], shape: keyof typeof ABSENT_WIDTH): number[] {
  if (!Array.isArray(shared)) throw wrongType('shared', "an array such as ['sigma']", shared);
  const widths = ['sigma', 'gamma'].filter((width) => width !== ABSENT_WIDTH[shape]);
  const expected = `a width of a ${shape} peak, which is '${widths.join("' or '")}'`;
  return Array.from(shared, (width: unknown, k) =>
    readChoice(width, `shared[${k}]`, widths, expected) === 'sigma' ? VARIANCE : GAMMA,
  );
}

/** A shared width obeys every peak's bounds, and starts at the mean of the values that were given. */
function mergeConstraints(constraints: Constraint[], field: string): Constraint {
  const min = Math.max(...constraints.map((each) => each.min));
  const max = Math.min(...constraints.map((each) => each.max));
  if (min > max) {
    const received = `at least ${min} for one peak and at most ${max} for another`;
    throw mismatch(
      `the shared ${field}`,
      "able to meet every peak's bounds and fixed values",
      received,
    );
  }
  const values = constraints.flatMap(({ value }) => value ?? []);
  const mean = values.reduce((sum, value) => sum + value / values.length, 0);
  const isKnown = values.length > 0 || min === max;
  return { value: isKnown ? Math.min(max, Math.max(min, mean)) : undefined, min, max };
}

function readPeaks(peaks: unknown, shape: keyof typeof ABSENT_WIDTH): Constraint[][] {
  if (!Array.isArray(peaks) && !isFloatArray(peaks))
    throw wrongType('peaks', 'an array of centres or of { center, area, sigma, gamma }', peaks);
  readInteger(peaks.length, 'peaks.length', 1, MAX_PEAKS);
  return Array.from(peaks, (peak: unknown, k) => readPeak(peak, `peaks[${k}]`, shape));
}

function readShape(shape: unknown = 'voigt'): keyof typeof ABSENT_WIDTH {
  return readChoice(shape, 'shape', ['voigt', 'gaussian', 'lorentzian']);
}

/** Refuses a starting value that is out of all proportion to the data. */
function checkScale(data: Data, peak: Constraint[], name: string): void {
  const [sigma, gamma] = [peak[VARIANCE].value, peak[GAMMA].value];
  if (sigma === 0 && gamma === 0) throw mismatch(name, 'of some width', 'a sigma and a gamma of 0');
  const isTooNarrow =
    Math.max(sigma ?? peak[VARIANCE].max, gamma ?? peak[GAMMA].max) < data.xUnit / MAX_SCALE;
  peak.forEach(({ value, min, max }, field) => {
    const least = value ?? Math.min(max, Math.max(min, 0));
    const size = Math.abs(toScaled(data, field === VARIANCE ? GAMMA : field, least));
    if (size > MAX_SCALE || (field >= VARIANCE && isTooNarrow && (value ?? max) > 0)) {
      const expected =
        'within a factor of 1e15 of the scale that the range of x and the values of y set';
      throw outOfRange(
        `${name}.${PEAK_FIELDS[field]}`,
        expected,
        value ?? (isTooNarrow ? max : least),
      );
    }
  });
}

function checkSize(points: number, unknowns: number): void {
  if (points < unknowns) {
    const expected = `at least as long as the ${unknowns} free parameters (fix or share some, or fit fewer peaks)`;
    throw mismatch('the data', expected, `${points} points`);
  }
  if (points * unknowns ** 2 > MAX_WORK) {
    const expected = 'at most 2^38 (fit one range at a time)';
    throw outOfRange('points × parameters²', expected, points * unknowns ** 2);
  }
}

export function readModel(settings: Settings, data: Data): Model {
  const shape = readShape(settings.shape);
  const peaks = readPeaks(settings.peaks, shape);
  const shared = new Set(readShared(settings.shared, shape));
  const { baseline = 1 } = settings;
  const baselineTerms =
    baseline === null ? 0 : 1 + readInteger(baseline, 'baseline', 0, MAX_DEGREE);
  for (const field of shared) {
    const merged = mergeConstraints(
      peaks.map((peak) => peak[field]),
      PEAK_FIELDS[field],
    );
    for (const peak of peaks) peak[field] = merged;
  }

  const start = zeros(PER_PEAK * peaks.length + baselineTerms);
  const variables: Variable[] = [];
  peaks.forEach((peak, k) => {
    checkScale(data, peak, `peaks[${k}]`);
    peak.forEach(({ value = NaN, min, max }, field) => {
      start[PER_PEAK * k + field] = toScaled(data, field, value);
      if (min === max || (shared.has(field) && k > 0)) return;
      variables.push({
        indices: (shared.has(field) ? [...peaks.keys()] : [k]).map(
          (each) => PER_PEAK * each + field,
        ),
        lower: toScaled(data, field, min),
        upper: toScaled(data, field, max),
        isLinear: field === AREA,
      });
    });
  });
  const constraints = peaks.flat();
  while (constraints.length < start.length) {
    const index = constraints.push(UNCONSTRAINED) - 1;
    variables.push({ indices: [index], lower: -Infinity, upper: Infinity, isLinear: true });
  }
  checkSize(data.x.length, variables.length);
  return { peakCount: peaks.length, baselineTerms, constraints, variables, start };
}
