// Small solves, which between them run every routine.
import { ellipsoid, scatterAcoustic, scatterElectromagnetic, sphere } from 'faddeeva/scattering';
import { expect, test } from 'vitest';

import {
  ACOUSTIC,
  distance,
  ELECTROMAGNETIC,
  SQUARE,
  worstDifference,
} from '../support/scattering';

test('sound-soft spheres match the reference, and the field vanishes on them', async () => {
  const { options, orders } = ACOUSTIC['square-normal'];
  const result = await scatterAcoustic({ ...options, tolerance: 1e-4 });
  expect(worstDifference(result.orders, orders)).toBeLessThan(1e-4);
  expect(distance(result.field({ x: 0.12, y: 0, z: 0.16 }), { re: 0, im: 0 })).toBeLessThan(1e-4);
});

test('an ellipsoid conserves energy', async () => {
  const bodies = [ellipsoid({ radii: [0.2, 0.15, 0.12] })];
  const result = await scatterAcoustic({
    ...SQUARE,
    k: 3,
    theta: 0.5,
    phi: 1,
    bodies,
    tolerance: 1e-3,
  });
  expect(Math.abs(result.absorptance)).toBeLessThan(1e-6);
});

test.each(['high-index-s', 'plasmonic-p'])(
  '%s matches the reference on a coarse mesh',
  async (name) => {
    const { options, orders } = ELECTROMAGNETIC[name];
    const result = await scatterElectromagnetic({
      ...options,
      meshSize: 0.6 * options.bodies[0].shape.radius,
    });
    expect(worstDifference(result.orders, orders)).toBeLessThan(5e-3);
  },
);

test('a small sphere has the field of a static dipole', async () => {
  const [radius, permittivity] = [0.02, 4];
  const { field } = await scatterElectromagnetic({
    ...SQUARE,
    k: 0.5,
    polarization: 'p',
    meshSize: 0.6 * radius,
    bodies: [{ shape: sphere({ radius }), permittivity }],
  });
  const dipole = (permittivity - 1) / (permittivity + 2) / 1.5 ** 3;
  const { x } = field({ x: [1.5 * radius, 0, 0], y: [0, 1.5 * radius, 0], z: 0 });
  expect(Math.abs(x.re[0] - (1 + 2 * dipole))).toBeLessThan(0.01);
  expect(Math.abs(x.re[1] - (1 - dipole))).toBeLessThan(0.01);
  expect(x.re[2]).toBeNaN();
});
