// Checks the option `abundances`, which replaces the natural shares of a gas's isotopologues.
import { isRecord, kindOf } from '../arguments/arrays';
import { mismatch, outOfRange, wrongType } from '../arguments/errors';
import { quoteName } from '../arguments/quote';
import { moleculeOf } from './gases';
import type { Columns } from './line-columns';
import { readFraction } from './mixture';
import { NATURAL_ABUNDANCES } from './natural-abundances';

/** Shares may sum to this, since published abundances are rounded and some sum to over 1. */
const MAX_TOTAL = 1.001;

function entriesOf(value: unknown, name: string, example: string): [string, unknown][] {
  if (isRecord(value) && kindOf(value) !== 'Map') return Object.entries(value);
  throw wrongType(name, `an object such as ${example}`, value);
}

/** Returns each named isotopologue's share over its natural one. */
function readEnrichments(
  shares: unknown,
  name: string,
  natural: Partial<Record<string, number>>,
): Map<number, number> {
  const enrichments = new Map<number, number>();
  let total = 0;
  for (const [key, value] of entriesOf(shares, name, '{ 1: 0.5, 2: 0.5 }')) {
    const abundance = Object.hasOwn(natural, key) ? natural[key] : undefined;
    if (abundance === undefined) {
      const known = Object.keys(natural).join(', ');
      throw outOfRange(`each key of ${name}`, `one of the isotopologues ${known}`, key);
    }
    const share = readFraction(value, `${name}[${key}]`);
    enrichments.set(Number(key), share / abundance);
    total += share;
  }
  if (total > MAX_TOTAL) throw outOfRange(`the sum of ${name}`, 'at most 1', total);
  if (enrichments.size === 0) throw mismatch(name, 'the share of an isotopologue or more', 'none');
  return enrichments;
}

/** Returns the factor on the intensities of an isotopologue, which include its natural abundance. */
export function readAbundances(
  abundances: unknown = {},
  option = 'abundances',
): (molecule: number, isotopologue: number) => number {
  const gases = new Map<number, Map<number, number>>();
  for (const [gas, shares] of entriesOf(abundances, 'abundances', '{ CO: { 1: 0.5, 2: 0.5 } }')) {
    const molecule = moleculeOf(gas) ?? 0;
    const natural = NATURAL_ABUNDANCES[molecule];
    if (natural === undefined)
      throw outOfRange(
        `each key of ${option}`,
        'the formula or the number of a HITRAN molecule',
        gas,
      );
    if (gases.has(molecule))
      throw mismatch(`each gas of ${option}`, 'named once', `${quoteName(gas)} a second time`);
    gases.set(molecule, readEnrichments(shares, `${option}.${quoteName(gas)}`, natural));
  }
  return (molecule, isotopologue) => {
    const enrichments = gases.get(molecule);
    return enrichments ? (enrichments.get(isotopologue) ?? 0) : 1;
  };
}

/** The isotopologues that have lines, by molecule. */
export type Isotopologues = Map<number, Set<number>>;

export function noteIsotopologues(
  found: Isotopologues,
  { molecule, isotopologue }: Pick<Columns, 'molecule' | 'isotopologue'>,
): void {
  for (let k = 0; k < molecule.length; k++) {
    if (k > 0 && molecule[k] === molecule[k - 1] && isotopologue[k] === isotopologue[k - 1])
      continue;
    if (!found.has(molecule[k])) found.set(molecule[k], new Set());
    found.get(molecule[k])?.add(isotopologue[k]);
  }
}

/** Words a warning for each gas whose valid `abundances` give a share to what has no lines. */
export function sharesWithoutLines(
  abundances: unknown,
  found: Isotopologues,
  option: string,
): string[] {
  const gases = (abundances ?? {}) as Record<string, Record<string, number>>;
  return Object.entries(gases).flatMap(([gas, shares]) => {
    const present = found.get(moleculeOf(gas) ?? 0);
    const absent = Object.keys(shares).filter((key) => shares[key] > 0 && !present?.has(+key));
    if (absent.length === 0) return [];
    return `${option} gives a share to isotopologue ${absent.join(', ')} of ${gas}, which has no lines here`;
  });
}
