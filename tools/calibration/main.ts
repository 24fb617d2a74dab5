// Usage: npm run calibrate -- [--converge] [constant=value ...], or npm run calibrate -- stacks
//
// Measures the electromagnetic error estimate against references, and then disables each constant
// of ESTIMATE in turn. It fails if the estimate breaks its promise, or if a constant is not needed.
// `constant=value` tries another value, and `--converge` first rewrites our own references.
// `stacks` checks the number of orders that couple bodies to a stack instead.
import { ESTIMATE } from '../../src/scattering/tuning';
import { figure, printTable } from '../harness/table';
import { loadCases } from './cases';
import { writeConverged } from './converged';
import { type Ending, endingsOf, type Trial, trialsOf } from './replay';
import { reportStacks } from './stacks';

type Constants = Record<keyof typeof ESTIMATE, number>;

/** The promised maximum of the error over the estimate. */
const PROMISE = { withTolerance: 2, without: 3 };
/** A constant is needed if without it a ratio grows past this, which is near the promise. */
const MAX_RATIO = 1.5;
/** It is also needed if without it the typical estimate grows by this factor. */
const MAX_INFLATION = 1.1;

/** The value that disables each constant. An order falls back to that of the next easier body. */
const DISABLED: Constants = {
  smoothOrder: 3,
  sharpOrder: ESTIMATE.smoothOrder,
  sharpMetalOrder: ESTIMATE.sharpOrder,
  coarseCheckExtraOrder: 0,
  slender: 0,
  thinMetal: 0,
  reliefFactor: 0,
  directShare: 0,
  minTriangles: 0,
  minCosine: -1,
  maxObservedOrder: 100,
  correctionFactor: 0,
  unextrapolatedFactor: 0,
};

const ratioOf = ({ error, estimate }: Trial): number => error / estimate;
/** Whether the reference is accurate enough to judge the trial. */
const isJudged = ({ error, estimate, source }: Trial): boolean =>
  Math.max(error, estimate) > 2 * source.error;
const worstFirst = (trials: Trial[]): Trial[] =>
  trials.filter(isJudged).sort((a, b) => ratioOf(b) - ratioOf(a));

function describe({ source, meshSize, polarization, hasTolerance, unknowns }: Trial): string {
  const refined = hasTolerance ? `, refined to ${unknowns}` : '';
  return `${source.name}, ${polarization}, meshSize ${meshSize ?? 'default'}${refined}`;
}

/** Prints the ratio of the error to the estimate, and returns whether the promise holds. */
function reportRatios(trials: Trial[]): boolean {
  let holds = true;
  const rows = [false, true].flatMap((isHeldOut) =>
    [true, false].flatMap((isIndependent) =>
      [false, true].map((hasTolerance) => {
        const group = worstFirst(trials).filter(
          ({ source, ...trial }) =>
            source.isHeldOut === isHeldOut &&
            source.isIndependent === isIndependent &&
            trial.hasTolerance === hasTolerance,
        );
        holds &&= ratioOf(group[0]) <= PROMISE[hasTolerance ? 'withTolerance' : 'without'];
        return [
          `${isIndependent ? 'independent' : 'our own'}, ${isHeldOut ? 'held out' : 'tuned on'}`,
          hasTolerance ? 'yes' : 'no',
          String(new Set(group.map(({ source }) => source)).size),
          String(group.length),
          ...[group[group.length >> 1], group[0]].map((trial) => figure(ratioOf(trial))),
          describe(group[0]),
        ];
      }),
    ),
  );
  const header = ['references', 'tolerance', 'cases', 'trials', 'median', 'worst', 'where'];
  printTable('The error over the estimate', header, rows);
  return holds;
}

/** Prints what disabling each constant does to the cases of the tuning, and returns if all are needed. */
function reportConstants(endings: Ending[]): boolean {
  const tuned = endings.filter(({ source }) => !source.isHeldOut);
  const before = tuned.flatMap(trialsOf);
  const rows = (Object.keys(DISABLED) as (keyof Constants)[]).map((name) => {
    const value = ESTIMATE[name];
    Object.assign(ESTIMATE, { [name]: DISABLED[name] });
    const after = tuned.flatMap(trialsOf);
    Object.assign(ESTIMATE, { [name]: value });

    const logs = after.flatMap(({ estimate, hasTolerance }, i) =>
      hasTolerance ? [] : [Math.log(estimate / before[i].estimate)],
    );
    const inflation = Math.exp(logs.reduce((a, b) => a + b) / logs.length);
    const harmed = worstFirst(after.filter((trial, i) => ratioOf(trial) > ratioOf(before[i])));
    const broken = harmed.filter((trial) => ratioOf(trial) > MAX_RATIO);
    const [cheapest] = broken.sort((a, b) => a.unknowns - b.unknowns);
    return [
      name,
      broken.length > 0 || inflation > MAX_INFLATION ? 'yes' : 'no',
      figure(inflation),
      harmed.length > 0 ? figure(ratioOf(harmed[0])) : '',
      broken.length > 0
        ? `${describe(cheapest)}: ${figure(cheapest.error)} for ${figure(cheapest.estimate)}`
        : '',
    ];
  });
  const header = ['constant', 'needed', 'typical estimate', 'worst ratio', 'the cheapest failure'];
  printTable('With one constant disabled', header, rows);
  return rows.every(([, isNeeded]) => isNeeded === 'yes');
}

async function main(parameters: string[]): Promise<void> {
  if (parameters.join() === 'stacks') {
    if (!(await reportStacks())) process.exitCode = 1;
    return;
  }
  for (const parameter of parameters.filter((each) => each !== '--converge')) {
    const [name, value] = parameter.split('=');
    if (!Object.hasOwn(ESTIMATE, name) || !value || Number.isNaN(Number(value)))
      throw new Error(`Expected stacks, --converge or constant=value, but received ${parameter}`);
    Object.assign(ESTIMATE, { [name]: Number(value) });
  }
  if (parameters.includes('--converge')) await writeConverged();
  const endings: Ending[] = [];
  for (const source of loadCases()) {
    console.error(source.name);
    endings.push(...(await endingsOf(source)));
  }
  const verdicts = [reportRatios(endings.flatMap(trialsOf)), reportConstants(endings)];
  if (verdicts.includes(false)) process.exitCode = 1;
}

void main(process.argv.slice(2));
