// Divides space into a core, which is a slab of the host around the bodies, and a side below and
// above it. The host beyond the core counts as a layer of its side, or as the side's half-space, so
// that the rest of the code always has two stacks. All heights are relative to the solve's origin.
import type { Vector } from '../../math/vector';
import type { MeshedBody } from '../electromagnetic/bodies';
import { boundsOf } from '../geometry/surface';
import type { Problem } from '../problem';
import { HOST, type LayerStack, type Medium, type Stacks } from './read';

/**
 * Everything below or above the core. Its `z` is the core's face on that side, and a depth is a
 * distance from that face, away from the core.
 */
export interface Side extends LayerStack {
  /** The sign of z's change with depth. */
  direction: 1 | -1;
  /** The depth at which the half-space begins. */
  thickness: number;
  /** The depth to which `r` or `t` is referred: `thickness`, or that of z = 0 if no stack is given. */
  reference: number;
  /** The distance from the face to the nearest vertex. It is negative if a mesh dips below it. */
  gap: number;
}

export interface Structure {
  problem: Problem;
  /** The solve's origin, in the caller's coordinates. */
  origin: Vector;
  /** The lower side and the upper side. */
  sides: Side[];
}

/**
 * How far the core reaches beyond the bodies if no stack is nearer, in units of √(cell area). From
 * there on, a few hundred orders give the field to about 1e-7.
 */
export const CORE_MARGIN = 0.5;

/** The lowest and the highest z of a body's mesh. */
export function heightsOf({ place, surface }: MeshedBody): number[] {
  const { low, high } = boundsOf(surface.vertices);
  return [place[2] + low[2], place[2] + high[2]];
}

export function structureOf(
  problem: Problem,
  origin: Vector,
  { below, above }: Stacks,
  bodies: MeshedBody[],
): Structure {
  const heights =
    bodies.length > 0 ? bodies.flatMap(heightsOf) : [((below ?? above)?.z ?? 0) - origin[2]];
  const margin = CORE_MARGIN * Math.sqrt(problem.lattice.area);
  const sideOf = (stack: LayerStack | undefined, direction: 1 | -1): Side => {
    const extreme = Math.max(...heights.map((z) => direction * z));
    const distance = stack ? direction * (stack.z - origin[2]) - extreme : Infinity;
    const gap = Math.min(distance, margin);
    const z = stack && gap === distance ? stack.z - origin[2] : direction * (extreme + gap);
    const layers = stack ? [{ ...HOST, thickness: distance - gap }, ...stack.layers] : [];
    const thickness = layers.reduce((sum, layer) => sum + layer.thickness, 0);
    return {
      z,
      layers: layers.filter((layer) => layer.thickness > 0),
      end: stack?.end ?? HOST,
      direction,
      thickness,
      reference: stack ? thickness : -direction * (origin[2] + z),
      gap,
    };
  };
  return { problem, origin, sides: [sideOf(below, -1), sideOf(above, 1)] };
}

export function mediaOf({ sides }: Structure): Medium[] {
  return sides.flatMap(({ layers, end }) => [...layers, end]);
}

/** The media of a side down to a depth. An interface belongs to the medium nearer the core. */
export function mediaWithin({ layers, end }: Side, depth: number): Medium[] {
  let outerFace = 0;
  const last = layers.findIndex(({ thickness }) => depth <= (outerFace += thickness));
  return last < 0 ? [...layers, end] : layers.slice(0, last + 1);
}

/** An order with a larger |K| than this decays in every medium. */
export function maxWavenumberOf(structure: Structure): number {
  const permittivities = mediaOf(structure).map(({ permittivity }) => permittivity.re);
  return structure.problem.k * Math.sqrt(Math.max(1, ...permittivities));
}
