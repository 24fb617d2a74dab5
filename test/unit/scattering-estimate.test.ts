// The electromagnetic solver's error estimate, its tolerance, and its polarizations.
import { box, parametric, scatterElectromagnetic, sphere } from 'faddeeva/scattering';
import { describe, expect, test, vi } from 'vitest';

import { estimateOrders } from '../../src/scattering/electromagnetic/estimate';
import { loadCases } from '../../tools/calibration/cases';
import {
  cube,
  distance,
  errorAgainst,
  ELECTROMAGNETIC_HARD,
  specular,
  SQUARE,
  sum,
  worstDifference,
} from '../support/scattering';

// The estimate needs no backend, and only the built package can load one.
vi.mock('../../src/backend/memory', () => ({}));

const CASES = Object.fromEntries(loadCases().map((each) => [each.name, each]));

const square = (period, wavelength, shape, permittivity) => ({
  k: (2 * Math.PI) / wavelength,
  a1: [period, 0],
  a2: [0, period],
  polarization: 's',
  bodies: [{ shape, permittivity }],
});

describe('the error estimate', () => {
  test.each([
    ['resonance-si-MQ', 30],
    ['resonance-eps36-MQ', 20],
    ['smooth-ellipsoid-glass-skew', undefined],
    ['smooth-ellipsoid-glass-skew', 60],
  ])('is near the error of %s at a meshSize of %s', async (name, meshSize) => {
    const { options, orders } = ELECTROMAGNETIC_HARD[name];
    const result = await scatterElectromagnetic({ ...options, polarization: 'p', meshSize });
    const ratio = result.estimatedError / errorAgainst(orders, 'p', result);
    expect(ratio).toBeGreaterThan(1 / 3);
    expect(ratio).toBeLessThan(10);
  });

  // Each row fails without the constant of ESTIMATE, or the rule, that it names. `npm run calibrate`
  // finds such cases.
  test.each([
    ['smoothOrder', 'resonance-eps36-MQ', 'p', 60, 3],
    ['sharpOrder', 'cube-mesh', 's', 37, 1.5],
    ['thinMetal', 'gold-plate', 'p', 43, 2],
    ['reliefFactor', 'six-lobes', 'p', 59, 2],
    ['the coarsest mesh', 'small-sphere', 'p', 64, 2],
    ['distrust of an icosahedron', 'gold-ripples', 's', 86, 2],
    ['a finer mesh in place of an icosahedron', 'gold-rod', 's', 14, 2],
    ['a conductor counted as a metal', 'conducting-box', 'p', 62, 1.5],
  ])('needs %s to cover %s', async (_, name, polarization, meshSize, maxRatio) => {
    const { options, orders } = CASES[name];
    const result = await scatterElectromagnetic({ ...options, polarization, meshSize });
    expect(errorAgainst(orders, polarization, result)).toBeLessThan(
      maxRatio * result.estimatedError,
    );
  });

  test('needs its lower order to cover the lobes of a parametric body', async () => {
    const { options, orders } = CASES['six-lobes'];
    const [{ shape, permittivity }] = options.bodies;
    const { cos, sin } = Math;
    const point = (theta, phi) =>
      [sin(theta) * cos(phi), sin(theta) * sin(phi), cos(theta)].map(
        (part) => part * shape.radius(theta, phi),
      );
    const bodies = [{ shape: parametric({ point }), permittivity }];
    const settings = { bodies, polarization: 'p', meshSize: 40 };
    const result = await scatterElectromagnetic({ ...options, ...settings });
    expect(errorAgainst(orders, 'p', result)).toBeLessThan(result.estimatedError);
  });

  test('needs coarseCheckExtraOrder to stay near the error', async () => {
    const { options, orders } = CASES.e12;
    const result = await scatterElectromagnetic({ ...options, polarization: 's', meshSize: 28 });
    expect(result.estimatedError).toBeLessThan(10 * errorAgainst(orders, 's', result));
  });

  test('is never below the defect in the conservation of energy', async () => {
    const bodies = [{ shape: box({ size: [200, 200, 1e-3] }), permittivity: 2 }];
    const options = { ...CASES.foil.options, bodies, polarization: 's', meshSize: 70 };
    const result = await scatterElectromagnetic(options);
    expect(result.estimatedError).toBeGreaterThanOrEqual(Math.abs(result.absorptance));
  });

  test("is at least the array's effect if an edge exceeds half a wavelength", async () => {
    const options = square(400, 700, sphere({ radius: 100 }), { re: 30, im: 10 });
    const result = await scatterElectromagnetic({ ...options, meshSize: 60 });
    expect(result.estimatedError).toBeGreaterThanOrEqual(1 - specular(result).transmittance);
  });

  test("covers a caller's mesh that cannot be made coarser", async () => {
    const options = { ...SQUARE, k: 3, polarization: 's' };
    const solve = (shape, meshSize) =>
      scatterElectromagnetic({ ...options, bodies: [{ shape, permittivity: 4 }], meshSize });
    const [coarse, fine] = await Promise.all([
      solve(cube(0.3), 1),
      solve(box({ size: 0.3 }), 0.05),
    ]);
    expect(coarse.unknowns).toBe(36);
    expect(worstDifference(coarse.orders, fine.orders)).toBeLessThan(3 * coarse.estimatedError);
  });

  test('covers the error on a foil too thin to scatter', async () => {
    const result = await scatterElectromagnetic({
      ...square(1, Math.PI, box({ size: [0.5, 0.5, 1e-9] }), 2),
      theta: 0.3,
      meshSize: 0.1,
    });
    const empty = [{ m: 0, n: 0, reflectance: 0, transmittance: 1 }];
    expect(worstDifference(result.orders, empty)).toBeLessThan(3 * result.estimatedError);
  });

  test('is large when the mesh cannot resolve the interior wavelength', async () => {
    const options = { ...square(1, Math.PI, sphere({ radius: 0.25 }), 1e4), meshSize: 0.2 };
    expect((await scatterElectromagnetic(options)).estimatedError).toBeGreaterThan(0.05);
  });
});

describe('a tolerance', () => {
  const { options, orders } = ELECTROMAGNETIC_HARD['resonance-si-MQ'];

  test('is reached at a resonance', async () => {
    const result = await scatterElectromagnetic({ ...options, polarization: 's', tolerance: 5e-4 });
    expect(result.estimatedError).toBeLessThan(5e-4);
    expect(errorAgainst(orders, 's', result)).toBeLessThan(5e-4);
  });

  test('is not taken as met because two coarse meshes agree', async () => {
    const { options, orders } = CASES['0-high'];
    const settings = { polarization: 's', meshSize: 31, tolerance: 4e-4 };
    const result = await scatterElectromagnetic({ ...options, ...settings });
    expect(errorAgainst(orders, 's', result)).toBeLessThan(2 * result.estimatedError);
  });

  // Without what a row names, the estimate at these unknowns is too low. Each tolerance is too
  // tight for an earlier level to meet, and too loose for refinement to give up before.
  test.each([
    ['sharpMetalOrder', 'silver-cube', 'p', 29, 0.045, 324],
    ['slender', 'gold-rod', 's', 7.2, 1.5e-4, 2160],
    ['minTriangles', 'gold-rod', 's', 9.6, 2e-4, 960],
    ['directShare', 'near-wood-silver-0', 's', 24, 4.5e-6, 960],
    ['minCosine', 'gold-plate', 'p', 43, 0.041, 1008],
    ['maxObservedOrder', 'gold-rod', 's', 7.2, 1e-4, 1500],
    ['correctionFactor', 'conducting-box', 'p', 38, 0.012, 948],
    ['unextrapolatedFactor', 'gold-disk', 'p', 23, 3e-3, 1440],
    ['the level before the last two', 'small-sphere', 'p', 190, 1e-3, 540],
  ])('needs %s to hold on %s', async (_, name, polarization, meshSize, tolerance, unknowns) => {
    const { options, orders } = CASES[name];
    const settings = { polarization, meshSize, tolerance, memoryLimit: 16 * unknowns ** 2 };
    const result = await scatterElectromagnetic({ ...options, ...settings }).catch(
      (error) => error.result,
    );
    expect(result.unknowns).toBe(unknowns);
    expect(errorAgainst(orders, polarization, result)).toBeLessThan(1.5 * result.estimatedError);
  });

  test('keeps the whole floor for lost details after extrapolation', () => {
    const linear = (re) => ({ s: { re, im: 0 }, p: { re: 0, im: 0 } });
    // The reflected amplitude converges to 0.6 as the cube of the mesh size.
    const levelOf = (triangles, lostDetail) => {
      const r = 0.6 + 100 / triangles ** 1.5;
      const order = { m: 0, n: 0, gamma: 1, waveVector: [0, 0] };
      const orders = [{ ...order, r: linear(r), t: linear(Math.sqrt(1 - r * r)) }];
      const material = { permittivity: { re: 4, im: 0 }, permeability: { re: 1, im: 0 } };
      const body = { ...material, surface: { triangles: Array(triangles), lostDetail } };
      return { bodies: [body], orders: [orders, orders], shapeError: 2 * lostDetail };
    };
    const [exact, lacking] = [0, 0.01].map((lostDetail) => {
      const levels = [400, 800, 1600].map((triangles) => levelOf(triangles, lostDetail));
      return estimateOrders({ incident: [0, 0, -1] }, levels, linear(1));
    });
    expect(exact.orders[0].reflectance).toBeCloseTo(0.36, 4);
    expect(exact.error).toBeLessThan(0.01 * 0.36);
    expect(lacking.error).toBeGreaterThanOrEqual(2 * 0.01 * 0.36);
  });

  test('that is out of reach rejects with the best result attached', async () => {
    const limits = { tolerance: 1e-6, meshSize: 40, memoryLimit: 2 ** 24 };
    const error = await scatterElectromagnetic({ ...options, polarization: 's', ...limits }).catch(
      (thrown) => thrown,
    );
    expect(error.code).toBe('ERR_NOT_CONVERGED');
    expect(error.message).toContain(error.result.estimatedError.toExponential(1));
    expect(errorAgainst(orders, 's', error.result)).toBeLessThan(3 * error.result.estimatedError);
  });
});

describe('a polarization', () => {
  const options = {
    ...{ ...SQUARE, k: 5, theta: 0.5, phi: 0.4, meshSize: 0.12 },
    bodies: [{ shape: box({ size: [0.4, 0.3, 0.2] }), permittivity: { re: 4, im: 0.5 } }],
  };
  const point = { x: 0.3, y: 0.1, z: 0.6 };

  test('from withPolarization gives the same result as a new solve', async () => {
    const [s, p] = await Promise.all(
      ['s', 'p'].map((polarization) => scatterElectromagnetic({ ...options, polarization })),
    );
    const later = await s.withPolarization('p');
    expect([later.orders, later.estimatedError]).toEqual([p.orders, p.estimatedError]);
    expect(later.field(point)).toEqual(p.field(point));
    await expect(s.withPolarization('circular')).rejects.toThrow(/polarization/);
  });

  test('that is circular is the sum of two linear ones, at unit power', async () => {
    const polarization = { s: 3, p: { re: 0, im: 3 } };
    const circular = await scatterElectromagnetic({ ...options, polarization });
    const linear = await Promise.all(['s', 'p'].map(circular.withPolarization));
    for (const read of [(each) => specular(each).r.p, (each) => each.field(point).z]) {
      const [s, p] = linear.map(read);
      const { re, im } = sum([s, { re: -p.im, im: p.re }]);
      expect(distance(read(circular), { re: re / Math.SQRT2, im: im / Math.SQRT2 })).toBeLessThan(
        1e-12,
      );
    }
  });
});
