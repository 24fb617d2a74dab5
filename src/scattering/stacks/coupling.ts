// Couples the bodies' currents to planar stacks, with no new Green's function.
//
// Each order and polarization that the stacks return adds a term of rank one or two to the matrix of
// the array in the host alone. Near a mode of the bare stacks that term has a pole, so its two
// coefficients become unknowns that border the matrix.
import type { Steps } from '../../backend/steps';
import { add, modulus, multiply, times, ZERO } from '../../math/complex';
import type { Complex } from '../../types';
import type { Basis } from '../electromagnetic/basis';
import { type Linear, S_AND_P } from '../electromagnetic/polarization';
import { addToEntry, type System } from '../linear/lu';
import { STACK_ORDERS } from '../tuning';
import { type Background, backgroundOf } from './background';
import { type Channel, channelOf, responseOf } from './channel';
import { type CoreWaves, coreWavesOf } from './core-waves';
import { type Cutoff, isInTail, TAIL_WEIGHT } from './cutoff';
import { type FloquetOrder, isSpecular, ordersWithin } from './floquet';
import type { State } from './layers';
import { addOuterProducts, type Term } from './outer-products';
import { batchesOf, forEachBlock, type Projection, Projector } from './projector';
import type { Structure } from './structure';

/** A channel with a smaller determinant gets unknowns, since eliminating it would lose digits. */
const MIN_DETERMINANT = 1e-5;
/** The most channels that get unknowns. On a stack of permittivity −host, every high order asks. */
const MAX_BORDERED = 64;

export interface Coupling {
  structure: Structure;
  projector: Projector;
  cutoff: Cutoff;
  specular: FloquetOrder;
  /** The field with no bodies, for each incident polarization. */
  backgrounds: Record<Linear, Background>;
  /** The orders in the matrix, by increasing |K|. */
  orders: FloquetOrder[];
  /** Each of those orders' weighted matrix M⁻¹N, for s and for p. It is 0 for a bordered channel. */
  responses: Map<FloquetOrder, Complex[][][]>;
  /** The channels that have two unknowns each, after those of the currents. They are a/k. */
  bordered: Channel[];
}

export function* couplingOf(structure: Structure, basis: Basis, cutoff: Cutoff): Steps<Coupling> {
  const orders = yield* ordersWithin(structure.problem, cutoff.radius);
  const responses: Coupling['responses'] = new Map();
  const bordered: Channel[] = [];
  for (const order of basis.count > 0 ? orders : []) {
    const waves = coreWavesOf(structure, order);
    const weight = isInTail(cutoff, order) ? TAIL_WEIGHT : 1;
    const both = S_AND_P.map((polarization) => {
      const channel = channelOf(structure, waves, polarization);
      if (modulus(channel.determinant) >= MIN_DETERMINANT || bordered.length === MAX_BORDERED)
        return responseOf(channel).map((row) => row.map((entry) => times(weight, entry)));
      bordered.push(channel);
      return [0, 1].map(() => [ZERO, ZERO]);
    });
    responses.set(order, both);
    yield;
  }
  const specular = orders.find(isSpecular) as FloquetOrder;
  const [s, p] = S_AND_P.map((polarization) => backgroundOf(structure, specular, polarization));
  const projector = new Projector(structure, basis);
  return {
    structure,
    projector,
    cutoff,
    specular,
    backgrounds: { s, p },
    orders,
    responses,
    bordered,
  };
}

/** Adds a column of tests, times a weight, to a column of the system. */
function addToColumn(
  system: System,
  edges: number,
  column: number,
  { weight, test, polarization }: Omit<Term, 'source'>,
): void {
  forEachBlock(test, polarization, (block, sign, re, im) => {
    test.functions.forEach((n, i) => {
      const value = multiply(weight, { re: re[i], im: im[i] });
      addToEntry(system, block * edges + n, column, sign, value);
    });
  });
}

function* writeRightHandSides(coupling: Coupling, system: System): Steps {
  const { structure, projector, specular, backgrounds } = coupling;
  const waves = coreWavesOf(structure, specular);
  const [tests] = yield* projector.project([waves]);
  S_AND_P.forEach((polarization, side) => {
    const [lower, upper] = structure.sides.map(({ z, direction }): State => {
      const [value, slope] = backgrounds[polarization].at(z);
      return [value, times(direction, slope)];
    });
    waves.expand(lower, upper).forEach((coefficient, i) => {
      const term = { weight: times(-1, coefficient), test: tests[i], polarization };
      addToColumn(system, projector.basis.count, system.size + side, term);
    });
  });
}

/** Writes the bordered channels' columns, and their equations N·σ − M·a = 0. */
function* writeBorder({ structure, projector, bordered }: Coupling, system: System): Steps {
  const { k, lattice } = structure.problem;
  const edges = projector.basis.count;
  // These factors make every entry dimensionless, so that pivoting does not depend on the unit.
  const [unknownUnit, rowFactor] = [k, k * lattice.area];
  for (const [b, { waves, polarization, conditions, sources }] of bordered.entries()) {
    const first = 2 * edges + 2 * b;
    const [tests] = yield* projector.project([waves]);
    for (let j = 0; j < 2; j++) {
      const term = { weight: { re: unknownUnit, im: 0 }, test: tests[j], polarization };
      addToColumn(system, edges, first + j, term);
      for (let face = 0; face < 2; face++) {
        addToEntry(system, first + face, first + j, -rowFactor * unknownUnit, conditions[face][j]);
        forEachBlock(tests[j], polarization, (block, sign, re, im) => {
          tests[j].functions.forEach((n, i) => {
            const value = multiply(sources[face][j], { re: re[i], im: -im[i] });
            addToEntry(system, first + face, block * edges + n, sign * rowFactor, value);
          });
        });
      }
    }
    yield;
  }
}

/** A term of the matrix before its profiles, the `test`th and the `source`th, are projected. */
interface Entry {
  index: number;
  test: number;
  source: number;
  weight: Complex;
  polarization: Linear;
}

function entriesOf(
  { responses }: Coupling,
  { order, corrections }: CoreWaves,
  index: number,
): Entry[] {
  return (responses.get(order) as Complex[][][]).flatMap((response, p) => {
    const polarization = S_AND_P[p];
    const diagonal = corrections.map((correction, i) => {
      const weight = i < 2 ? add(correction, response[i][i]) : correction;
      return { index, test: i, source: i, weight, polarization };
    });
    const across = [0, 1].map((i) => {
      return { index, test: i, source: 1 - i, weight: response[i][1 - i], polarization };
    });
    return [...diagonal, ...across];
  });
}

/**
 * Drops the entries of decaying waves that are too weak to matter, and finds how far from each face
 * the others reach. High orders reach only the triangles near a stack, which saves most of the work.
 */
function prune(
  { structure, cutoff }: Coupling,
  batch: CoreWaves[],
  entries: Entry[],
): { kept: Entry[]; reaches: number[] } {
  const { problem, sides } = structure;
  const reaches = [-Infinity, -Infinity];
  const kept = entries.filter(({ index, test, source, weight }) => {
    const { order } = batch[index];
    const rate = order.rate.re;
    const decay = isInTail(cutoff, order) ? STACK_ORDERS.tailDecay : STACK_ORDERS.decay;
    const reflection = (modulus(weight) * 2 * problem.lattice.area * rate) / problem.k;
    const spare = (Math.log(reflection) + decay) / rate - sides[test].gap - sides[source].gap;
    if (!(spare > 0)) return false;
    for (const face of [test, source])
      reaches[face] = Math.max(reaches[face], sides[face].gap + spare);
    return true;
  });
  return { kept, reaches };
}

/** Adds the stacks' terms to the matrix, and writes its border and its right-hand sides. */
export function* writeCoupling(coupling: Coupling, system: System): Steps {
  const { structure, projector, orders } = coupling;
  if (projector.basis.count === 0) return;
  yield* writeRightHandSides(coupling, system);
  yield* writeBorder(coupling, system);
  let done = 0;
  for (const batch of batchesOf(structure, orders)) {
    const entries = batch.flatMap((waves, index) => entriesOf(coupling, waves, index));
    const { kept, reaches } = batch[0].usesMidpoints
      ? { kept: entries, reaches: undefined }
      : prune(coupling, batch, entries);
    const projections: Projection[][] = yield* projector.project(batch, reaches);
    const terms = kept.map(({ index, test, source, ...rest }) => ({
      test: projections[index][test],
      source: projections[index][source],
      ...rest,
    }));
    yield* addOuterProducts(system, projector.basis.count, terms);
    yield (done += batch.length) / orders.length;
  }
}
