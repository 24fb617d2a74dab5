// Searches for the worst error of each case against Arb, on every backend, and updates
// measurements/accuracy.json. It evaluates each recorded argument again, and keeps the worse of that
// and the new finding. It fails if an error exceeds its bound.
// Usage: npm run sweep -- [--seconds N] [--seed N] [case ...]
import { parseArgs } from 'node:util';

import { availableBackends } from '../harness/backends';
import { Random } from '../harness/random';
import { figure } from '../harness/table';
import { consultOracle } from './oracle';
import { type Finding, search } from './search';
import { type Target, TARGETS } from './targets';
import {
  formatArgument,
  parseArgument,
  readWorstCases,
  type WorstCase,
  writeWorstCases,
} from './worst-cases';

const { values, positionals: names } = parseArgs({
  allowPositionals: true,
  options: {
    seconds: { type: 'string', default: '3' },
    seed: { type: 'string', default: String(Date.now() % 1e9) },
  },
});
const [seconds, seed] = [Number(values.seconds), Number(values.seed)];
if (!(seconds >= 0 && seconds < Infinity) || !Number.isInteger(seed))
  throw new Error('--seconds takes the time for each case, and --seed an integer');
const known = new Set(TARGETS.map(({ name }) => name));
const unknown = names.find((name) => !known.has(name));
if (unknown !== undefined) throw new Error(`No case ${unknown} among ${[...known].join(', ')}`);

function evaluate(target: Target, backends: string[], points: number[][]): Finding[] {
  const samples = consultOracle(target.oracle, points);
  const errors = backends.map((backend) => target.errors(samples, backend));
  return samples.map(({ inputs, exact }, i) => {
    const each = errors.map((column) => (Number.isNaN(column[i]) ? Infinity : column[i]));
    const error = Math.max(...each);
    const overflows = !Number.isFinite(Math.hypot(...exact.flatMap(([a, , b]) => [a || 0, b])));
    return { argument: inputs, error, backend: backends[each.indexOf(error)], overflows };
  });
}

function sweep(target: Target, recorded: WorstCase | undefined): WorstCase {
  // Of backends with the same error the first is named, so AVX-512 comes last.
  const backends =
    target.bound === undefined
      ? [target.name]
      : availableBackends().sort((a, b) => Number(a === 'avx512') - Number(b === 'avx512'));
  const at = (points: number[][]): Finding[] => evaluate(target, backends, points);
  const findings = [
    ...(recorded ? at([parseArgument(recorded.argument)]) : []),
    search(target.regions, at, new Random(seed), seconds),
  ].map(({ error, argument, backend }) => ({ error, argument: formatArgument(argument), backend }));
  // A record from a backend that cannot run here stands as it is.
  if (recorded && !backends.includes(recorded.backend)) findings.push(recorded);
  return findings.reduce((worst, each) => (each.error > worst.error ? each : worst));
}

console.log(`Seed ${seed}, ${seconds} s for each case`);
for (const target of TARGETS.filter(({ name }) => names.length === 0 || names.includes(name))) {
  const cases = readWorstCases();
  const before = cases[target.key];
  const worst = sweep(target, before);
  const beyond = worst.error > (target.bound ?? Infinity);
  console.log(
    `${target.key}: ${figure(worst.error)}${before ? ` (was ${figure(before.error)})` : ''}`,
    `at (${worst.argument}) on ${worst.backend}${beyond ? ', BEYOND its bound' : ''}`,
  );
  if (beyond) process.exitCode = 1;
  cases[target.key] = { ...worst, error: Math.min(worst.error, Number.MAX_VALUE / 2) };
  await writeWorstCases(Object.fromEntries(TARGETS.map(({ key }) => [key, cases[key]])));
}
console.log('`npm run docs` copies these figures into the manual and the kernels.');
