// The built-in partition sums: a fit of TIPS-2025 (Gamache et al., JQSRT 345, 109568).
import { mismatch } from '../arguments/errors';
import { readNumber } from '../arguments/options';
import {
  COEFFICIENT_UNIT,
  FIRST_KELVIN,
  PARTITION_FITS,
  STEP_KELVIN,
} from '../math/tables/partition-sums';

type Piece = [first: number, last: number, ...coefficients: number[]];

const parsed: Partial<Record<string, Piece[]>> = {};

function piecesOf(molecule: number, isotopologue: number): Piece[] {
  const key = `${molecule},${isotopologue}`;
  const text = PARTITION_FITS[key];
  if (text === undefined) {
    throw mismatch(
      'the isotopologue',
      'one whose partition sum is built in',
      `molecule ${molecule}, isotopologue ${isotopologue}. A spectrum of it needs the option partitionSum`,
    );
  }
  return (parsed[key] ??= JSON.parse(text) as Piece[]);
}

/** Q at one of the published temperatures. */
function fitted(pieces: Piece[], kelvin: number): number {
  const [first, last, ...coefficients] = pieces[pieces.findIndex((piece) => kelvin <= piece[1])];
  const angle = Math.acos((2 * Math.log(kelvin / first)) / (Math.log(last / first) || 1) - 1);
  const series = coefficients.reduce((total, value, n) => total + value * Math.cos(n * angle), 0);
  return Math.exp(COEFFICIENT_UNIT * series);
}

/**
 * The total internal partition sum Q of an isotopologue, by HITRAN's numbers, at a temperature in
 * kelvin. It is within 1e-4 of TIPS-2025 (Gamache et al., JQSRT 345, 109568) from 70 K up, and
 * within 1e-3 from 10 K. A temperature outside that table is an error that gives its range.
 */
export function partitionSum(molecule: number, isotopologue: number, temperature: number): number {
  const pieces = piecesOf(
    readNumber(molecule, 'molecule', 'a whole number', Number.isInteger),
    readNumber(isotopologue, 'isotopologue', 'a whole number', Number.isInteger),
  );
  const [lowest, highest] = [pieces[0][0], pieces[pieces.length - 1][1]];
  readNumber(
    temperature,
    'temperature',
    `from ${lowest} to ${highest} K, the range of the partition sum of molecule ${molecule}, isotopologue ${isotopologue}`,
    (kelvin) => kelvin >= lowest && kelvin <= highest,
  );
  // The table is meant to be read by Lagrange's formula, with two temperatures on either side.
  const below = Math.floor(temperature / STEP_KELVIN);
  const nodes = [below - 1, below, below + 1, below + 2]
    .map((index) => index * STEP_KELVIN || FIRST_KELVIN)
    .filter((kelvin) => kelvin >= lowest && kelvin <= highest);
  let total = 0;
  for (const node of nodes) {
    let weight = 1;
    for (const other of nodes) if (other !== node) weight *= (temperature - other) / (node - other);
    total += weight * fitted(pieces, node);
  }
  // Over the first, long step in ln T, the parabola may dip. A partition sum never does.
  return temperature < STEP_KELVIN ? Math.max(total, fitted(pieces, lowest)) : total;
}
