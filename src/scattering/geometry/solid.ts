// One representation for all built-in shapes: a form of about unit size, under a linear map.
import type { Steps } from '../../backend/steps';
import { length, plus, times, type Vector } from '../../math/vector';
import type { Parametric, StarShaped } from '../types';
import { anglesOf, minimizeOnSphere, spreadDirections } from './directions';
import { type Form, radialForm, UNIT_SPHERE } from './form';
import {
  apply,
  byRow,
  compose,
  determinant,
  diagonal,
  IDENTITY,
  inverseOf,
  type Matrix,
  stretchesOf,
} from './matrix';
import { type Framed, framedForm } from './parametric';
import { type BasicShape, type Placement, readLength, refuseExtremeSizes } from './shapes';

/** A built-in shape. Its points are relative to `center`. */
export interface Solid {
  kind: BasicShape['kind'];
  /** The centre in the caller's coordinates. */
  center: Vector;
  form: Form;
  /** The map from the form to the solid, which may be a reflection. */
  axes: Matrix;
  inverse: Matrix;
  /** The half-extents of an axis-aligned box that holds the solid. */
  half: Vector;
}

/** The maps that one solve has already checked, since many of its bodies may share one. */
export type CheckedMaps = Map<Parametric['point'], Framed>;

/** The number of directions that are sampled for the bounding box of a caller's function. */
const BOX_SAMPLES = 2000;
/** The factor by which that box is enlarged, since the body may reach farther between samples. */
const BOX_MARGIN = 1.1;

/** The number of the farthest samples from which the search for a body's extreme point starts. */
const REACH_STARTS = 16;

const ORIGIN: Vector = [0, 0, 0];
const UNIT_CYLINDER = /* @__PURE__ */ radialForm(
  ([x, y, z]) => 1 / Math.max(Math.sqrt(x * x + y * y), Math.abs(z)),
);
const UNIT_CUBE = /* @__PURE__ */ radialForm(
  ([x, y, z]) => 1 / Math.max(Math.abs(x), Math.abs(y), Math.abs(z)),
);

export function surfacePoint({ axes, form }: Solid, direction: Vector): Vector {
  return apply(axes, form.point(direction));
}

/** The form's gauge at a point of the solid's space. It is below 1 inside, and 1 on the surface. */
export function gauge({ inverse, form }: Solid, point: Vector): number {
  return form.gauge(apply(inverse, point));
}

export function solidVolume({ axes, form }: Solid): number {
  return Math.abs(determinant(axes) * form.volume());
}

export const isEllipsoid = ({ form }: Solid): boolean => form === UNIT_SPHERE;

/** About the ratio of the solid's least width to its greatest, however it is turned. */
export function roundnessOf({ form, axes }: Solid): number {
  const [least, greatest] = stretchesOf(compose(axes, diagonal(halfExtents(form, IDENTITY))));
  return least / greatest;
}

function starForm(radius: StarShaped['radius'], name: string): Form {
  return radialForm((direction) => {
    const [theta, phi] = anglesOf(direction);
    const value: unknown = radius(theta, phi);
    // Formatting the angles for a message is slow, so it is done only for an invalid value.
    return typeof value === 'number' && value >= 1e-30 && value <= 1e30
      ? value
      : readLength(value, `${name}.radius(${theta}, ${phi})`);
  });
}

function* framed(shape: BasicShape, name: string, checked: CheckedMaps): Steps<Framed> {
  const stretched = (form: Form, radii: Vector): Framed => ({
    center: ORIGIN,
    axes: diagonal(radii),
    form,
  });
  switch (shape.kind) {
    case 'sphere':
      return stretched(UNIT_SPHERE, [shape.radius, shape.radius, shape.radius]);
    case 'ellipsoid':
      return stretched(UNIT_SPHERE, shape.radii);
    case 'starShaped':
      return { center: ORIGIN, axes: IDENTITY, form: starForm(shape.radius, name) };
    case 'cylinder':
      return stretched(UNIT_CYLINDER, [shape.radius, shape.radius, shape.height / 2]);
    case 'box':
      return stretched(UNIT_CUBE, times(0.5, shape.size));
    case 'parametric': {
      const found = checked.get(shape.point) ?? (yield* framedForm(shape.point, `${name}.point`));
      checked.set(shape.point, found);
      return found;
    }
  }
}

function halfExtents(form: Form, axes: Matrix): Vector {
  if (form === UNIT_SPHERE) return byRow(axes, length);
  if (form === UNIT_CYLINDER) return byRow(axes, ([x, y, z]) => Math.hypot(x, y) + Math.abs(z));
  if (form === UNIT_CUBE)
    return byRow(axes, ([x, y, z]) => Math.abs(x) + Math.abs(y) + Math.abs(z));
  const points = spreadDirections(BOX_SAMPLES).map((each) => apply(axes, form.point(each)));
  return byRow(
    axes,
    (_, axis) => BOX_MARGIN * Math.max(...points.map((point) => Math.abs(point[axis]))),
  );
}

/** How far the solid reaches from its centre, upward or downward. */
export function reachAlongZ(solid: Solid, direction: 1 | -1): number {
  if ([UNIT_SPHERE, UNIT_CYLINDER, UNIT_CUBE].includes(solid.form)) return solid.half[2];
  const drop = (each: Vector): number => -direction * surfacePoint(solid, each)[2];
  const samples = spreadDirections(BOX_SAMPLES).map((start) => ({ start, value: drop(start) }));
  const spacing = Math.sqrt((4 * Math.PI) / BOX_SAMPLES);
  const minima = samples
    .sort((a, b) => a.value - b.value)
    .slice(0, REACH_STARTS)
    .map(({ start }) => minimizeOnSphere(drop, start, spacing, 1e-5).value);
  return -Math.min(...minima);
}

export function* solidOf(
  { shape, matrix, center }: Placement<BasicShape>,
  name: string,
  checked: CheckedMaps = new Map(),
): Steps<Solid> {
  const own = yield* framed(shape, name, checked);
  const axes = compose(matrix, own.axes);
  const half = halfExtents(own.form, axes);
  if (matrix !== IDENTITY) refuseExtremeSizes(half, name);
  return {
    kind: shape.kind,
    center: plus(center, apply(matrix, plus(shape.center, own.center))),
    form: own.form,
    axes,
    inverse: compose(inverseOf(own.axes), inverseOf(matrix)),
    half,
  };
}
