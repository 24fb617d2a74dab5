// Reads and writes measurements/NAME.json, the one source of each measured figure in the manual.
import { readFileSync, renameSync, writeFileSync } from 'node:fs';

import { format } from 'prettier';

const pathOf = (name: string): string => `measurements/${name}.json`;

export function readMeasurement<Content>(name: string): Content {
  return JSON.parse(readFileSync(pathOf(name), 'utf8')) as Content;
}

/** Fractions keep four significant digits. A number that JSON cannot hold is an error. */
export async function writeMeasurement(name: string, content: unknown): Promise<void> {
  const text = JSON.stringify(content, (key, value: unknown) => {
    if (typeof value !== 'number' || Number.isInteger(value)) return value;
    if (!Number.isFinite(value)) throw new Error(`${name} measured ${value} for ${key}`);
    return Number(value.toPrecision(4));
  });
  const path = pathOf(name);
  writeFileSync(`${path}.part`, await format(text, { parser: 'json', printWidth: 100 }));
  renameSync(`${path}.part`, path);
}
