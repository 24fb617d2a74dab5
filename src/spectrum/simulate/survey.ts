// Takes note of the lines as they pass, and words the warnings about what looks mistaken or unused.
import { quoteName, quoteNames } from '../../arguments/quote';
import { type Isotopologues, noteIsotopologues, sharesWithoutLines } from '../abundances';
import { columnUse, type ColumnUse, exampleColumn } from '../column-use';
import { REFERENCE_TEMPERATURE } from '../gas-state';
import { formulaOf, moleculeOf } from '../gases';
import { readLists } from '../line-columns';
import { compositionOf, readGases } from '../mixture';
import type { List } from './groups';
import type { Job } from './job';
import { needsPath } from './quantities';
import { convertRange, type Unit, UNITS } from './units';

/** A higher pressure in atm, which is above that on Venus, was probably meant in another unit. */
const MAX_LIKELY_PRESSURE = 100;
const ATMOSPHERE_IN_BAR = 1.01325;
/** Up to this mole fraction, it hardly matters that an absorber broadens other gases as air. */
const MAX_TRACE_FRACTION = 0.01;

export const nameOfGas = (molecule: number): string => formulaOf(molecule) ?? String(molecule);

export class Survey {
  private count = 0;
  private unknownEnergies = 0;
  private lowest = Infinity;
  private highest = -Infinity;
  /** The units in which the job's range would hold a line. */
  private readonly unitsWithLines = new Set<Unit>();
  private readonly species: Isotopologues = new Map();
  private use: ColumnUse | undefined;

  constructor(private readonly job: Job) {}

  add(lists: List[]): void {
    for (const list of lists) this.addLines(list);
    this.checkMixture(lists);
    const now = columnUse(lists, this.job.gas, this.job.quantity === 'cross-section');
    const before = this.use ?? now;
    const union = (key: keyof ColumnUse): string[] => [...new Set([...before[key], ...now[key]])];
    this.use = {
      gasesAsAir: union('gasesAsAir'),
      unusedProfileColumns: union('unusedProfileColumns'),
      unusedMixingColumns: union('unusedMixingColumns'),
      optionsWithoutColumns: before.optionsWithoutColumns.filter((option) =>
        now.optionsWithoutColumns.includes(option),
      ),
    };
  }

  warnings(): string[] {
    return [
      ...this.ofRange(),
      ...this.ofPressure(),
      ...this.ofQuantity(),
      ...this.ofBroadeners(),
      ...this.ofColumns(),
      ...sharesWithoutLines(this.job.gas.abundances, this.species, this.job.spell('abundances')),
      ...this.ofEnergies(),
    ];
  }

  private addLines(list: List): void {
    const { wavenumber, lowerEnergy } = list;
    const { job } = this;
    noteIsotopologues(this.species, list);
    this.count += wavenumber.length;
    for (let k = 0; k < wavenumber.length; k++) {
      if (!(lowerEnergy[k] >= 0)) this.unknownEnergies++;
      if (wavenumber[k] < this.lowest) this.lowest = wavenumber[k];
      if (wavenumber[k] > this.highest) this.highest = wavenumber[k];
    }
    for (const unit of UNITS) {
      if (!job.range || this.unitsWithLines.has(job.unit)) break;
      const [from, to] = convertRange(job.range, unit);
      if (wavenumber.some((nu) => nu >= from && nu <= to)) this.unitsWithLines.add(unit);
    }
  }

  /** Scaling the lines would find the same faults, but could not name the option as the user does. */
  private checkMixture(lists: List[]): void {
    const { gas, profile } = this.job;
    if (gas.moleFractions === undefined) return;
    const name = this.job.spell('moleFractions');
    const gases = readGases(gas.moleFractions, readLists(lists), profile, name);
    for (const molecule of this.species.keys()) compositionOf(gases, molecule, name);
  }

  private *ofRange(): Generator<string> {
    const { range, unit } = this.job;
    if (this.count === 0) yield 'The list has no lines, so nothing absorbs';
    if (this.count === 0 || !range || this.unitsWithLines.has(unit)) return;
    const [from, to] = convertRange([this.lowest, this.highest], unit).map((end) =>
      Number(end.toPrecision(7)),
    );
    const meant = UNITS.find((each) => this.unitsWithLines.has(each));
    const guess = meant ?? (unit === 'cm-1' ? 'nm' : 'cm-1');
    yield (
      `The range from ${range[0]} to ${range[1]} ${unit} holds no line: the lines lie from ` +
      `${from} to ${to} ${unit}. If it is in ${guess}, give ${this.job.spell('unit', guess)}`
    );
  }

  private *ofPressure(): Generator<string> {
    const { pressure, statesPressureUnit } = this.job;
    if (statesPressureUnit || (pressure <= MAX_LIKELY_PRESSURE && pressure !== ATMOSPHERE_IN_BAR))
      return;
    yield (
      `The pressure is taken as ${pressure} atm, but looks like a value in another unit: ` +
      `1 atm is ${ATMOSPHERE_IN_BAR} bar, 760 Torr, 1013.25 hPa or 101325 Pa`
    );
  }

  private *ofQuantity(): Generator<string> {
    const { quantity, length, separatesGases } = this.job;
    if (length !== undefined && !needsPath(quantity))
      yield `${this.job.spell('length')} has no effect on the ${quantity}`;
    if (quantity === 'cross-section' && !separatesGases && this.species.size > 1) {
      const gases = quoteNames([...this.species.keys()].map(nameOfGas));
      yield (
        `The cross-sections of ${gases} are added with equal weights. Keep the lines of one ` +
        `gas, or ask for ${this.job.spell('quantity', 'absorption-coefficient')}`
      );
    }
  }

  private *ofBroadeners(): Generator<string> {
    const fractions = this.job.gas.moleFractions as Record<string, number>;
    for (const name of this.use?.gasesAsAir ?? []) {
      const molecule = moleculeOf(name);
      const absorbs = molecule !== undefined && this.species.has(molecule);
      if (absorbs && fractions[name] <= MAX_TRACE_FRACTION) continue;
      const gas = molecule === undefined ? name : nameOfGas(molecule);
      yield (
        `${quoteName(gas)} ${absorbs ? 'broadens the lines of other gases' : 'has no lines here, and broadens'} ` +
        `as air does, for want of a column ${quoteName(`gamma_${gas.toLowerCase()}`)}`
      );
    }
  }

  private *ofColumns(): Generator<string> {
    if (!this.use) return;
    const { unusedProfileColumns, unusedMixingColumns, optionsWithoutColumns } = this.use;
    const { job } = this;
    if (unusedProfileColumns.length > 0) {
      yield (
        `The speed-dependent columns ${quoteNames(unusedProfileColumns)} are not used by the ` +
        `${job.profile} profile. ${job.spell('profile', 'sdv')} and ${job.spell('profile', 'ht')} read their own columns for 296 K`
      );
    }
    if (unusedMixingColumns.length > 0) {
      const remedy = job.gas.lineMixing
        ? `They do not belong to ${job.spell('profile', job.profile)}`
        : `${job.spell('lineMixing')} reads those of the chosen profile`;
      yield `The line-mixing columns ${quoteNames(unusedMixingColumns)} are not used. ${remedy}`;
    }
    for (const option of optionsWithoutColumns) {
      const value = option === 'profile' ? job.profile : undefined;
      yield (
        `${job.spell(option, value)} has no effect, since no line has the columns that it reads ` +
        `for the gases present, such as ${exampleColumn(option, job.profile)}`
      );
    }
  }

  private *ofEnergies(): Generator<string> {
    const { temperature } = this.job;
    if (temperature === REFERENCE_TEMPERATURE || this.unknownEnergies === 0) return;
    yield (
      `The lower-state energy E″ is unknown for ${this.unknownEnergies} of ${this.count} lines, ` +
      `whose intensity is right at ${REFERENCE_TEMPERATURE} K but not at ${temperature} K`
    );
  }
}
