// Bearing faces: the horizontal faces at the very bottom or top of a surface. A body may rest on a
// substrate with one, so remeshing and coarsening keep it in its plane, and move nothing beyond that.
import type { Steps } from '../../backend/steps';
import type { Vector } from '../../math/vector';
import { type Corners, cornersOf, type Surface } from './surface';

/** A point lies in a plane if it is within this fraction of the surface's height, for rounding. */
const IN_PLANE = 1e-6;

export class BearingPlanes {
  /** `base` and `top` are the planes' z, or −Infinity and Infinity on a side with no such face. */
  private constructor(
    private readonly base: number,
    private readonly top: number,
    private readonly tolerance: number,
  ) {}

  static *of(surface: Surface): Steps<BearingPlanes> {
    let [low, high] = [Infinity, -Infinity];
    for (const triangle of surface.triangles) {
      for (const [, , z] of cornersOf(surface, triangle))
        [low, high] = [Math.min(low, z), Math.max(high, z)];
      yield;
    }
    const tolerance = IN_PLANE * (high - low);
    let [base, top] = [-Infinity, Infinity];
    for (const triangle of surface.triangles) {
      const corners = cornersOf(surface, triangle);
      if (liesAt(corners, low, tolerance)) base = low;
      if (liesAt(corners, high, tolerance)) top = high;
      yield;
    }
    return new BearingPlanes(base, top, tolerance);
  }

  /** Whether a triangle lies in one of the planes. */
  hold(corners: Corners): boolean {
    return liesAt(corners, this.base, this.tolerance) || liesAt(corners, this.top, this.tolerance);
  }

  /** Whether a point lies beyond one of the planes. */
  exclude([, , z]: Vector): boolean {
    return z < this.base - this.tolerance || z > this.top + this.tolerance;
  }

  /** A step from a point, with its vertical part cut short at the planes. */
  limit([, , from]: Vector, [x, y, z]: Vector): Vector {
    return [x, y, Math.max(this.base - from, Math.min(this.top - from, z))];
  }
}

function liesAt(corners: Corners, level: number, tolerance: number): boolean {
  return corners.every((corner) => Math.abs(corner[2] - level) <= tolerance);
}
