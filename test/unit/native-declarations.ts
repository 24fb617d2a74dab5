// The structs and the constants of the C++ that reads plans, from its text.
import { readdirSync, readFileSync } from 'node:fs';

const FOLDERS = ['green', 'math', 'methods', 'scattering', 'spectrum', 'voigt'];

const text = FOLDERS.flatMap((folder) =>
  readdirSync(`native/${folder}`).map((file) => `native/${folder}/${file}`),
)
  .map((path) => readFileSync(path, 'utf8').replace(/\s*\/\/.*/g, ''))
  .join('\n');

/** The declarations of a struct's data, each as its type and its names. */
function membersOf(name) {
  const matches = [...text.matchAll(new RegExp(`^struct ${name} \\{([^]*?)^\\};`, 'gm'))];
  if (matches.length !== 1) throw new Error(`There are ${matches.length} structs ${name}`);
  let body = matches[0][1];
  const innermost = /\{[^{}]*\}/;
  while (innermost.test(body)) body = body.replace(innermost, ';');
  return body
    .split(';')
    .map((declaration) => declaration.trim())
    .filter((declaration) => declaration !== '' && !declaration.includes('('))
    .map((declaration) => declaration.split(/[\s,]+/));
}

/** The path of each double of a type, in order. A `Lanes` is one double for each lane. */
export function doublesOf(type, path = '') {
  if (type === 'double' || type === 'Lanes') return [path];
  if (type === 'Whole') return [`${path} (whole)`];
  return membersOf(type).flatMap(([memberType, ...names]) =>
    names.flatMap((declarator) => {
      const [name, length] = declarator.split(/[[\]]/);
      const suffixes = length ? Array.from({ length: Number(length) }, (_, k) => `[${k}]`) : [''];
      return suffixes.flatMap((suffix) => doublesOf(memberType, `${path}.${name}${suffix}`));
    }),
  );
}

/** The structs that a kernel takes from an array of doubles. */
export function structsThatAreRead() {
  const uses = [
    /\.(?:take|takeList|as|count)<(\w+)>/g,
    /(\w+) \w+;[^{}]*readSettings\(arrays/g,
    /MethodPlan<([\w, ]+)>/g,
    /reinterpret_cast<const (\w+)\*>/g,
  ];
  const names = uses.flatMap((use) =>
    [...text.matchAll(use)].flatMap(([, list]) => list.split(', ')),
  );
  return [...new Set(names)].filter(
    (name) => name !== 'Whole' && text.includes(`struct ${name} {`),
  );
}

/** Those that are a whole number, or one shifted left. */
export const constants = new Map(
  [...text.matchAll(/\b(k[A-Z]\w*) = (\d+)(?: << (\d+))?[,;]/g)].map(
    ([, name, value, shift = 0]) => [name, Number(value) * 2 ** Number(shift)],
  ),
);
