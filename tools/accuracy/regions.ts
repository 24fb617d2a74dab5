// Samplers of test points: uniform regions, the kernels' region borders, and extreme magnitudes.
import { LEVEL_HEIGHTS, LEVEL_STEPS, LEVEL_WIDTHS } from '../../src/math/tables/cells';
import type { Random } from '../harness/random';

export type Regions = Record<string, (random: Random) => number[]>;

function polar(radius: number, angle: number): number[] {
  return [radius * Math.cos(angle), radius * Math.sin(angle)];
}

const tiny = (r: Random): number =>
  r.pick([0, r.decades(-323, -20), r.decades(-25, -1), r.decades(-4, -1)]);
const cellBorder = (r: Random): number => r.beside((Math.floor(r.uniform(0, 112)) + 0.5) / 16);
/** A point on a border between two cells of native/faddeeva/cells.hpp, or on a level's edge. */
function storedCellBorder(r: Random): number[] {
  const level = r.pick([0, 1, 2, 3]);
  const along = (end: number): number =>
    r.beside(
      Math.min(
        end,
        (Math.floor(r.uniform(0, end / LEVEL_STEPS[level] + 1)) + 0.5) * LEVEL_STEPS[level],
      ),
    );
  const [x, y] = [along(LEVEL_WIDTHS[level]), along(LEVEL_HEIGHTS[level])];
  return r.pick([
    [x, y],
    [x, y],
    [x, tiny(r)],
    [tiny(r), y],
    [x, r.uniform(0, y)],
  ]);
}

export const QUADRANT: Regions = {
  '[0,7]²': (r) => [r.uniform(0, 7), r.uniform(0, 7)],
  '[0,1.5]²': (r) => [r.uniform(0, 1.5), r.uniform(0, 1.5)],
  '[0,7] × [0,0.1]': (r) => [r.uniform(0, 7), r.uniform(0, 0.1)],
  '[0,30]²': (r) => [r.uniform(0, 30), r.uniform(0, 30)],
  '[0,1e4]²': (r) => [r.uniform(0, 1e4), r.uniform(0, 1e4)],
  'near the real axis': (r) => [r.uniform(0, r.pick([7, 12, 30, 200])), tiny(r)],
  'near the imaginary axis': (r) => [tiny(r), r.uniform(0, r.pick([7, 12, 30, 200]))],
  'near the origin': (r) => [tiny(r), tiny(r)],
  'cell borders': (r) => [
    cellBorder(r),
    r.pick([cellBorder(r), r.beside(1 / 32), r.beside(3 / 32), tiny(r)]),
  ],
  'borders of stored cells': storedCellBorder,
  'region borders': (r) => {
    const along = r.pick([r.uniform(0, 7), r.uniform(0, 0.1), tiny(r)]);
    const angle = r.pick([r.uniform(0, Math.PI / 2), tiny(r)]);
    const point = r.pick([
      [r.beside(7), along],
      polar(r.beside(r.pick([0.875, 1.125, 16, 96, 96.05])), angle),
      [r.beside(10), r.decades(-22, -19)],
      [r.uniform(7, 12), r.beside(r.pick([1 / 32, 2 ** -68]))],
    ]);
    return r.pick([point, point.toReversed()]);
  },
  'near the diagonal': (r) => {
    const x = r.decades(0, r.pick([1, 4, 10]));
    return [
      x,
      Math.sqrt(Math.abs(x * x + r.signed(r.pick([r.uniform(0, 12), r.uniform(0, 760)])))),
    ];
  },
  'near overflow': (r) => {
    const x = r.pick([tiny(r), r.uniform(0, 30)]);
    const point = [x, Math.sqrt(x * x + r.uniform(700, 750))];
    return r.pick([point, point.toReversed()]);
  },
  'every magnitude': (r) => {
    const x = r.pick([r.decades(-323, 308.25), r.decades(145, 160), r.decades(0, 20)]);
    return [x, r.pick([x, x * r.uniform(0, 1), r.decades(-323, 308.25)])];
  },
};

function mapped(regions: Regions, change: (point: number[], random: Random) => number[]): Regions {
  return Object.fromEntries(
    Object.entries(regions).map(([name, draw]) => [name, (r: Random) => change(draw(r), r)]),
  );
}

export const UPPER = mapped(QUADRANT, ([x, y], r) => [r.signed(x), y]);
export const LOWER = mapped(QUADRANT, ([x, y], r) => [r.signed(x), -(y || Number.MIN_VALUE)]);
export const PLANE = mapped(QUADRANT, ([x, y], r) => [r.signed(x), r.signed(y)]);

const eitherWay = (point: number[], r: Random): number[] =>
  r.pick([point, point.toReversed()]).map((part) => r.signed(part));

/** Within this distance of an axis, the error bound applies to each component. */
const STRIP = 1 / 64;

const acrossStrip = (r: Random): number =>
  r.pick([
    r.uniform(0, STRIP),
    STRIP,
    r.decades(-20, -2),
    r.decades(-323.3, -20),
    r.decades(-323.3, -285),
    0,
  ]);

/** The strips along both axes. A region's name says how far along the axis its points lie. */
export const STRIPS = mapped(
  {
    'up to 1.5': (r) => [r.uniform(0, 1.5), acrossStrip(r)],
    'up to 7': (r) => [r.uniform(0, 7), acrossStrip(r)],
    'up to 30': (r) => [r.uniform(7, 30), acrossStrip(r)],
    'subnormal distances': (r) => [r.uniform(0, 40), r.decades(-323.3, -307)],
    'near overflow': (r) => [
      r.pick([r.uniform(26, 28), r.uniform(26, 39), r.uniform(9, 14)]),
      acrossStrip(r),
    ],
    borders: (r) => [
      r.pick([cellBorder(r), r.beside(r.pick([0.875, 0.9241388730045919, 7, 10, 16, 64, 96]))]),
      r.pick([acrossStrip(r), r.beside(r.pick([2 ** -68, 2 ** -960]))]),
    ],
    'every magnitude': (r) => [
      r.pick([r.decades(-323, 308.25), r.decades(-20, 20)]),
      acrossStrip(r),
    ],
  },
  eitherWay,
);

/**
 * A point of the first quadrant at which erfc is close to `value`, by fixed-point iteration on
 * erfc z ≈ exp(−z²)/(z√π).
 */
function whereErfcIs(value: number, r: Random): number[] {
  const phase = 2 * Math.PI * (Math.round(r.decades(0, 8)) + r.uniform(-0.05, 0.05));
  const size = value * r.uniform(0.9, 1.1) * Math.sqrt(Math.PI);
  let [x, y] = [1, 1];
  for (let step = 0; step < 4; step++) {
    const [re, im] = [-Math.log(size * Math.hypot(x, y)), phase - Math.atan2(y, x)];
    y = Math.sqrt((Math.hypot(re, im) - re) / 2);
    x = im / (2 * y);
  }
  return [x, y];
}

/** The plane, and where erf = 1 − erfc z or erfc(−z) = 2 − erfc z magnifies an error the most. */
export const ERF_PLANE: Regions = {
  ...PLANE,
  'around the zeros': (r) => eitherWay(whereErfcIs(r.pick([2, 3]), r), r),
};

export const FRESNEL_PLANE: Regions = {
  ...PLANE,
  'πxy up to overflow': (r) => {
    const x = r.decades(0, r.pick([4, 20]));
    const growth = r.pick([r.uniform(0, 12), r.uniform(0, 760), r.beside(2 ** -12)]);
    return eitherWay([x, growth / Math.PI / x], r);
  },
  'one part overflows': (r) => {
    const x = r.decades(1, 9);
    const along = r.pick([x, Math.round(x), Math.round(x) + 0.25, r.beside(256)]);
    return eitherWay([along, r.uniform(700, 790) / Math.PI / along], r);
  },
  integers: (r) => {
    const x = Math.round(r.decades(1, r.pick([4, 18, 308])));
    return eitherWay([x, r.pick([1, 2, 3, 0.5, x, x - 1, Math.round(x * r.uniform(0, 1))])], r);
  },
};

/** An integer x makes the phase a multiple of π/2, and one component far smaller than the other. */
export const FRESNEL_FAR = mapped(
  {
    'one float overflows': (r) => [Math.round(r.decades(3, 12)), r.uniform(85, 190)],
    'both floats overflow': (r) => [Math.round(r.decades(3, 30)), r.uniform(150, 400)],
    'x up to 1e40': (r) => [Math.round(r.decades(4, 40)), r.uniform(700, 1050)],
    'every magnitude': (r) => [r.decades(16, 308.25), r.uniform(700, 3000)],
    'both parts overflow': (r) => [r.decades(16, 308.25), r.decades(3.4, 7)],
  },
  ([x, growth], r) => eitherWay([x, growth / Math.PI / x], r),
);

export const LINE = mapped(
  {
    '|x| < 1.5': (r) => [r.uniform(0, 1.5)],
    '|x| < 7': (r) => [r.uniform(0, 7)],
    '|x| < 30': (r) => [r.uniform(0, 30)],
    'near overflow': (r) => [r.uniform(26, 27.5)],
    'interval borders': (r) => [
      r.beside(
        r.pick([Math.ceil(r.uniform(0, 900)) / 32, r.pick([1 / 32, 0.5, 1.125, 4, 6, 12, 28])]),
      ),
    ],
    'between nodes of erfc': (r) => [r.beside((Math.floor(r.uniform(0, 3490)) + 0.5) / 128)],
    '1 to 1e6': (r) => [r.decades(0, 6)],
    'every magnitude': (r) => [
      r.pick([r.decades(-323.3, 308.25), r.decades(-20, 20), r.decades(-323.3, -300)]),
    ],
  },
  ([x], r) => [r.signed(x)],
);

function profile([x, y]: number[], sigma: number): number[] {
  const finite = (value: number): number =>
    Math.max(-Number.MAX_VALUE, Math.min(Number.MAX_VALUE, value));
  return [finite(x * Math.SQRT2 * sigma), sigma, finite(y * Math.SQRT2 * sigma)];
}

const anyWidth = (r: Random): number =>
  r.pick([r.decades(-323, 308.25), r.decades(-323, -300), r.decades(-65, -55), r.decades(55, 65)]);

export const PROFILES: Regions = {
  ...mapped(UPPER, (z, r) => profile(z, r.decades(-4, 2))),
  'Gaussian tail': (r) =>
    profile(
      [r.uniform(5, 48), r.pick([0, r.decades(-323, -10)])],
      r.pick([r.decades(-4, 2), anyWidth(r)]),
    ),
  'extreme widths': (r) =>
    profile([r.uniform(-15, 15), r.pick([r.uniform(0, 15), tiny(r)])], anyWidth(r)),
  'unrelated magnitudes': (r) => [
    r.signed(anyWidth(r)),
    r.pick([0, anyWidth(r), anyWidth(r)]),
    anyWidth(r),
  ],
};

export const WIDTHS: Regions = {
  'γ/σ < 1': (r) => [1, r.uniform(0, 1)].map(scaledBy(r.decades(-3, 3))),
  'γ/σ < 40': (r) => [1, r.uniform(0, 40)].map(scaledBy(r.decades(-3, 3))),
  borders: (r) => [1, r.beside(r.pick([0.125, 4, 12, 28]))].map(scaledBy(r.decades(-3, 3))),
  'extreme widths': (r) => [r.decades(-3, 0), r.decades(-3, 0)].map(scaledBy(anyWidth(r))),
  'unrelated magnitudes': (r) => [r.decades(-20, 20), r.pick([0, r.decades(-20, 20), anyWidth(r)])],
};

function scaledBy(factor: number): (value: number) => number {
  return (value) => value * factor;
}
