// Presents the worst known errors: the tables of the manual, and the lines above each kernel.
import { label, SUMMARY_JOBS } from '../../bench/functions/jobs';
import type { Figures } from '../../bench/sections';
import { figure, rough, table } from '../harness/table';
import { comparisonsOf, type Target, TARGETS } from './targets';
import { readWorstCases, type WorstCases, worstOf } from './worst-cases';

/** The kernels in `native/`, each with a pattern for the names of the cases that it computes. */
const KERNELS: Record<string, RegExp> = {
  'faddeeva/wofz.hpp': /^wofz-/,
  'faddeeva/derivative.hpp': /^(wofzDerivative|plasmaDispersion)/,
  'voigt/voigt.hpp': /^voigt$/,
  'voigt/gradient.hpp': /^voigtGradient/,
  'voigt/half_width.hpp': /^voigtHwhm/,
  'erf/real_erf.hpp': /^erf-real/,
  'erf/real.hpp': /^(erfcx|erfi|dawson)-real/,
  'erf/complex.hpp': /^(erf\w*|dawson)-(complex|axes)/,
  'fresnel/real.hpp': /^fresnel(.-real|F)/,
  'fresnel/complex.hpp': /^fresnel.-(complex|far)/,
  'probability/tails.hpp': /^(erfc-real|normalCdf)/,
  'probability/inverses.hpp': /^(erfc?inv|normalQuantile)/,
  'probability/logarithms.hpp': /^(logErfc|normalLogCdf)/,
  'probability/difference.hpp': /^erfDifference/,
  'hartmann_tran/profile.hpp': /^hartmannTran/,
  'quad/real.hpp': /^quad-(erf|dawson)/,
  'quad/half_width.hpp': /^quad-voigtHwhm/,
  'quad/wofz.hpp': /^quad-wofz/,
};

/** How the ending of a case's name reads. */
const DOMAINS: Partial<Record<string, string>> = {
  upper: ', Im z ≥ 0',
  lower: ', Im z < 0',
  real: ', real',
  complex: ', complex',
  axes: ', near the axes',
  far: ', near overflow',
};

const OURS = TARGETS.filter(({ bound }) => bound !== undefined);
const isQuad = ({ name }: Target): boolean => name.startsWith('quad-');

function partsOf({ name }: Target): { subject: string; domain: string } {
  const [subject, ending] = name.replace('quad-', '').split('-');
  return { subject, domain: DOMAINS[ending] ?? '' };
}

function titleOf(target: Target): string {
  const { subject, domain } = partsOf(target);
  return `\`${subject}\`${domain}`;
}

/** A complex function's componentwise bound shares the row of its bound on the modulus. */
function functionsTable(cases: WorstCases): string {
  const rows = new Map<string, { title: string; cells: string[] }[]>();
  for (const target of OURS.filter((each) => !isQuad(each) && each.name !== 'hartmannTran')) {
    const { subject } = partsOf(target);
    const group = rows.get(subject) ?? [];
    const cells = [
      rough(target.bound ?? NaN).replace('.0', ''),
      figure(worstOf(cases, target.key).error),
    ];
    if (/-(axes|far)|-upper componentwise/.test(target.key)) group.at(-1)?.cells.push(...cells);
    else group.push({ title: titleOf(target), cells });
    rows.set(subject, group);
  }
  return table(
    ['function', 'bound', 'worst known', 'bound on each component', 'worst known'],
    [...rows.values()].flat().map(({ title, cells }) => [title, ...cells, '', ''].slice(0, 5)),
  );
}

function peerTable(cases: WorstCases): string {
  const rows = SUMMARY_JOBS.flatMap((job) =>
    comparisonsOf(job).map(({ measure, ours, peer }) => [
      label(job),
      measure === 'normwise'
        ? 'the modulus'
        : job.ranges.length === 2
          ? 'each component'
          : 'the value',
      ...[peer, ours].map((key) => figure(worstOf(cases, key).error)),
    ]),
  );
  return table(['uniform points', 'relative to', 'libcerf, there', 'faddeeva, anywhere'], rows);
}

export function accuracyFigures(): Figures {
  const cases = readWorstCases();
  const errorOf = (key: string): number => worstOf(cases, key).error;
  return {
    table: functionsTable(cases),
    libcerf: peerTable(cases),
    quad: table(
      ['function', 'worst relative error'],
      OURS.filter(isQuad).map((target) => [titleOf(target), rough(errorOf(target.key))]),
    ),
    wofz: figure(errorOf('wofz-upper normwise')),
    libcerfWofz: rough(errorOf(comparisonsOf(SUMMARY_JOBS[0])[0].peer)),
    hartmannTran: rough(errorOf('hartmannTran componentwise') * Number.EPSILON),
  };
}

/** Breaks a line of a comment after a comma, to fit in 100 columns. */
function commentLines(text: string): string[] {
  const lines = ['//  '];
  for (const piece of text.split(/(?<=,) | (?=at \()/)) {
    if (`${lines.at(-1)} ${piece}`.length > 100) lines.push('//    ');
    lines[lines.length - 1] += ` ${piece}`;
  }
  return lines;
}

/** The lines that follow "Worst known errors" in each kernel's comment, by the file's path. */
export function kernelComments(): Record<string, string> {
  const cases = readWorstCases();
  const comments: Record<string, string> = {};
  for (const target of OURS) {
    const [file] = Object.entries(KERNELS).find(([, names]) => names.test(target.name)) ?? [];
    if (!file) throw new Error(`Name the kernel of ${target.name} in tools/accuracy/figures.ts`);
    const { error, argument, backend } = worstOf(cases, target.key);
    const { subject, domain } = partsOf(target);
    const size = isQuad(target) ? rough(error) : `${figure(error)} ε`;
    const of = target.key.endsWith(' normwise') ? ' of the modulus' : '';
    const lines = commentLines(`${subject}${domain}: ${size}${of} on ${backend} at (${argument})`);
    comments[`native/${file}`] = `${comments[`native/${file}`] ?? ''}${lines.join('\n')}\n`;
  }
  return comments;
}

/** The recorded errors that exceed their bounds. */
export function brokenBounds(): string[] {
  const cases = readWorstCases();
  return OURS.filter(({ key, bound = 0 }) => worstOf(cases, key).error > bound).map(
    ({ key }) => key,
  );
}
