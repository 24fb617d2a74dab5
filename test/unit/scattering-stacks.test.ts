// Arrays on and between planar stacks: references, exact identities, anomalies and misuse.
import {
  box,
  cylinder,
  scatterElectromagnetic,
  sphere,
  starShaped,
  transform,
} from 'faddeeva/scattering';
import { describe, expect, test } from 'vitest';

import { fc } from '../support';
import { cube, distance, specular, SQUARE, turned, worstDifference } from '../support/scattering';
import { amplitudeDifference, fresnel, minus, number, STACKS, times } from '../support/stacks';

const GOLD = { re: -17.3, im: 1.8 };
const ball = (z, permittivity = 4) => ({
  shape: sphere({ center: [0.1, -0.2, z], radius: 0.25 }),
  permittivity,
});
const post = (permittivity) => ({
  shape: box({ center: [0.1, 0, 0.15], size: [0.4, 0.3, 0.3] }),
  permittivity,
});
/** Meshes of about 80 triangles. */
const COARSE = { ...SQUARE, polarization: 'p', meshSize: 0.16 };
const solve = (options) => scatterElectromagnetic({ ...COARSE, ...options });

describe('against independent references', () => {
  test.each(Object.keys(STACKS))('%s', async (name) => {
    const { options, ...expected } = STACKS[name];
    // The spheres are far more accurate than they need be, so a coarser mesh saves time.
    const { kind, radius } = options.bodies[0].shape;
    const meshSize = kind === 'sphere' ? 0.4 * radius : undefined;
    const solved = await scatterElectromagnetic({ ...options, meshSize });
    for (const polarization of ['s', 'p'].filter((key) => key in expected)) {
      const { orders, estimatedError } = await solved.withPolarization(polarization);
      const error = worstDifference(orders, expected[polarization]);
      expect(error).toBeLessThan(Math.min(1.5e-3, 3 * estimatedError));
      if (expected[polarization][0].r)
        expect(amplitudeDifference(orders, expected[polarization])).toBeLessThan(4e-3);
    }
  });

  test('a tolerance refines the mesh and the orders of a disk on glass', async () => {
    const { options, s } = STACKS['silicon-disk-on-glass'];
    const result = await scatterElectromagnetic({ ...options, meshSize: 45, tolerance: 2e-3 });
    expect(result.unknowns).toBeGreaterThan(1000);
    expect(worstDifference(result.orders, s)).toBeLessThan(2 * result.estimatedError);
  });
});

describe('with no bodies', () => {
  const real = (min, max) => fc.double({ min, max, noNaN: true });
  const lossless = real(1, 13);
  const any = fc.oneof(lossless, fc.record({ re: real(-30, 15), im: real(0.01, 3) }));
  const layers = fc.array(fc.record({ thickness: real(0, 0.7), permittivity: any }), {
    maxLength: 4,
  });

  test("the result is Fresnel's, whether or not the wave propagates in the host", () =>
    fc.assert(
      fc.asyncProperty(
        fc.record({ z: real(0.2, 2), layers, permittivity: lossless }),
        fc.record({ z: real(-1, 0.2), layers, permittivity: any }),
        lossless,
        fc.integer({ min: -140, max: 140 }).map((angle) => angle / 100 + 0.003),
        fc.constantFrom('s', 'p'),
        async (above, below, host, theta, polarization) => {
          const options = { k: 3, theta, phi: 0.7, polarization, host, above, below };
          const result = await solve({ ...options, bodies: [] });
          const { r, t } = fresnel(3, theta, polarization, [
            { permittivity: above.permittivity },
            ...above.layers.toReversed(),
            { permittivity: host, thickness: above.z - below.z },
            ...below.layers,
            { permittivity: below.permittivity },
          ]);
          const order = specular(result);
          expect(distance(order.r[polarization], r)).toBeLessThan(1e-11);
          const leaves = typeof below.permittivity === 'number' && order.gammaBelow > 0;
          expect(distance(order.t[polarization], leaves ? t : number(0))).toBeLessThan(1e-11);
          expect(result.absorptance).toBeGreaterThan(-1e-12);
          expect(result.estimatedError).toBeLessThan(1e-12);
        },
      ),
      { numRuns: 150 },
    ));

  test('a missing stack refers its amplitude to z = 0', async () => {
    const options = { k: 2, polarization: 's', bodies: [] };
    const [lower, upper] = await Promise.all([
      solve({ ...options, below: { z: -0.4, permittivity: 2.25 } }),
      solve({ ...options, above: { z: 0.4, permittivity: 2.25 } }),
    ]);
    expect(distance(specular(lower).r.s, turned(number(-0.2), 1.6))).toBeLessThan(1e-14);
    expect(distance(specular(lower).t.s, turned(number(0.8), 0.8))).toBeLessThan(1e-14);
    expect(distance(specular(upper).r.s, number(0.2))).toBeLessThan(1e-14);
    expect(distance(specular(upper).t.s, turned(number(1.2), 0.8))).toBeLessThan(1e-14);
    const { y } = upper.field({ x: 0.3, y: 0, z: -1 });
    expect(distance(y, turned(number(1.2), 2.8))).toBeLessThan(1e-14);
  });

  test('a thick metal and a mirror of 1,000 layers neither overflow nor lose energy', async () => {
    const pair = [2.1, 12].map((permittivity) => ({ thickness: 0.3, permittivity }));
    for (const layers of [[{ thickness: 1e4, permittivity: -20 }], Array(500).fill(pair).flat()]) {
      const result = await solve({ k: 2, bodies: [], below: { layers, permittivity: 2 } });
      expect(Math.abs(result.absorptance)).toBeLessThan(1e-11);
    }
  });
});

describe('identities', () => {
  test.each([5, 2 * Math.PI, 6.3])('stacks of the host change nothing, at k = %d', async (k) => {
    const options = { k: k / 1.5, host: 2.25, bodies: [ball(0.3, 9)] };
    const layers = [{ thickness: 0.1, permittivity: 2.25 }];
    const results = await Promise.all([
      solve({ k, bodies: [ball(0.3)] }),
      solve(options),
      solve({
        ...options,
        above: { z: 0.6, layers, permittivity: 2.25 },
        below: { permittivity: 2.25 },
      }),
    ]);
    for (const [i, other] of results.slice(1).entries()) {
      const change = specular(other).reflectance - specular(results[0]).reflectance;
      expect(Math.abs(change)).toBeLessThan(1e-7);
      for (const z of [0.2, -2, 0.9]) {
        const [actual, expected] = [other, results[0]].map(
          ({ field }) => field({ x: 0.5, y: 0.3, z }).x,
        );
        // With a stack above, the incident wave is referred to its top.
        expect(distance(turned(actual, -0.7 * k * i), expected)).toBeLessThan(1e-3);
      }
    }
  });

  test('a perfect mirror acts as the image of the array', async () => {
    const options = { k: 7, theta: 0.3, phi: 0.4, polarization: 's' };
    const mirror = await solve({
      ...options,
      bodies: [post(3)],
      below: { z: -0.1, permittivity: -1e12 },
    });
    const image = transform(post(3).shape, { scale: [1, 1, -1], translation: [0, 0, -0.2] });
    const pair = await solve({ ...options, bodies: [post(3), { shape: image, permittivity: 3 }] });
    expect(mirror.orders.length).toBeGreaterThan(2);
    for (const [i, { r, t, gamma }] of pair.orders.entries()) {
      // The image of the incident wave, which comes from below, adds the mirror image of t.
      const phase = 0.1 * (7 * Math.cos(0.3) + gamma) * 2 - 0.2 * 7 * Math.cos(0.3);
      const s = minus(r.s, turned(t.s, phase));
      const p = minus(r.p, turned(t.p, phase + Math.PI));
      expect(distance(mirror.orders[i].r.s, s)).toBeLessThan(1e-3);
      expect(distance(mirror.orders[i].r.p, p)).toBeLessThan(1e-3);
    }
  });

  test('a structure transmits the same from either side', async () => {
    const layers = [{ thickness: 0.1, permittivity: { re: 5, im: 0.4 } }];
    const stack = { z: 0, layers, permittivity: 2.25 };
    const hanging = { ...post(GOLD), shape: transform(post().shape, { scale: [1, 1, -1] }) };
    // The second wave passes the critical angle of some orders, and reverses the first.
    const [down, up] = await Promise.all([
      solve({ k: 2.5, theta: 0.6, bodies: [post(GOLD)], below: stack }),
      solve({ k: 2.5, theta: -Math.asin(Math.sin(0.6) / 1.5), bodies: [hanging], above: stack }),
    ]);
    expect(specular(down).transmittance).toBeGreaterThan(0.1);
    expect(Math.abs(specular(down).transmittance - specular(up).transmittance)).toBeLessThan(1e-4);
  });

  test('total internal reflection lights the array by an evanescent wave', async () => {
    const above = { z: 0.5, permittivity: 2.25 };
    const result = await solve({ k: 4.5, theta: 1, bodies: [ball(0.25)], above });
    expect(specular(result)).toMatchObject({ transmittance: 0, gammaBelow: 0 });
    expect(specular(result).reflectance).toBeLessThan(0.99);
    expect(Math.abs(result.absorptance)).toBeLessThan(1e-4);
  });
});

describe('a sweep need avoid no wavelength', () => {
  /** The wavenumber at which a slab of index 2 and thickness 0.2 guides the order (1, 0) as TE₀. */
  function guidedWavenumber(outside) {
    let [low, high] = [Math.PI, (2 * Math.PI) / Math.sqrt(outside)];
    for (let i = 0; i < 60; i++) {
      const k = (low + high) / 2;
      const inside = Math.sqrt(4 * k * k - 4 * Math.PI ** 2);
      const decay = Math.sqrt(4 * Math.PI ** 2 - outside * k * k);
      if (0.1 * inside < Math.atan(decay / inside)) low = k;
      else high = k;
    }
    return low;
  }
  const film = { thickness: 0.2, permittivity: 4 };
  const hole = {
    shape: cylinder({ center: [0, 0, 0.1], radius: 0.2, height: 0.2 }),
    permittivity: 1,
  };
  const slab = {
    host: 4,
    bodies: [hole],
    above: { z: 0.2, permittivity: 1 },
    below: { permittivity: 1 },
  };
  const onFilm = (permittivity) => ({
    bodies: [ball(0.25)],
    below: { layers: [film], permittivity },
  });

  test.each([
    ['an anomaly of the host', 2 * Math.PI, onFilm(2.25)],
    ['an anomaly of the host and the half-space', 2 * Math.PI, onFilm(1)],
    ['an anomaly of a layer', Math.PI, onFilm(2.25)],
    ['an anomaly of the substrate', (2 * Math.PI) / 1.5, onFilm(2.25)],
    ['a guided mode of a layer', guidedWavenumber(1), onFilm(1)],
    ['an anomaly of a slab', Math.PI, slab],
    ['an anomaly around a slab', 2 * Math.PI, slab],
    ['a guided mode of a slab', guidedWavenumber(1), slab],
    [
      'the critical angle',
      3,
      { theta: Math.asin(0.5), bodies: [ball(0.25)], above: { z: 0.5, permittivity: 4 } },
    ],
  ])('%s', async (_, k, options) => {
    const nudged = (step) =>
      options.theta ? { k, theta: options.theta + step } : { k: k * (1 + step) };
    const [at, ...beside] = await Promise.all(
      [0, -1e-14, 1e-11].map((step) => solve({ ...options, ...nudged(step) })),
    );
    expect(Math.abs(at.absorptance)).toBeLessThan(5e-3);
    const points = [-0.5, -0.1, 0.1, 0.9].map((z) => ({ x: 0.45, y: 0.3, z }));
    for (const other of beside) {
      expect(distance(specular(at).r.p, specular(other).r.p)).toBeLessThan(1e-4);
      for (const point of points)
        expect(distance(at.field(point).x, other.field(point).x)).toBeLessThan(1e-4);
    }
  });
});

describe('the field', () => {
  const layers = [
    { thickness: 0.1, permittivity: { re: 6, im: 1 } },
    { thickness: 0.2, permittivity: 1.5 },
  ];
  const options = {
    ...{ k: 5, a1: [1, 0], a2: [0.2, 0.9], theta: -0.4, phi: 0.5, host: 1.2, meshSize: 0.09 },
    polarization: { s: 1, p: { re: 0.3, im: 1 } },
    bodies: [post(4)],
    above: { z: 1.1, layers: layers.slice(1), permittivity: 1.8 },
    below: { layers, permittivity: 2.25 },
  };

  test('meets the boundary conditions on every plane, and becomes the orders far away', async () => {
    const { field, orders } = await solve(options);
    const [x, y] = [0.62, 0.41];
    // At 0.3 + √0.9/2 the sum over the currents gives way to the Rayleigh expansion.
    for (const [z, under, over] of [
      [-0.3, 2.25, 1.5],
      [-0.1, 1.5, layers[0].permittivity],
      [0, layers[0].permittivity, 1.2],
      [0.3 + Math.sqrt(0.9) / 2, 1.2, 1.2],
      [1.1, 1.2, 1.5],
      [1.3, 1.5, 1.8],
    ]) {
      const [a, b] = [-1e-9, 1e-9].map((step) => field({ x, y, z: z + step }));
      const flux = [times(number(under), a.z), times(number(over), b.z)];
      const jump = Math.max(distance(a.x, b.x), distance(a.y, b.y), distance(...flux));
      expect(jump).toBeLessThan(2e-3);
    }

    const depth = 40;
    let { z } = field({ x, y, z: -0.3 - depth });
    for (const {
      t,
      waveVector: [u, v],
      gammaBelow,
    } of orders) {
      const sine = (Math.hypot(u, v) / 7.5) * (t === specular({ orders }).t ? -1 : 1);
      z = minus(z, turned(times(number(sine), t.p), u * x + v * y + gammaBelow * depth));
    }
    expect(distance(z, number(0))).toBeLessThan(1e-9);
  });
});

describe('misuse', () => {
  const glass = { permittivity: 2.25 };
  const lumpy = starShaped({
    center: [0, 0, 0.21],
    radius: (theta) => 0.2 - 0.02 * Math.cos(theta),
  });

  test.each([
    [{ bodies: [ball(0.2)], below: glass }, /bodies\[0\] crosses the plane below.z = 0.* 0.05 /],
    [{ bodies: [post(2)], above: { z: 0.29, ...glass } }, /bodies\[0\] crosses .* above.z/],
    [{ bodies: [ball(-1)], below: glass }, /crosses/],
    [{ bodies: [{ shape: cube(0.3), ...glass }], below: glass }, /crosses/],
    [{ bodies: [{ shape: lumpy, ...glass }], below: glass }, /crosses.* 0.01 /],
    [{ above: { z: 1, permittivity: { re: 2, im: 0.1 } } }, /above.permittivity.*lossless/],
    [{ above: { z: 1, permittivity: -2 } }, /above.permittivity.*negative/],
    [{ above: glass }, /above.z/],
    [{ above: { z: -1, ...glass }, below: glass }, /wrong order/],
    [{ below: { layers: [{ thickness: -1, ...glass }], ...glass } }, /below.layers\[0\].thickness/],
    [{ below: { layers: [{ thickness: 1 }], ...glass } }, /below.layers\[0\].permittivity/],
    [{ below: { layers: Array(1001).fill(glass), ...glass } }, /limit of 1000/],
    [{ below: { ...glass, permeability: 2 } }, /each key of below/],
    [{ below: { permittivity: { re: 2, im: -1 } } }, /below.permittivity/],
    [{ below: { z: NaN, ...glass } }, /below.z/],
    [{ below: { z: -1e300, ...glass } }, /below.z/],
    [{ below: 2.25 }, /below.* an object/],
    [{ below: { permittivity: 1e9 } }, /orders propagate/],
    [{ host: { re: 2, im: 1 } }, /host/],
    [{ host: -1 }, /host/],
  ])('case %# is refused by name', (options, message) =>
    expect(solve({ k: 2, bodies: [], ...options })).rejects.toThrow(message),
  );

  test('a body whose bounding box crosses the plane may still touch it', async () => {
    const result = await solve({
      k: 2,
      bodies: [{ shape: lumpy, ...glass }],
      below: { z: -0.01, ...glass },
    });
    expect(Math.abs(result.absorptance)).toBeLessThan(1e-4);
  });
});
