// From HITRAN's parameters at 296 K and 1 atm to the Voigt lines of a gas.
import { isRecord, typedArrayName } from '../arguments/arrays';
import { mismatch, wrongType } from '../arguments/errors';
import { readArray } from '../arguments/inputs';
import { readFunction, readNumber, type Settings } from '../arguments/options';
import { MOLAR_MASSES } from './molar-masses';
import type { LineColumns } from './line-order';

// Exact in the SI.
const PLANCK = 6.62607015e-34;
const LIGHT = 299792458;
const BOLTZMANN = 1.380649e-23;
const AVOGADRO = 6.02214076e23;

/** hc/k, in cm K. */
const SECOND_RADIATION = (100 * PLANCK * LIGHT) / BOLTZMANN;
const REFERENCE_TEMPERATURE = 296;

const FIELDS = [
  'wavenumber',
  'molecule',
  'isotopologue',
  'intensity',
  'gammaAir',
  'gammaSelf',
  'lowerEnergy',
  'nAir',
  'deltaAir',
] as const;

type Columns = Record<(typeof FIELDS)[number], ArrayLike<number>>;

interface Species {
  /** Q(296)/Q(T) */
  partitionRatio: number;
  /** σ/ν */
  doppler: number;
}

const isPositive = (value: number): boolean => value > 0 && value < Infinity;

function readColumns(lines: unknown): Columns {
  if (!isRecord(lines)) throw wrongType('lines', 'a line list, as parseHitran gives', lines);
  const columns = {} as Columns;
  for (const field of FIELDS) {
    const value = lines[field];
    const numeric = /^(Float|Uint|Int)/.test(typedArrayName(value) ?? '');
    columns[field] = numeric ? (value as Uint8Array) : readArray(value, `lines.${field}`);
    const [expected, { length }] = [columns.wavenumber.length, columns[field]];
    if (length !== expected)
      throw mismatch(
        `lines.${field}`,
        `of length ${expected}, like lines.wavenumber`,
        `length ${length}`,
      );
  }
  return columns;
}

function speciesFinder(
  temperature: number,
  settings: Settings,
): (molecule: number, isotopologue: number) => Species {
  const partitionSum = readFunction(settings.partitionSum, 'partitionSum');
  const molarMass = readFunction(settings.molarMass, 'molarMass');
  if (temperature !== REFERENCE_TEMPERATURE && !partitionSum) {
    throw wrongType(
      'partitionSum',
      `a function (molecule, isotopologue, temperature) => Q, as ${temperature} K is not 296 K`,
      undefined,
    );
  }

  function describe(molecule: number, isotopologue: number): Species {
    const which = `${molecule}, ${isotopologue}`;
    const given = molarMass?.(molecule, isotopologue) ?? MOLAR_MASSES[molecule]?.[isotopologue];
    if (given === undefined) {
      throw mismatch(
        'the option molarMass',
        'a function (molecule, isotopologue) => g/mol for what is not built in',
        `no mass for molecule ${molecule}, isotopologue ${isotopologue}`,
      );
    }
    const mass = readNumber(given, `molarMass(${which})`, 'positive', isPositive) / 1000 / AVOGADRO;
    const sumAt = (kelvin: number): number =>
      readNumber(
        partitionSum?.(molecule, isotopologue, kelvin),
        `partitionSum(${which}, ${kelvin})`,
        'positive',
        isPositive,
      );
    return {
      partitionRatio:
        temperature === REFERENCE_TEMPERATURE
          ? 1
          : sumAt(REFERENCE_TEMPERATURE) / sumAt(temperature),
      doppler: Math.sqrt((BOLTZMANN * temperature) / mass) / LIGHT,
    };
  }

  const known: Partial<Record<number, Partial<Record<number, Species>>>> = {};
  return (molecule, isotopologue) =>
    ((known[molecule] ??= {})[isotopologue] ??= describe(molecule, isotopologue));
}

export function lineShapes(lines: unknown, settings: Settings): LineColumns {
  const list = readColumns(lines);
  const temperature = readNumber(
    settings.temperature ?? REFERENCE_TEMPERATURE,
    'temperature',
    'positive, in kelvin',
    isPositive,
  );
  const pressure = readNumber(
    settings.pressure ?? 1,
    'pressure',
    'from 0 up, in atmospheres',
    (p) => p >= 0 && p < Infinity,
  );
  const self = readNumber(
    settings.selfFraction ?? 0,
    'selfFraction',
    'from 0 to 1',
    (s) => s >= 0 && s <= 1,
  );
  const speciesOf = speciesFinder(temperature, settings);

  const [center, area, sigma, gamma] = [0, 1, 2, 3].map(
    () => new Float64Array(list.wavenumber.length),
  );
  const cooling = REFERENCE_TEMPERATURE / temperature;
  const beta = SECOND_RADIATION / REFERENCE_TEMPERATURE;
  for (let k = 0; k < center.length; k++) {
    const { partitionRatio, doppler } = speciesOf(list.molecule[k], list.isotopologue[k]);
    const nu = list.wavenumber[k];
    center[k] = nu + list.deltaAir[k] * pressure * (1 - self);
    area[k] = list.intensity[k];
    sigma[k] = nu * doppler;
    gamma[k] = pressure * (list.gammaAir[k] * (1 - self) + list.gammaSelf[k] * self);
    if (cooling === 1) continue;
    const population = Math.exp(beta * list.lowerEnergy[k] * (1 - cooling));
    const emission = nu === 0 ? cooling : Math.expm1(-beta * nu * cooling) / Math.expm1(-beta * nu);
    area[k] *= partitionRatio * population * emission;
    gamma[k] *= cooling ** list.nAir[k];
  }
  return { center, area, sigma, gamma };
}
