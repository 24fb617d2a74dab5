// Ewald's splitting of the Green's function, and a grid that resolves its smooth part.
//
// With H = k/2E, the short-range part falls as exp(H² − r²E²), and the spectrum of the rest as
// exp(H² − |K|²/4E²). A B-spline of order w on n cells gives wave m an alias of (m/(n − m))ʷ, and
// its derivative one of a power less.
import { length } from '../../../math/vector';
import type { Problem } from '../../problem';
import { SPLITTING_GROWTH } from '../../tuning';

export interface Splitting {
  /** E */
  e: number;
  /** Past this the short-range part is dropped. */
  cutoff: number;
  /** Of the B-splines. */
  order: number;
  /** Along a₁, a₂ and z. */
  cells: number[];
  /** Half the grid's period in z. */
  reach: number;
}

/** The rounding error of the two parts, which cancel, in units of exp(H²). */
const ROUNDING = 100 * Number.EPSILON;
/** Along one axis. No grid with more could be held. */
const MOST_CELLS = 2 ** 16;

const TRANSFORMABLE = Array.from({ length: 11 }, (_, threes) =>
  Array.from({ length: 17 }, (_, twos) => 2 ** twos * 3 ** threes),
)
  .flat()
  .filter((cells) => cells >= 4 && cells <= MOST_CELLS)
  .sort((a, b) => a - b);

/** The greatest cutoff whose parts do not cancel too much. */
export function longestCutoff(k: number, tolerance: number): number {
  const growth = Math.min(SPLITTING_GROWTH, Math.max(1, Math.log(tolerance / ROUNDING)));
  return (2 * Math.sqrt(growth * (growth - Math.log(tolerance)))) / k;
}

/** The waves at which the alias is checked, over half the grid's band. */
const CHECKS = 64;

function cellsAlong(
  period: number,
  k: number,
  e: number,
  order: number,
  tolerance: number,
): number {
  const resolves = (cells: number): boolean => {
    for (let check = CHECKS; check > 0; check--) {
      const m = (cells * check) / (2 * CHECKS);
      // The Bloch vector moves a wave by up to half a step.
      const wave = (2 * Math.PI * Math.max(0, m - 0.5)) / period;
      const size = (k * k - wave * wave) / (4 * e * e);
      if (size + (order - 1) * Math.log(m / (cells - m)) > Math.log(tolerance)) return false;
    }
    return true;
  };
  return TRANSFORMABLE.find(resolves) ?? Infinity;
}

/** `height` is that of all the bodies together. */
export function splittingFor(
  { k, lattice }: Problem,
  height: number,
  cutoff: number,
  order: number,
  tolerance: number,
): Splitting {
  const digits = -Math.log(tolerance);
  const e = Math.sqrt((digits + Math.hypot(digits, k * cutoff)) / 2) / cutoff;
  const reach = height + cutoff;
  const cells = [...lattice.periods.map(length), 2 * reach].map((period) =>
    cellsAlong(period, k, e, order, tolerance),
  );
  return { e, cutoff, order, cells, reach };
}
