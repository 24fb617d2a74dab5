// The terms exp(iK·r)/2Aκ that the Green's function leaves out at and beside a Wood anomaly.
//
// Each grazing order gets an unknown α, and the field a wave −α·exp(iK·x). Its row says that 2Aκα
// is the spectrum of σ at K, which holds at κ = 0 too.
import { modulus, multiply, subtract, times } from '../../math/complex';
import type { Complex } from '../../types';
import { addMultiple, gmres, innerProduct, type LinearOperator, normOf } from '../linear/gmres';
import type { Problem } from '../problem';
import type { Steps } from '../../backend/steps';
import type { Surfaces } from './surfaces';

export interface Unknowns {
  /** The coefficients of σ. */
  x: Float64Array;
  /** α, for each grazing order. */
  amplitudes: Complex[];
}

/** An order's column and row, and the factors that give both the size of the others. */
interface Border {
  column: Float64Array;
  row: Float64Array;
  diagonal: Complex;
  columnScale: number;
  rowScale: number;
}

function* bordersOf({ grazing, lattice }: Problem, surfaces: Surfaces): Steps<Border[]> {
  const borders: Border[] = [];
  for (const { wave, rate } of surfaces.size > 0 ? grazing : []) {
    const column = yield* surfaces.expandWave([...wave, 0], { combined: true });
    const row = yield* surfaces.expandWave([...wave, 0], { combined: false });
    const [diagonal, columnScale] = [times(2 * lattice.area, rate), 1 / normOf(column)];
    const rowScale = 1 / Math.max(normOf(row), modulus(diagonal) * columnScale);
    borders.push({ column, row, diagonal, columnScale, rowScale });
  }
  return borders;
}

function join({ x, amplitudes }: Unknowns): Float64Array {
  const [size, total] = [x.length / 2, x.length / 2 + amplitudes.length];
  const joined = new Float64Array(2 * total);
  joined.set(x.subarray(0, size));
  joined.set(x.subarray(size), total);
  amplitudes.forEach(({ re, im }, i) => ([joined[size + i], joined[total + size + i]] = [re, im]));
  return joined;
}

function divide(joined: Float64Array, size: number): Unknowns {
  const total = joined.length / 2;
  const x = new Float64Array(2 * size);
  x.set(joined.subarray(0, size));
  x.set(joined.subarray(total, total + size), size);
  const amplitudes = Array.from({ length: total - size }, (_, i) => ({
    re: joined[size + i],
    im: joined[total + size + i],
  }));
  return { x, amplitudes };
}

/** Solves the equation for the incident wave, from a first guess. */
export function* solveWithGrazing(
  problem: Problem,
  surfaces: Surfaces,
  operator: LinearOperator,
  guess: Unknowns,
  tolerance: number,
): Steps<Unknowns> {
  const borders = yield* bordersOf(problem, surfaces);
  const zero = { re: 0, im: 0 };
  const unscaled = (joined: Float64Array): Unknowns => {
    const { x, amplitudes } = divide(joined, surfaces.size);
    return { x, amplitudes: amplitudes.map((alpha, i) => times(borders[i].columnScale, alpha)) };
  };
  function* apply(joined: Float64Array): Steps<Float64Array> {
    const { x, amplitudes } = unscaled(joined);
    const result = yield* operator.apply(x);
    const rows = borders.map(({ column, row, diagonal, rowScale }, i) => {
      addMultiple(result, amplitudes[i], column);
      return times(rowScale, subtract(innerProduct(row, x), multiply(diagonal, amplitudes[i])));
    });
    return join({ x: result, amplitudes: rows });
  }
  const side = yield* surfaces.expandWave(problem.incident, { combined: true });
  const start = borders.map(({ columnScale }, i) =>
    times(1 / columnScale, guess.amplitudes[i] ?? zero),
  );
  return unscaled(
    yield* gmres(
      { apply },
      join({ x: side, amplitudes: borders.map(() => zero) }),
      join({ x: guess.x, amplitudes: start }),
      tolerance,
    ),
  );
}
