// Bodies that are given as maps of the sphere, in both solvers.
import { readFileSync } from 'node:fs';

import {
  parametric,
  scatterAcoustic,
  scatterElectromagnetic,
  sphere,
  transform,
} from 'faddeeva/scattering';
import { describe, expect, test } from 'vitest';

import {
  ACOUSTIC,
  complex,
  distance,
  ELECTROMAGNETIC,
  mapped,
  specular,
  SQUARE,
  unevenSphere,
  worstDifference,
} from '../support/scattering';
import { expectMisuse } from '../support';
import { nested, volumeOf } from '../support/mesh-files';

const { cos, exp, PI, sin, sqrt } = Math;

/** A tube along an arc of radius 0.2 in the plane y = 0, from −`angle` to `angle`. */
const arc = (angle) =>
  mapped(0.2, (x, y, z) => [
    (1 + 0.4 * x) * cos(angle * z),
    0.4 * y,
    (1 + 0.4 * x) * sin(angle * z),
  ]);

/** The error of a solve that stops for lack of memory, unless its bodies are refused first. */
const refusalOf = (...bodies) =>
  scatterAcoustic({ ...SQUARE, k: 1, bodies, tolerance: 1e-3, memoryLimit: 1 }).catch(
    (error) => error,
  );

test.each(
  JSON.parse(readFileSync('test/data/acoustic-bean.json', 'utf8')).filter(({ k }) => k === 9),
)('the bean of Bruno et al. matches the reference at k = $k', async ({ k, a1, a2, orders }) => {
  const bean = mapped(1, (x, y, z) => {
    const c = cos(PI * z);
    return [0.8 * sqrt(1 - 0.1 * c) * x, 0.8 * sqrt(1 - 0.4 * c) * y - 0.3 * c, z];
  });
  const result = await scatterAcoustic({ k, a1, a2, bodies: [bean], tolerance: 1e-4 });
  for (const { m, n, r } of orders) {
    const order = result.orders.find((each) => each.m === m && each.n === n);
    expect(distance(order.r, complex(r))).toBeLessThan(1e-4);
  }
  expect(result.unknowns).toBeLessThan(1000);
});

test('two spheres of opposite orientations, mapped unevenly, match the reference', async () => {
  const { options, orders } = ACOUSTIC['rectangular-two-spheres'];
  const bodies = options.bodies.map(({ center, radius }, i) =>
    transform(unevenSphere(i ? radius : -radius, 0.15), { translation: center }),
  );
  const result = await scatterAcoustic({ ...options, bodies, method: 'fft', tolerance: 1e-4 });
  expect(worstDifference(result.orders, orders)).toBeLessThan(1e-4);
});

test('light on an uneven, reversed map of a sphere matches the reference', async () => {
  const { options, orders } = ELECTROMAGNETIC['glass-p'];
  const [{ shape, permittivity }] = options.bodies;
  const bodies = [{ shape: unevenSphere(-shape.radius, 0.4), permittivity }];
  const result = await scatterElectromagnetic({ ...options, bodies, meshSize: 40 });
  expect(worstDifference(result.orders, orders)).toBeLessThan(
    Math.min(1e-3, result.estimatedError),
  );
  const { re } = result.field({ x: [0.99 * shape.radius, 1.1 * shape.radius], y: 0, z: 0 }).x;
  expect([...re].map(Number.isNaN)).toEqual([true, false]);
});

test.each([0.9, 0.5])(
  'the mesh of a superellipsoid of exponent %s, whose map has infinite slopes, has its volume',
  async (exponent) => {
    const shape = mapped(0.2, (...point) =>
      point.map((part) => Math.sign(part) * Math.abs(part) ** exponent),
    );
    const light = { ...SQUARE, k: 1, polarization: 's', meshSize: 0.1 };
    const { meshes } = await scatterElectromagnetic({
      ...light,
      bodies: [{ shape, permittivity: 2 }],
    });
    // 8 Γ(1 + e/2)³ / Γ(1 + 3e/2) for the exponent e, by mpmath.
    const exact = { 0.9: 4.61963674, 0.5: 6.48198735 }[exponent];
    expect(volumeOf(nested(meshes[0])) / (exact * 0.2 ** 3)).toBeCloseTo(1, 4);
  },
);

describe('a body that is not star-shaped', () => {
  test('is reciprocal, and its field is 0 on it, NaN inside it and finite in its hollow', async () => {
    const body = arc(1.6);
    const options = { ...SQUARE, k: 3, theta: 0.4, bodies: [body], tolerance: 1e-3 };
    const forth = await scatterAcoustic({ ...options, phi: 0.3, method: 'fft' });
    const back = await scatterAcoustic({ ...options, phi: 0.3 + PI, method: 'dense' });
    expect(distance(specular(forth).r, specular(back).r)).toBeLessThan(1e-4);
    for (let i = 0; i < 8; i++) {
      const [x, y, z] = body.point((PI * i) / 7, 0.8 * i);
      expect(distance(forth.field({ x, y, z }), { re: 0, im: 0 })).toBeLessThan(1e-3);
    }
    const { re } = forth.field({ x: [0, 0.119, 0.121, 0.279, 0.281, 3.2], y: 0, z: 0 });
    expect([...re].map(Number.isNaN)).toEqual([false, false, true, true, false, true]);
  });

  test.each([
    ['a sphere in its hollow', sphere({ radius: 0.119 }), false],
    ['a sphere that fills its hollow', sphere({ radius: 0.121 }), true],
    ['a sphere inside it', sphere({ center: [0.2, 0, 0], radius: 0.01 }), true],
    ...[0.2, 0.155].map((x) => [
      `a link through it at ${x}`,
      transform(arc(2), {
        scale: [-1, 1, 1],
        rotation: { axis: [1, 0, 0], angle: PI / 2 },
        translation: [0.4 - x, 0, 0],
      }),
      x < 0.16,
    ]),
  ])('is tested for overlap with %s', async (_, other, overlaps) => {
    const { code } = await refusalOf(arc(2), other);
    expect(code).toBe(overlaps ? 'ERR_BODIES_OVERLAP' : 'ERR_PROBLEM_TOO_LARGE');
  });
});

describe('a map', () => {
  const latitudes = (amount) =>
    parametric({
      point(given, phi) {
        const theta = given + amount * sin(2 * given);
        return [sin(theta) * cos(phi), sin(theta) * sin(phi), cos(theta)].map((v) => v / 5);
      },
    });
  const dimpled = (depth) => mapped(0.2, (x, y, z) => [x, y, z - depth * z ** 3]);
  const wrinkled = mapped(0.2, (x, y, z) => {
    const moved = [x, y - 1.6 * y * exp(-200 * (1 - x)), z];
    return moved.map((part) => part / Math.hypot(...moved));
  });
  const turns = (count) =>
    parametric({
      point: (theta, phi) =>
        [sin(theta) * cos(count * phi), sin(theta) * sin(count * phi), cos(theta)].map(
          (part) => part / 5,
        ),
    });

  test.each([
    ['barely runs backward', latitudes(0.505), /folds/],
    ['has a small wrinkle', wrinkled, /folds/],
    ['covers a bowl twice', mapped(0.2, (x, y, z) => [x, y, z * z]), /folds/],
    ['is flat', mapped(0.2, (x, y) => [x, y, x + y]), /folds flat/],
    ['pushes its poles barely through each other', dimpled(1.001), /intersects itself/],
    ['closes a ring', arc(3.2), /intersects itself/],
    ['covers the sphere twice', turns(2), /intersects itself/],
    ['has a gap at the seam', turns(0.9), /open: phi/],
    ['is a tube', parametric({ point: (t, p) => [cos(p) / 9, sin(p) / 9, t / 9] }), /open.*pole/],
  ])('is refused by both solvers if it %s', async (_, shape, defect) => {
    const light = { ...SQUARE, k: 1, polarization: 's', bodies: [{ shape, permittivity: 2 }] };
    for (const error of [
      await refusalOf(shape),
      await scatterElectromagnetic(light).catch((thrown) => thrown),
    ]) {
      expect(error.code).toBe('ERR_INVALID_ARG_VALUE');
      expect(error.message).toMatch(/bodies\[0\].*point to be a smooth one-to-one/);
      expect(error.message).toMatch(defect);
    }
  });

  test.each([
    ['nearly runs backward', latitudes(0.45)],
    ['nearly joins its poles', dimpled(0.99)],
    ['is a thin tilted disc', mapped(0.2, (x, y, z) => [x + z / 1000, y, x - z / 1000])],
    ['lies far from its centre', mapped(0.2, (x, y, z) => [x + 1e5, y, z])],
  ])('is accepted if it %s', async (_, shape) => {
    expect((await refusalOf(shape)).code).toBe('ERR_PROBLEM_TOO_LARGE');
  });

  test('must be a smooth function with finite triples as its values', async () => {
    expectMisuse(
      () => parametric({ point: [1, 2, 3] }),
      TypeError,
      'ERR_INVALID_ARG_TYPE',
      /point/,
    );
    for (const [of, message] of [
      [(x, y, z) => [sqrt(x), y, z], /point\(.*\)\[0\] to be finite/],
      [(x, y) => [x, y], /point\(.*\) to be a triple/],
      [(x, y, z) => [x + Math.abs(z), y, z], /point to be a smooth function/],
    ])
      expect((await refusalOf(mapped(0.2, of))).message).toMatch(message);
  });
});
