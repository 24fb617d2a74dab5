// The worst known error of each case, in measurements/accuracy.json.
import { readMeasurement, writeMeasurement } from '../figures/measurements';

export interface WorstCase {
  /** In ε, or for `faddeeva/quad` as a plain relative error. */
  error: number;
  /** The arguments, joined by commas. JSON's numbers would lose the sign of a zero. */
  argument: string;
  backend: string;
}

/** The key is a case's name and its measure, such as `erf-complex normwise`. */
export type WorstCases = Partial<Record<string, WorstCase>>;

export const readWorstCases = (): WorstCases => readMeasurement('accuracy');

export const writeWorstCases = (cases: WorstCases): Promise<void> =>
  writeMeasurement('accuracy', cases);

export const formatArgument = (argument: number[]): string =>
  argument.map((value) => (Object.is(value, -0) ? '-0' : String(value))).join(', ');

export const parseArgument = (text: string): number[] => text.split(',').map(Number);

export function worstOf(cases: WorstCases, key: string): WorstCase {
  const worst = cases[key];
  if (!worst) throw new Error(`No worst case of ${key} is recorded. Run \`npm run sweep\`.`);
  return worst;
}
