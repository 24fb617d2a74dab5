// Reference cases and closed forms for the tests of planar stacks.
import { readFileSync } from 'node:fs';

import { box, cylinder, ellipsoid, sphere } from 'faddeeva/scattering';

import { complex, distance } from './scattering';

const stackOf = (stack) =>
  stack && {
    ...stack,
    layers: stack.layers.map((layer) => ({ ...layer, permittivity: complex(layer.permittivity) })),
    permittivity: complex(stack.permittivity),
  };

export const STACKS = Object.fromEntries(
  JSON.parse(readFileSync('test/data/electromagnetic-stacks.json', 'utf8')).map(
    ({ name, k, a1, a2, theta, phi, host, above, below, bodies, ...expected }) => [
      name,
      {
        ...expected,
        options: {
          ...{ k, a1, a2, theta, phi, host, polarization: 's' },
          above: stackOf(above),
          below: stackOf(below),
          bodies: bodies.map(({ shape: { kind, ...form }, permittivity }) => ({
            shape: { box, cylinder, ellipsoid, sphere }[kind](form),
            permittivity: complex(permittivity),
          })),
        },
      },
    ],
  ),
);

/** The maximum difference of an amplitude of an order that both lists have. */
export function amplitudeDifference(actual, expected) {
  const differences = actual.flatMap((order) => {
    const other = expected.find(({ m, n }) => m === order.m && n === order.n);
    if (!other) return [];
    return ['r', 't'].flatMap((side) =>
      ['s', 'p'].map((part) => distance(order[side][part], complex(other[side][part]))),
    );
  });
  return Math.max(...differences);
}

export const number = (value) => (typeof value === 'number' ? { re: value, im: 0 } : value);
export const plus = (a, b) => ({ re: a.re + b.re, im: a.im + b.im });
export const minus = (a, b) => ({ re: a.re - b.re, im: a.im - b.im });
export const times = (a, b) => ({ re: a.re * b.re - a.im * b.im, im: a.re * b.im + a.im * b.re });
export const over = (a, { re, im }) => {
  const square = re * re + im * im;
  return times(a, { re: re / square, im: -im / square });
};

function root({ re, im }) {
  const [size, angle] = [Math.sqrt(Math.hypot(re, im)), Math.atan2(im + 0, re) / 2];
  return { re: size * Math.cos(angle), im: size * Math.sin(angle) };
}

/**
 * Airy's recursion for the amplitudes of the electric field. `media` runs from the top half-space
 * to the bottom one, and r and t are referred to the outer faces.
 */
export function fresnel(k, theta, polarization, media) {
  const one = number(1);
  const lateral = number(number(media[0].permittivity).re * Math.sin(theta) ** 2);
  const all = media.map(({ permittivity, thickness = 0 }) => {
    const normal = root(minus(number(permittivity), lateral));
    const size = Math.exp(-k * thickness * normal.im);
    const angle = k * thickness * normal.re;
    return {
      index: root(number(permittivity)),
      admittance: polarization === 's' ? normal : over(normal, number(permittivity)),
      phase: { re: size * Math.cos(angle), im: size * Math.sin(angle) },
    };
  });
  let [r, t] = [number(0), one];
  for (let j = all.length - 1; j > 0; j--) {
    const [upper, lower] = [all[j - 1].admittance, all[j].admittance];
    const step = over(minus(upper, lower), plus(upper, lower));
    const returned = times(r, times(all[j].phase, all[j].phase));
    const divisor = plus(one, times(step, returned));
    t = over(times(times(t, all[j].phase), plus(one, step)), divisor);
    r = over(plus(step, returned), divisor);
  }
  return { r, t: polarization === 's' ? t : times(t, over(all[0].index, all.at(-1).index)) };
}
