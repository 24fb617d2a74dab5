// `faddeeva spectrum` streams line lists through the library's simulation, and writes a CSV and an
// optional plot.
import { basename } from 'node:path';

import type { SimulationOptions } from '../spectrum';
import { MOLAR_MASSES } from '../spectrum/molar-masses';
import { type Job, readJob } from '../spectrum/simulate/job';
import { simulate } from '../spectrum/simulate/simulation';
import { axisHeading, curvesOf, SYMBOLS } from './columns';
import { csv } from './csv';
import { isSameFile, STDIO_PATH } from './files';
import { spell } from './flags';
import { batchesOf, findInputs, type Input } from './inputs';
import { printMessage } from './messages';
import { collide, findTarget, type Output, type Target, writeAll } from './outputs';
import { plot } from './plot';
import { eraseProgress, type Report, startStage } from './progress';
import { readRequest, type Request } from './request';

async function findTargets(request: Request, inputs: Input[]): Promise<[Target, Target?]> {
  const sources = inputs.flatMap((input) => (input.header ? [input, input.header] : [input]));
  async function find(path: string): Promise<Target> {
    const target = await findTarget(path);
    const source = sources.find(({ stats }) => stats.isFile() && isSameFile(stats, target.stats));
    if (source) throw new Error(`Cannot write ${target.name}: it is an input, as ${source.name}`);
    return target;
  }
  const csvTarget = await find(request.out);
  if (request.plot === undefined) return [csvTarget];
  const plotTarget = await find(request.plot);
  if (collide(csvTarget, plotTarget))
    throw new Error(`The CSV and the plot would both go to ${plotTarget.name}: give another --out`);
  return [csvTarget, plotTarget];
}

function conditions(options: SimulationOptions, { temperature, pressure, unit }: Job): string {
  const { moleFractions = {}, length, slit } = options;
  const short = (value: number): number => Number(value.toPrecision(6));
  return [
    `${temperature} K`,
    `${short(pressure)} atm`,
    ...Object.entries(moleFractions).map(([gas, fraction]) => `${gas} = ${short(fraction)}`),
    ...(length === undefined ? [] : [`path ${short(length)} cm`]),
    ...(slit ? [`${String(slit.shape)} slit of ${slit.fwhm} ${SYMBOLS[unit]}`] : []),
  ].join(', ');
}

/**
 * The library's error would suggest this option, for which there is no flag. Every isotopologue
 * with a mass also has a partition sum.
 */
function molarMass(molecule: number, isotopologue: number): number {
  const mass = MOLAR_MASSES[molecule]?.[isotopologue];
  if (mass !== undefined) return mass;
  throw new Error(`No mass is built in for molecule ${molecule}, isotopologue ${isotopologue}`);
}

function jobOf({ options, statesPressureUnit }: Request): Job {
  let report: Report | undefined;
  const onProgress: Report = (fraction) => (report ??= startStage('summing'))(fraction);
  const caller = { spell, separatesGases: true, statesPressureUnit };
  return readJob({ ...options, molarMass, onProgress }, caller);
}

export async function runSpectrum(args: string[]): Promise<void> {
  const request = readRequest(args);
  const job = jobOf(request);
  const inputs = await findInputs(request.files);
  const [csvTarget, plotTarget] = await findTargets(request, inputs);
  const warnings = [...request.warnings];
  try {
    const simulation = await simulate(batchesOf(inputs, request.isotopologues, warnings), job);
    warnings.push(...simulation.warnings);
    const axis = { ...simulation.axis, ...axisHeading(job.unit) };
    const curves = curvesOf(simulation, job.quantity, job.unit);

    eraseProgress();
    // Show no bar while writing to a stream: the rows may go to the terminal and mix with it.
    const report = csvTarget.isReplaced ? startStage('writing') : undefined;
    const outputs: Output[] = [[csvTarget, csv(axis, curves, report)]];
    if (plotTarget) {
      const title = inputs
        .map(({ path, name }) => (path === STDIO_PATH ? name : basename(path)))
        .join(', ');
      const note = conditions(request.options, job);
      outputs.unshift([plotTarget, [plot(axis, curves, title, note, request.isLogarithmic)]]);
    }
    await writeAll(outputs);
  } finally {
    eraseProgress();
  }
  for (const warning of warnings) printMessage(`warning: ${warning}`);
}
