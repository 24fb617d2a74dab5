// Splits the arguments of `faddeeva spectrum` into file names and the values of each flag.
import { existsSync } from 'node:fs';
import { parseArgs } from 'node:util';

import { quote, quoteName } from '../arguments/quote';

/** The flags whose value ends in a number that may have a unit. */
const MEASURED = [
  ...(['temperature', 'pressure', 'fraction', 'length', 'abundance'] as const),
  ...(['range', 'step', 'resolution', 'wing'] as const),
];
const VALUED = [
  ...MEASURED,
  ...([
    'quantity',
    'unit',
    'slit',
    'isotopologues',
    'profile',
    'tolerance',
    'out',
    'plot',
  ] as const),
];
const SWITCHES = ['pedestal', 'line-mixing', 'log'] as const;
/** The flags that keep every value. Any other keeps its last. */
const REPEATABLE: readonly Flag[] = ['fraction', 'abundance', 'isotopologues'];

export type Flag = (typeof VALUED)[number] | (typeof SWITCHES)[number];
export type Flags = Partial<Record<Flag, string[]>>;

/** The flags that are not named like the library's option. */
const FLAG_OF_OPTION: Partial<Record<string, Flag>> = {
  moleFractions: 'fraction',
  abundances: 'abundance',
  lineMixing: 'line-mixing',
  'slit.shape': 'slit',
  'slit.fwhm': 'resolution',
};

/** Writes an option of the library as the flag that sets it. */
export function spell(option: string, value?: string): string {
  return `--${FLAG_OF_OPTION[option] ?? option}${value === undefined ? '' : ` ${value}`}`;
}

/** Longer names of units. They are refused as units, which is clearer than as missing files. */
const SPELLED_OUT =
  /^(kilo|hecto|centi|milli|micro|nano)?(atmosphere|bar|pascal|torr|meter|metre|micron|kelvin|percent)s?$/i;

/** Whether a word after a number is its unit, as in `--pressure 10 Torr`, and not a file. */
function isUnit(word: string): boolean {
  return (/^([a-zµμ]{1,5}|%|cm-1)$/i.test(word) || SPELLED_OUT.test(word)) && !existsSync(word);
}

/** It avoids the strict mode of `parseArgs`, whose error messages span several lines. */
export function split(args: string[]): [files: string[], flags: Flags] {
  const { tokens } = parseArgs({
    args,
    options: Object.fromEntries(VALUED.map((name) => [name, { type: 'string' }])),
    strict: false,
    tokens: true,
  });
  const [files, flags]: [string[], Flags] = [[], {}];
  for (let k = 0; k < tokens.length; k++) {
    const [token, next] = [tokens[k], tokens.at(k + 1)];
    if (token.kind === 'positional') files.push(token.value);
    if (token.kind !== 'option') continue;
    const isNamed = (each: Flag): boolean => each === token.name;
    const name = [...VALUED, ...SWITCHES].find(isNamed);
    if (name === undefined)
      throw new Error(`There is no option ${quoteName(args[token.index])}: see faddeeva --help`);
    let value = token.value ?? '';
    if (SWITCHES.some(isNamed)) {
      if (token.value !== undefined) throw new Error(`--${name} takes no value`);
    } else if (value === '' || (!token.inlineValue && value.startsWith('--'))) {
      throw new Error(`--${name} needs a value`);
    }
    const lacksUnit = MEASURED.some(isNamed) && /[\d.]$/.test(value);
    if (lacksUnit && next?.kind === 'positional' && isUnit(next.value)) {
      value += ` ${next.value}`;
      k++;
    }
    (flags[name] ??= []).push(value);
  }
  return [files, flags];
}

/** Words a warning for each flag whose last value overrides a different one. */
export function overrideWarnings(flags: Flags): string[] {
  return VALUED.flatMap((name) => {
    const values = flags[name] ?? [];
    if (REPEATABLE.includes(name) || new Set(values).size < 2) return [];
    const last = quote(values[values.length - 1]);
    return [`--${name} is given more than once, and only its last value, ${last}, is used`];
  });
}
