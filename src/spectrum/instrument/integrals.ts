// The integrals of a curve times an instrument function that is centred on each of many points.
//
// The points and the curve are divided in boxes, whose width is a power of two, so that their ends
// are exact. Where one polynomial follows the function over all the offsets between two boxes, the
// curve's moments give one polynomial for all the points. Otherwise both boxes are halved, until
// the curve's has so few segments that each is integrated by itself. No choice depends on the other
// points, so neither do the bits.
import { firstFrom } from '../../math/search';
import { Box, type Curve } from './box';
import { integralOf, interpolate, type Piece, polynomialAt } from './piece';
import type { Piecewise } from './piecewise';
import { SUM_TOLERANCE } from './shape';

// These are chosen, and change only the time and the memory.
const FEW_SEGMENTS = 5;
/** A box keeps its halves if it has this many segments, or is this share of the FWHM wide. */
const WORTH_KEEPING = { segments: 32, width: 1 / 8 };

/** A box of this share of the FWHM, or of the curve, adds too little for its error to count. */
const NEGLIGIBLE_WIDTH = 2 ** -40;

/** The function's derivatives at the distance between two boxes, by half their width. */
function derivativesOf({ powers }: Piece): number[] {
  let factor = 1;
  return powers.map((power, n) => power * (n > 0 ? (factor *= n / 2) : 1));
}

/** The integrals are over offsets in units of `fwhm`. The points ascend. */
export function integrals(
  curve: Curve,
  points: Float64Array,
  response: Piecewise,
  fwhm: number,
): Float64Array {
  const { x, y } = curve;
  const { pieces, terms } = response;
  const sums = new Float64Array(points.length);
  const smallest = NEGLIGIBLE_WIDTH * Math.min(fwhm, x[x.length - 1] - x[0]);
  /** By depth in the tree, and by distance in boxes. It is null where no polynomial will do. */
  const known: Map<number, number[] | null>[] = [];
  const series = new Float64Array(terms);

  function segmentBySegment(box: Box, point: number): number {
    const lowest = Math.max((point - (box.low + box.width)) / fwhm, response.low);
    const highest = Math.min((point - box.low) / fwhm, response.high);
    let total = 0;
    let k = response.indexOf(lowest);
    for (let i = box.last; i > box.first; i--) {
      const near = point - x[i];
      const far = point - x[i - 1];
      const end = Math.min(far / fwhm, highest);
      const rise = y[i - 1] - y[i];
      for (let from = Math.max(near / fwhm, lowest); from < end;) {
        while (pieces[k].high <= from) k++;
        const to = Math.min(pieces[k].high, end);
        total += integralOf(
          pieces[k],
          from,
          to,
          y[i] + rise * ((from * fwhm - near) / (far - near)),
          y[i] + rise * ((to * fwhm - near) / (far - near)),
        );
        from = to;
      }
    }
    return total;
  }

  function derivativesOver(from: number, to: number, width: number): number[] | null {
    const piece =
      width <= smallest
        ? interpolate(response.at, from, to, 1, 0)
        : response.asOnePiece(from, to, SUM_TOLERANCE);
    return piece ? derivativesOf(piece) : null;
  }

  function addToSeries(derivatives: number[], moments: number[]): void {
    for (let j = 0; j < derivatives.length; j++) {
      let total = 0;
      for (let n = j; n < derivatives.length; n++) total += derivatives[n] * moments[n - j];
      series[j] += total;
    }
  }

  function halvesOf(box: Box): Box[] {
    const keeps =
      box.last - box.first >= WORTH_KEEPING.segments || box.width >= WORTH_KEEPING.width * fwhm;
    return keeps ? (box.halves ??= box.split()) : box.split();
  }

  /** Adds the boxes' share to the points from `start` to before `end`, in the box from `low`. */
  function visit(low: number, start: number, end: number, boxes: Box[], depth: number): void {
    if (start === end) return;
    const { width } = boxes[0];
    const byDistance = (known[depth] ??= new Map<number, number[] | null>());
    const halves: Box[] = [];
    let hasSeries = false;
    for (const box of boxes) {
      const distance = Math.round((low - box.low) / width);
      const from = ((distance - 1) * width) / fwhm;
      const to = ((distance + 1) * width) / fwhm;
      if (from >= response.high || to <= response.low) continue;
      let derivatives = byDistance.get(distance);
      if (derivatives === undefined)
        byDistance.set(distance, (derivatives = derivativesOver(from, to, width)));
      if (derivatives) {
        if (!hasSeries) series.fill(0);
        hasSeries = true;
        addToSeries(derivatives, box.moments(terms));
      } else if (box.last - box.first <= FEW_SEGMENTS) {
        for (let i = start; i < end; i++) sums[i] += segmentBySegment(box, points[i]);
      } else {
        for (const half of halvesOf(box)) halves.push(half);
      }
    }
    if (hasSeries) {
      for (let j = 0, factor = width / fwhm / 2; j < terms; factor /= ++j) series[j] *= factor;
      for (let i = start; i < end; i++)
        sums[i] += polynomialAt(series, (2 * (points[i] - low)) / width - 1);
    }
    if (halves.length > 0) {
      const middle = low + width / 2;
      const cut = firstFrom(points, middle, start, end);
      visit(low, start, cut, halves, depth + 1);
      visit(middle, cut, end, halves, depth + 1);
    }
    // Later points cannot reach these.
    for (const box of boxes) if ((low - box.low) / fwhm >= response.high) box.halves = undefined;
  }

  const extent = Math.max(-x[0], x[x.length - 1]);
  let half = 1;
  while (half <= extent) half *= 2;
  visit(-half, 0, points.length, [new Box(curve, -half, 2 * half, 0, x.length - 1)], 0);
  return sums;
}
