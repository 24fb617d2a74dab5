// Validates the options of `simulateSpectrum`, before any line is read.
import { isRecord } from '../../arguments/arrays';
import { mismatch, wrongType } from '../../arguments/errors';
import {
  CONTROL_SETTINGS,
  readChoice,
  readControl,
  readNumber,
  readSettings,
  type Requirement,
  type Settings,
} from '../../arguments/options';
import { readAbundances } from '../abundances';
import { readState } from '../gas-state';
import { readFwhm } from '../instrument/convolution';
import { type Instrument, readShape } from '../instrument/shape';
import { type Profile, readLineModel } from '../line-model';
import { needsPath, QUANTITIES, type Quantity } from './quantities';
import { type Range, type Unit, UNITS } from './units';

/** How the two front ends, `simulateSpectrum` and the command, differ. */
export interface Caller {
  /** Writes an option, with a value if one is given, as the user would. Messages use this. */
  spell(option: string, value?: string): string;
  /** Whether each gas gets its own cross-section. */
  separatesGases: boolean;
  /** Whether the user wrote the pressure's unit, and so cannot have mistaken it. */
  statesPressureUnit: boolean;
}

export interface Slit extends Instrument {
  shape: unknown;
  fwhm: number;
}

export interface Job extends Caller {
  quantity: Quantity;
  unit: Unit;
  range: Range | undefined;
  step: number | undefined;
  length: number | undefined;
  slit: Slit | undefined;
  temperature: number;
  pressure: number;
  profile: Profile;
  signal: AbortSignal | undefined;
  onProgress: ((fraction: number) => void) | undefined;
  out: unknown;
  /** The settings that describe the gas, for scaling its lines. */
  gas: Settings;
  /** The settings of each sum over lines. */
  sum: Settings;
}

export const DEFAULT_TOLERANCE = 1e-9;

const GAS = [
  ...['moleFractions', 'selfFraction', 'temperature', 'pressure', 'partitionSum', 'molarMass'],
  ...['abundances', 'profile', 'lineMixing'],
];
const SUM = ['wing', 'pedestal', 'tolerance', 'threads'];
const OWN = ['quantity', 'unit', 'range', 'step', 'length', 'slit'];

const POSITIVE: Requirement = ['positive and finite', (value) => value > 0 && value < Infinity];
const FROM_ZERO: Requirement = ['finite, from 0 up', (value) => value >= 0 && value < Infinity];

function readRange(range: unknown, unit: Unit, name: string): Range {
  if (!(Array.isArray(range) || ArrayBuffer.isView(range)) || Reflect.get(range, 'length') !== 2)
    throw wrongType(name, `a pair [from, to] in ${unit}`, range);
  const [from, to] = Array.from(range as unknown[], (end) =>
    readNumber(end, `each end of ${name}`, ...(unit === 'cm-1' ? FROM_ZERO : POSITIVE)),
  );
  if (from < to) return [from, to];
  throw mismatch(name, '[from, to] with from < to', `[${from}, ${to}]`);
}

function readSlit(slit: unknown, caller: Caller): Slit {
  if (!isRecord(slit)) throw wrongType('slit', 'an object { shape, fwhm }', slit);
  const { shape, fwhm: width } = readSettings(slit, ['shape', 'fwhm'], 'slit');
  const fwhm = readFwhm(width, caller.spell('slit.fwhm'));
  return { shape, fwhm, ...readShape(shape, fwhm, caller.spell('slit.shape')) };
}

function checkCombination(quantity: Quantity, settings: Settings, caller: Caller): void {
  const { moleFractions, selfFraction, length } = settings;
  const missing = (option: string, what: string): TypeError =>
    wrongType(caller.spell(option), `${what}, which the ${quantity} needs`, undefined);
  if (quantity !== 'cross-section' && moleFractions === undefined)
    throw missing('moleFractions', 'the mole fraction of each gas');
  if (needsPath(quantity) && length === undefined) throw missing('length', 'the path in cm');
  if (selfFraction !== undefined && moleFractions !== undefined)
    throw mismatch('selfFraction', 'absent where moleFractions is given', 'both');
}

export function readJob(options: unknown, caller: Caller): Job {
  const settings = readSettings(options, [...OWN, ...GAS, ...SUM, 'out', ...CONTROL_SETTINGS]);
  const pick = (names: string[]): Settings =>
    Object.fromEntries(names.map((name) => [name, settings[name]]));
  const optional = (name: string, rule: Requirement): number | undefined =>
    settings[name] === undefined
      ? undefined
      : readNumber(settings[name], caller.spell(name), ...rule);

  const quantity = readChoice(settings.quantity, caller.spell('quantity'), QUANTITIES);
  const unit = readChoice(settings.unit ?? 'cm-1', caller.spell('unit'), UNITS);
  checkCombination(quantity, settings, caller);
  readAbundances(settings.abundances, caller.spell('abundances'));
  const { temperature, pressure } = readState(settings);
  const { signal, onProgress } = readControl(settings);
  const { range, slit, tolerance = DEFAULT_TOLERANCE } = settings;
  return {
    ...caller,
    quantity,
    unit,
    range: range === undefined ? undefined : readRange(range, unit, caller.spell('range')),
    step: optional('step', POSITIVE),
    length: optional('length', FROM_ZERO),
    slit: slit === undefined ? undefined : readSlit(slit, caller),
    temperature,
    pressure,
    profile: readLineModel(settings).profile,
    signal,
    onProgress,
    out: settings.out,
    gas: pick(GAS),
    sum: { ...pick(SUM), tolerance, signal },
  };
}
