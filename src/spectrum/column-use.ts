// Finds where the columns of line lists and the settings of a spectrum fail to meet.
import type { Settings } from '../arguments/options';
import { warn } from '../backend/warnings';
import { type Isotopologues, noteIsotopologues, sharesWithoutLines } from './abundances';
import { type Columns, readLists } from './line-columns';
import {
  type LineModel,
  mixingColumn,
  type Profile,
  readLineModel,
  widthColumn,
} from './line-model';
import { compositionOf, partnerFractions, readFraction, readGases, suffixOf } from './mixture';

export interface ColumnUse {
  /** The keys of `moleFractions` whose gas broadens another gas's lines as air, for want of a column. */
  gasesAsAir: string[];
  /** The columns of speed-dependent profiles that hold values, if `profile` reads none of them. */
  unusedProfileColumns: string[];
  /** The line-mixing columns that hold values, if the settings read none of them. */
  unusedMixingColumns: string[];
  /** The options that ask for columns of which no list has a value for the gases present. */
  optionsWithoutColumns: (keyof LineModel)[];
}

const PROFILE_COLUMN = /^(?:(?:gamma|delta)_(?:sdv|ht)_[02]|(?:nu|eta)_ht|sd)_./;
const MIXING_COLUMN = /^y_./;
/** Mole fractions that sum to 1 may leave this much for air, by rounding. */
const ROUNDING_OF_FRACTIONS = 16 * Number.EPSILON;

/** The profile that reads a column, if any does. Only the set for 296 K is read. */
function readerOf(name: string): Profile | undefined {
  if (/^(?:nu|eta)_ht_|_ht_.*_296$/.test(name)) return 'ht';
  if (/_sdv_.*_296$/.test(name)) return 'sdv';
  return /^y_(?!sdv_|ht_)/.test(name) ? 'voigt' : undefined;
}

function holdsValues(list: Columns, name: string): boolean {
  try {
    return Array.prototype.some.call(list.extra(name), (value: number) => Math.abs(value) > 0);
  } catch {
    // This is the caller's own data, and not a column.
    return false;
  }
}

function filledColumns(list: Columns, pattern: RegExp): string[] {
  return list.extraNames.filter((name) => pattern.test(name) && holdsValues(list, name));
}

function moleculesOf({ molecule }: Columns): number[] {
  const molecules = new Set<number>();
  for (let k = 0; k < molecule.length; k++)
    if (k === 0 || molecule[k] !== molecule[k - 1]) molecules.add(molecule[k]);
  return [...molecules];
}

/** The suffixes, such as `air`, `self` and `he`, of the gases that broaden the lines of each list. */
function partnersOf(lists: Columns[], settings: Settings, profile: Profile): string[][] {
  const { moleFractions, selfFraction = 0 } = settings;
  const gases = moleFractions === undefined ? undefined : readGases(moleFractions, lists, profile);
  return lists.map((list) => {
    const compositions = gases
      ? moleculesOf(list).map((molecule) => compositionOf(gases, molecule))
      : [{ selfFraction: readFraction(selfFraction, 'selfFraction'), others: [] }];
    return compositions
      .flatMap((composition) => [...partnerFractions(list, composition, profile)])
      .filter(([, fraction]) => fraction > ROUNDING_OF_FRACTIONS)
      .map(([gas]) => gas);
  });
}

/** The options that find no column to read for any gas that broadens the lines. */
function optionsWithoutColumns(lists: Columns[], settings: Settings): (keyof LineModel)[] {
  const { profile, lineMixing } = readLineModel(settings);
  if (profile === 'voigt' && !lineMixing) return [];
  const partners = partnersOf(lists, settings, profile);
  const lacks = (columnsOf: (gas: string) => string[]): boolean =>
    !lists.some((list, k) =>
      partners[k]
        .flatMap(columnsOf)
        .some((name) => list.extraNames.includes(name) && holdsValues(list, name)),
    );
  // The profile's other columns are read only beside its width.
  const shapeColumns = (gas: string): string[] => [
    widthColumn(gas, profile),
    ...(profile === 'ht' ? [`nu_ht_${gas}`, `eta_ht_${gas}`] : []),
  ];
  return [
    ...(profile !== 'voigt' && lacks(shapeColumns) ? (['profile'] as const) : []),
    ...(lineMixing && lacks((gas) => [mixingColumn(gas, profile)])
      ? (['lineMixing'] as const)
      : []),
  ];
}

/** Says which column would give an effect to an option that has found none to read. */
export function exampleColumn(option: keyof LineModel, profile: Profile): string {
  const columnOf = option === 'profile' ? widthColumn : mixingColumn;
  return `${columnOf('air', profile)} for air or ${columnOf('self', profile)} for the gas itself`;
}

function checkAbundances(lists: Columns[], abundances: unknown): void {
  const found: Isotopologues = new Map();
  for (const list of lists) noteIsotopologues(found, list);
  for (const message of sharesWithoutLines(abundances, found, 'The option abundances'))
    warn('FADDEEVA_MISSING_LINES', `${message}.`);
}

/** Defers a call of `read`, and then warns of an option that has found nothing to read. */
export function withColumnCheck<Lines>(
  read: (lines: unknown, settings: Settings) => Lines,
  lines: unknown,
  settings: Settings,
): () => Lines {
  return () => {
    const result = read(lines, settings);
    const model = readLineModel(settings);
    const { abundances } = settings;
    if (model.profile === 'voigt' && !model.lineMixing && abundances === undefined) return result;
    const lists = readLists(lines).filter((list) => list.wavenumber.length > 0);
    if (lists.length === 0) return result;
    if (abundances !== undefined) checkAbundances(lists, abundances);
    for (const option of optionsWithoutColumns(lists, settings)) {
      const message = `The option ${option} has no effect, since no line has a value for the gases present, in a column such as ${exampleColumn(option, model.profile)}. Read a HAPI table with its header.`;
      warn('FADDEEVA_MISSING_COLUMNS', message, option);
    }
    return result;
  };
}

/** Whether some line has its own width for this gas. HAPI fills a column that HITRAN lacks with `#`. */
function hasKnownWidth(list: Columns, gas: string, profile: Profile): boolean {
  return [widthColumn(gas, 'voigt'), widthColumn(gas, profile)].some((name) =>
    Array.prototype.some.call(list.extra(name) ?? [], (value: number) => !Number.isNaN(value)),
  );
}

function gasesAsAir(
  lists: Columns[],
  moleFractions: unknown,
  profile: Profile,
  perMolecule: boolean,
): string[] {
  if (moleFractions === undefined) return [];
  const gases = readGases(moleFractions, lists, profile).filter(({ fraction }) => fraction > 0);
  const absorbers = lists.map((list) =>
    moleculesOf(list)
      .map(suffixOf)
      .filter((own) => perMolecule || gases.some((gas) => gas.suffix === own)),
  );
  const actsAsAir = (suffix: string): boolean =>
    lists.some(
      (list, k) =>
        absorbers[k].some((own) => own !== suffix) && !hasKnownWidth(list, suffix, profile),
    );
  return gases
    .filter(({ suffix }) => suffix !== 'air' && actsAsAir(suffix))
    .map(({ name }) => name);
}

/**
 * Takes the lines and the settings of `crossSection` or `absorptionCoefficient`. A column of only
 * zeros and missing values counts as absent. A cross-section is `perMolecule`, so its lines count
 * even if their gas has the mole fraction 0.
 */
export function columnUse(lines: unknown, settings: Settings, perMolecule = false): ColumnUse {
  const lists = readLists(lines);
  const model = readLineModel(settings);
  const unused = (pattern: RegExp, isWanted: boolean): string[] => {
    const names = lists
      .map((list) => filledColumns(list, pattern))
      .filter((each) => !(isWanted && each.some((name) => readerOf(name) === model.profile)));
    return [...new Set(names.flat())];
  };
  return {
    gasesAsAir: gasesAsAir(lists, settings.moleFractions, model.profile, perMolecule),
    unusedProfileColumns: unused(PROFILE_COLUMN, true),
    unusedMixingColumns: unused(MIXING_COLUMN, model.lineMixing),
    optionsWithoutColumns: optionsWithoutColumns(lists, settings),
  };
}
