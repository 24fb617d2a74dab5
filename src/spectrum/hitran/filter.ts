// Which lines to keep: the options `range`, `minIntensity` and `molecules`.
import { mismatch, wrongType } from '../../arguments/errors';
import { readNumber, type Settings } from '../../arguments/options';
import { LAST_MOLECULE } from './layout';
import type { LineList } from './line-list';

export type Filter = (lines: LineList, row: number) => boolean;

function isList(value: unknown): value is Iterable<unknown> {
  return typeof value === 'object' && value !== null && Symbol.iterator in value;
}

function readRange(range: unknown): number[] {
  if (range === undefined) return [-Infinity, Infinity];
  if (!isList(range) || !('length' in range) || range.length !== 2)
    throw wrongType('range', 'a pair of wavenumbers, [from, to]', range);
  const [from, to] = Array.from(range, (end, i) =>
    readNumber(end, `range[${i}]`, 'a wavenumber', (value) => !Number.isNaN(value)),
  );
  if (from > to) throw mismatch('range', '[from, to] with from ≤ to', `[${from}, ${to}]`);
  return [from, to];
}

/** 1 at the number of each molecule to keep. */
function readMolecules(molecules: unknown): Uint8Array {
  const wanted = new Uint8Array(LAST_MOLECULE + 1);
  if (molecules === undefined) return wanted.fill(1);
  if (!isList(molecules))
    throw wrongType('molecules', "an array of HITRAN's numbers or of formulas", molecules);
  for (const molecule of molecules) {
    const isValid = (value: number): boolean => value >= 1 && value in wanted;
    wanted[readNumber(molecule, 'each of molecules', "HITRAN's number", isValid)] = 1;
  }
  return wanted;
}

export function readFilter({ range, minIntensity = 0, molecules }: Settings): Filter {
  const [from, to] = readRange(range);
  const least = readNumber(minIntensity, 'minIntensity', 'at least 0', (value) => value >= 0);
  const wanted = readMolecules(molecules);
  return ({ molecule, wavenumber, intensity }, row) =>
    wanted[molecule[row]] === 1 &&
    wavenumber[row] >= from &&
    wavenumber[row] <= to &&
    intensity[row] >= least;
}
