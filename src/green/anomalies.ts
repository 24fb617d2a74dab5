// Wood anomalies: an order with |K| = k grazes the array, and the Green's function is infinite.
import { outOfRange, withCode } from '../arguments/errors';
import { chords, orderGrid } from './enumerate';
import { type Geometry, lengthOf, waveVector } from './geometry';

/** Without much loss, a lattice cell of more wavelengths needs more terms than any sum may have. */
const MOST_WAVELENGTHS = 2 ** 14;

/** The order whose |K| is nearest to Re k, and by how much it misses. */
function nearestOrder(geometry: Geometry): { m: number; n: number; miss: number } {
  const { k, period, bloch1, kind } = geometry;
  let nearest = { m: 0, n: 0, miss: Infinity };
  const consider = (m: number, n: number): void => {
    const miss = Math.abs(lengthOf(waveVector(geometry, m, n)) - k.re);
    if (miss < nearest.miss) nearest = { m, n, miss };
  };
  if (kind === 'lattice') {
    for (const [m, from, to] of chords(orderGrid(geometry), k.re, 1)) {
      for (const n of [Math.floor(from), Math.ceil(from), Math.floor(to), Math.ceil(to)])
        consider(m, n);
    }
  } else {
    for (const side of [1, -1])
      consider(Math.round((side * k.re * period) / (2 * Math.PI) - bloch1.hi / 4), 0);
  }
  return nearest;
}

/**
 * The distance of Re k from the nearest anomaly. Throws if that is lost in the rounding of
 * numbers of the size `scale`, as it is for k = 2π/period.
 */
export function distanceFromAnomaly(geometry: Geometry, scale: number): number {
  const { k, kind, period } = geometry;
  const wavelengths = (k.re * period) / (2 * Math.PI);
  if (kind === 'lattice' && wavelengths > MOST_WAVELENGTHS) {
    if (k.im > 0) return 0;
    throw outOfRange(
      'the shorter period, in wavelengths,',
      `at most ${MOST_WAVELENGTHS}`,
      wavelengths,
    );
  }
  const { m, n, miss } = nearestOrder(geometry);
  if (Math.hypot(miss, k.im) > 4 * Number.EPSILON * scale) return miss;
  const message = `k = ${k.re} is at a Wood anomaly: the order ${geometry.nameOrder(m, n)} grazes the array. Change k, or the angle or Bloch vector, a little.`;
  throw withCode(new RangeError(message), 'ERR_WOOD_ANOMALY');
}
