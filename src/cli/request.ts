// Translates the flags of `faddeeva spectrum` into the options of `simulateSpectrum`.
import { quote, quoteName } from '../arguments/quote';
import type { SimulationOptions } from '../spectrum';
import { isIsotopologue } from '../spectrum/hitran/filter';
import { needsPath, QUANTITIES } from '../spectrum/simulate/quantities';
import { type Unit, UNITS } from '../spectrum/simulate/units';
import { STDIO_PATH } from './files';
import { type Flag, type Flags, overrideWarnings, split } from './flags';
import { FRACTIONS, LENGTHS, measure, only, PRESSURES, unitOf, type Units } from './measures';

export interface Request {
  files: string[];
  isotopologues: number[] | undefined;
  options: SimulationOptions;
  statesPressureUnit: boolean;
  out: string;
  plot: string | undefined;
  isLogarithmic: boolean;
  warnings: string[];
}

const SLITS = ['gaussian', 'triangular', 'box', 'sinc'] as const;
const PROFILES = ['voigt', 'sdv', 'ht'] as const;

/** Each flag that has no effect without another, and what to say about that one. */
const PREREQUISITES: [Flag, Flag, string][] = [
  ['length', 'fraction', 'a --fraction for each gas, such as CO=1e-4, or CO=1 if pure'],
  ['slit', 'resolution', '--resolution, which is its full width at half maximum'],
  ['pedestal', 'wing', '--wing, such as --wing 25'],
  ['log', 'plot', '--plot, whose axis it makes logarithmic'],
];

function invalidOption(name: Flag, expected: string, text: string): Error {
  return new Error(`--${name} must be ${expected}, not ${quote(text)}`);
}

function readChoice<Choice extends string>(
  flags: Flags,
  name: Flag,
  choices: readonly Choice[],
): Choice | undefined {
  const text = flags[name]?.at(-1);
  const choice = choices.find((each) => each === text?.toLowerCase().replace(/^[µμ]/, 'u'));
  if (text === undefined || choice !== undefined) return choice;
  throw invalidOption(name, `one of ${choices.join(', ')}`, text);
}

function readMeasure(
  flags: Flags,
  name: Flag,
  units: Units,
  zero: 'from' | 'above',
  note = '',
): number | undefined {
  const text = flags[name]?.at(-1);
  if (text === undefined) return undefined;
  const value = measure(text, units);
  if (value > 0 || (value === 0 && zero === 'from')) return value;
  const bound = zero === 'from' ? 'from 0 up' : 'above 0';
  throw invalidOption(name, `a number ${bound}, in ${Object.keys(units).join(', ')}${note}`, text);
}

const OF_AXIS = ' (which --unit sets)';

function readRange(text: string, unit: Unit): [number, number] {
  const [from, to, ...rest] = text.split(':').map((end) => measure(end, only(unit)));
  const isWavenumber = unit === 'cm-1';
  if ((isWavenumber ? from >= 0 : from > 0) && to > from && rest.length === 0) return [from, to];
  const order = `0 ${isWavenumber ? '<=' : '<'} FROM < TO`;
  throw invalidOption('range', `FROM:TO in ${unit}${OF_AXIS} with ${order}`, text);
}

/** Reads each `KEY=FRACTION` of a flag. */
function readShares(name: Flag, texts: string[], key: RegExp, example: string): [string, number][] {
  const shares = new Map<string, number>();
  for (const text of texts) {
    const [, left = '', right = ''] = /^([^=]+)=(.*)$/.exec(text) ?? [];
    const [which, share] = [left.trim(), measure(right, FRACTIONS)];
    if (!(key.test(which) && share >= 0 && share <= 1))
      throw invalidOption(
        name,
        `like ${example}, with a number from 0 to 1 or one in %, ppm or ppb`,
        text,
      );
    if (shares.has(which)) throw new Error(`--${name} gives ${quoteName(which)} twice`);
    shares.set(which, share);
  }
  return [...shares];
}

function readAbundances(texts: string[]): SimulationOptions['abundances'] {
  const gases = new Map<string, Record<string, number>>();
  for (const [key, share] of readShares('abundance', texts, /^[^:]+:\d+$/, 'CO:2=0.5')) {
    const [gas, isotopologue] = key.split(':');
    gases.set(gas, { ...gases.get(gas), [isotopologue]: share });
  }
  return Object.fromEntries(gases);
}

function readIsotopologues(text: string): number[] {
  const numbers = text.split(',').map((each) => measure(each));
  if (numbers.every(isIsotopologue)) return numbers;
  throw invalidOption('isotopologues', "HITRAN's numbers within a molecule, such as 1,2", text);
}

function readTolerance(text: string): number {
  const tolerance = measure(text);
  if (tolerance > 0 && tolerance < 1) return tolerance;
  throw invalidOption('tolerance', 'a number between 0 and 1, such as 1e-6', text);
}

function readQuantity(flags: Flags): SimulationOptions['quantity'] {
  const implied = flags.length ? 'transmittance' : flags.fraction && 'absorption-coefficient';
  const quantity = readChoice(flags, 'quantity', QUANTITIES) ?? implied ?? 'cross-section';
  if (quantity !== 'cross-section' && !flags.fraction)
    throw new Error(`--quantity ${quantity} needs ${PREREQUISITES[0][2]}`);
  if (needsPath(quantity) && !flags.length)
    throw new Error(`--quantity ${quantity} needs --length, the length of the path`);
  return quantity;
}

function readOptions(flags: Flags): SimulationOptions {
  const unit = readChoice(flags, 'unit', UNITS) ?? 'cm-1';
  const fwhm = readMeasure(flags, 'resolution', only(unit), 'above', OF_AXIS);
  const shape = readChoice(flags, 'slit', SLITS) ?? 'gaussian';
  const [range, tolerance] = [flags.range?.at(-1), flags.tolerance?.at(-1)];
  return {
    quantity: readQuantity(flags),
    unit,
    temperature: readMeasure(flags, 'temperature', only('K'), 'above'),
    pressure: readMeasure(flags, 'pressure', PRESSURES, 'from'),
    moleFractions:
      flags.fraction && Object.fromEntries(readShares('fraction', flags.fraction, /./, 'CO=1e-4')),
    abundances: flags.abundance && readAbundances(flags.abundance),
    length: readMeasure(flags, 'length', LENGTHS, 'from'),
    range: range === undefined ? undefined : readRange(range, unit),
    step: readMeasure(flags, 'step', only(unit), 'above', OF_AXIS),
    slit: fwhm === undefined ? undefined : { shape, fwhm },
    wing: readMeasure(flags, 'wing', only('cm-1'), 'from'),
    pedestal: flags.pedestal !== undefined,
    profile: readChoice(flags, 'profile', PROFILES),
    lineMixing: flags['line-mixing'] !== undefined,
    tolerance: tolerance === undefined ? undefined : readTolerance(tolerance),
  };
}

/** A file's name does not choose its format, though these endings suggest that it would. */
function formatWarnings(flags: Flags): string[] {
  const outputs = [
    ['out', 'CSV', /\.(json|xlsx?|npy|h5|gz|svg|png|pdf)$/i],
    ['plot', 'SVG', /\.(png|jpe?g|gif|webp|tiff?|pdf|eps|csv)$/i],
  ] as const;
  return outputs.flatMap(([name, format, otherEnding]) => {
    const ending = otherEnding.exec(flags[name]?.at(-1) ?? '')?.[0];
    return ending
      ? [`--${name} always writes ${format}, even to a name that ends in ${ending}`]
      : [];
  });
}

export function readRequest(args: string[]): Request {
  const [files, flags] = split(args);
  for (const [flag, needed, description] of PREREQUISITES)
    if (flags[flag] && !flags[needed]) throw new Error(`--${flag} needs ${description}`);
  const request = {
    files: files.length > 0 ? files : [STDIO_PATH],
    isotopologues: flags.isotopologues?.flatMap(readIsotopologues),
    options: readOptions(flags),
    statesPressureUnit: Boolean(unitOf(flags.pressure?.at(-1) ?? '')),
    out: flags.out?.at(-1) ?? STDIO_PATH,
    plot: flags.plot?.at(-1),
    isLogarithmic: flags.log !== undefined,
    warnings: [...overrideWarnings(flags), ...formatWarnings(flags)],
  };
  if (files.length === 0 && process.stdin.isTTY)
    throw new Error('A FILE is missing: name a line list, or pipe one in');
  return request;
}
