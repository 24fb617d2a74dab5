// Chooses the method for each point, by its distance from the array.
//
// Distances fall into zones, two to an octave. Each method offers its cost and its loss to
// cancellation for a zone, and the cheapest sound offer is planned when a point first needs it.
// So a point's bits depend on no other point.
import { withCode } from '../arguments/errors';
import { modulus } from '../math/complex';
import { decayOf, type Geometry, lengthOf, waveVector } from './geometry';
import { type Pauses, Writer } from './layout';
import { ewald } from './methods/ewald';
import { integral } from './methods/integral';
import type { MethodName, Offer, Problem, Zone } from './methods/method';
import { cylinderSpectral, planeSpectral } from './methods/spectral';
import { attenuated, windowed } from './methods/windowed';
import {
  BASE_DECAY_LENGTHS,
  BASE_FRESNEL_PHASE,
  HARMLESS_LOSS,
  ROUNDING_ERROR,
  ROW_DECAY,
  SPARE_DIGITS,
} from './tuning';

/** 256 MB, for one plan and for all that are kept. */
const MOST_DOUBLES = 2 ** 25;
/** Below this zone, the distance counts as zero. */
const LOWEST_ZONE = -40;

type Anomalies = Pick<Problem, 'clearance' | 'grazing'>;

function describeProblem(geometry: Geometry, tolerance: number, { clearance, grazing }: Anomalies): Problem {
  const { k, kind, period, area, bloch1 } = geometry;
  const wavenumbers = [-1, 0, 1].flatMap((m) =>
    [-1, 0, 1].map((n) => lengthOf(waveVector(geometry, m, n))),
  );
  const rowDecay = decayOf((Math.PI * bloch1.hi) / 2 / period, k);
  const rowGap =
    kind === 'lattice' && ((rowDecay - k.im) * area) / period > ROW_DECAY ? area / period : 0;
  return {
    ...geometry,
    rowDecay,
    rowGap,
    clearance,
    grazing,
    digits: Math.log(1 / tolerance) + SPARE_DIGITS,
    allowedLoss: Math.log(tolerance / (ROUNDING_ERROR * Number.EPSILON)),
    slowestDecay: decayOf(Math.min(...wavenumbers), k),
    baseHeight:
      kind === 'lattice' && rowGap === 0
        ? period / 2
        : Math.min(
            period / 2,
            BASE_DECAY_LENGTHS / rowDecay,
            Math.sqrt((BASE_FRESNEL_PHASE * period) / modulus(k)),
          ),
  };
}

export function tooLarge(what: string): RangeError {
  return withCode(new RangeError(what), 'ERR_GREEN_TOO_LARGE');
}

export class Planner {
  readonly problem: Problem;
  private readonly choices = new Map<number, Offer>();
  private readonly offersByKey = new Map<string, Offer>();
  private readonly plans = new Map<Offer, Float64Array>();

  constructor(
    geometry: Geometry,
    readonly tolerance: number,
    private readonly method: MethodName | 'auto',
    anomalies: Anomalies,
  ) {
    this.problem = describeProblem(geometry, tolerance, anomalies);
  }

  /** These methods serve only part of the base zone, so when forced they get the finer zones. */
  private get dividesBase(): boolean {
    return this.method === 'spectral' || (this.method === 'ewald' && this.problem.kind === 'chain');
  }

  /** The same array, by the best methods for another tolerance. */
  withTolerance(tolerance: number): Planner {
    return new Planner(this.problem, tolerance, 'auto', this.problem);
  }

  /** The zone of a point in the kernels' frame. One that is not finite gives NaN in any zone. */
  zoneOf(x: number, y: number, z: number): number {
    const { kind, rowGap, b2, baseHeight } = this.problem;
    let across = kind === 'chain' ? y : 0;
    if (rowGap > 0) {
      const v = x * b2.x.hi + y * b2.y.hi;
      across = (v - Math.round(v)) * rowGap;
    }
    const ratio = (across * across + z * z) / (baseHeight * baseHeight);
    if (!(ratio < 1e300 && Number.isFinite(x + y))) return NaN;
    if (ratio <= 1 && !this.dividesBase) return LOWEST_ZONE;
    return Math.max(LOWEST_ZONE, Math.ceil(Math.log2(ratio)));
  }

  /** Throws if no method can serve the zone. */
  offerFor(index: number): Offer {
    let offer = this.choices.get(index);
    if (offer === undefined) {
      const edge = (step: number): number => this.problem.baseHeight * 2 ** (step / 2);
      const lowest = { low: 0, high: edge(this.dividesBase ? index : 0) };
      const best = this.choose(
        index === LOWEST_ZONE ? lowest : { low: edge(index - 1), high: edge(index) },
      );
      offer = this.offersByKey.get(best.key) ?? best;
      this.offersByKey.set(best.key, offer);
      this.choices.set(index, offer);
    }
    return offer;
  }

  *planOf(offer: Offer): Pauses<Float64Array> {
    let plan = this.plans.get(offer);
    if (plan === undefined) {
      const kept = [...this.plans.values()].reduce((sum, { length }) => sum + length, 0);
      if (kept + offer.doubles > MOST_DOUBLES) this.plans.clear();
      const writer = new Writer(this.problem);
      writer.reserve(offer.doubles);
      yield* offer.write(writer);
      this.plans.set(offer, (plan = writer.finish()));
    }
    return plan;
  }

  private choose(zone: Zone): Offer {
    const { problem, method, tolerance } = this;
    const { kind, rowGap, k, allowedLoss } = problem;
    const offers = [
      kind !== 'chain' && planeSpectral,
      (kind === 'chain' || rowGap > 0) && cylinderSpectral,
      ewald,
      kind === 'lattice' ? windowed : integral,
      k.im > 0 && attenuated,
    ]
      .flatMap((make) => (make ? [make(problem, zone)] : []))
      .filter(({ name }) => method === 'auto' || name === method);

    const sound = offers.filter(({ loss }) => loss <= allowedLoss);
    // Ewald's splitting spends what a loose tolerance allows, and must not be charged for that.
    const harmless = Math.max(HARMLESS_LOSS, allowedLoss - HARMLESS_LOSS);
    const price = ({ nanoseconds, loss }: Offer): number =>
      nanoseconds * Math.exp(2 * Math.max(0, loss - harmless));
    const best = sound
      .filter(({ doubles }) => doubles <= MOST_DOUBLES)
      .sort((a, b) => price(a) - price(b))
      .at(0);
    if (best) return best;

    const where = `at distances of ${zone.low.toPrecision(2)} to ${zone.high.toPrecision(2)} from the array`;
    const fewest = Math.min(...sound.map(({ terms }) => terms));
    if (fewest < Infinity) {
      throw tooLarge(
        `The sum ${where} needs ${fewest.toExponential(1)} terms, past the limit of ${MOST_DOUBLES / 2 ** 17} MB for a plan`,
      );
    }
    const message =
      method === 'auto'
        ? `No method can keep the tolerance ${tolerance} ${where}`
        : `The ${method} method cannot keep the tolerance ${tolerance} ${where}. Use 'auto'.`;
    throw withCode(new RangeError(message), 'ERR_GREEN_METHOD');
  }
}
