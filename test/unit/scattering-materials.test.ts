// Magnetic bodies and good conductors in the electromagnetic solver.
import { box, scatterElectromagnetic, sphere } from 'faddeeva/scattering';
import { describe, expect, test } from 'vitest';

import { fc } from '../support';
import {
  distance,
  ELECTROMAGNETIC_HARD,
  errorAgainst,
  specular,
  SQUARE,
  worstDifference,
} from '../support/scattering';

const OBLIQUE = { ...SQUARE, k: 5, theta: 0.5, phi: 0.4, polarization: 's', meshSize: 0.15 };
const BALL = sphere({ radius: 0.2 });

describe('a permeability', () => {
  test('exchanged with the permittivity exchanges s and p, and keeps the estimate', async () => {
    const constant = fc.record({
      re: fc.constantFrom(-7, -4, 0.5, 1, 3),
      im: fc.constantFrom(0, -0, 0.1, 2),
    });
    const shapes = fc.constantFrom(BALL, box({ size: [0.3, 0.25, 0.2] }));
    await fc.assert(
      fc.asyncProperty(shapes, constant, constant, async (shape, a, b) => {
        const solve = (permittivity, permeability) =>
          scatterElectromagnetic({ ...OBLIQUE, bodies: [{ shape, permittivity, permeability }] });
        const s = await solve(a, b);
        const p = await (await solve(b, a)).withPolarization('p');
        expect(worstDifference(p.orders, s.orders)).toBeLessThan(1e-10);
        expect(distance(specular(p).r.p, specular(s).r.s)).toBeLessThan(1e-10);
        expect(p.estimatedError).toBeCloseTo(s.estimatedError, 9);
      }),
      { numRuns: 6 },
    );
  });

  test('matches the dual of a reference', async () => {
    const { options, orders } = ELECTROMAGNETIC_HARD['smooth-ellipsoid-glass-skew'];
    const [{ shape, permittivity }] = options.bodies;
    const bodies = [{ shape, permittivity: 1, permeability: permittivity }];
    const s = await scatterElectromagnetic({ ...options, bodies, polarization: 's', meshSize: 45 });
    expect(errorAgainst(orders, 'p', s)).toBeLessThan(5e-4);
  });

  test.each([
    [4, 2],
    [-5, -8],
  ])('of %s, with a permittivity of %s, gives the fields of two dipoles', async (mu, epsilon) => {
    const [k, radius] = [0.1, 0.05];
    const result = await scatterElectromagnetic({
      ...{ ...SQUARE, k, polarization: 's', meshSize: 0.4 * radius },
      bodies: [{ shape: sphere({ radius }), permittivity: epsilon, permeability: mu }],
    });
    const [electric, magnetic] = [epsilon, mu].map(
      (x) => (2 * Math.PI * k * radius ** 3 * (x - 1)) / (x + 2),
    );
    const { r, t } = specular(result);
    const bound = 0.01 * (electric + magnetic);
    expect(distance(r.s, { re: 0, im: electric - magnetic })).toBeLessThan(bound);
    expect(distance(t.s, { re: 1, im: electric + magnetic })).toBeLessThan(bound);
    // The incident wave's phase at this height is −2π.
    const { y } = result.field({ x: 0.3, y: 0.1, z: (2 * Math.PI) / k });
    expect(distance(y, { re: 1, im: electric - magnetic })).toBeLessThan(bound);
  });

  test('equal to the permittivity reflects nothing, however strongly the body absorbs', async () => {
    // The index is −12 + 25i. On the other branch, the kernel would grow by e⁵⁰ across the body.
    const constant = { re: -12, im: 25 };
    const result = await scatterElectromagnetic({
      ...{ ...OBLIQUE, theta: 0, meshSize: 0.06 },
      bodies: [{ shape: BALL, permittivity: constant, permeability: constant }],
    });
    expect(specular(result).reflectance).toBeLessThan(1e-6);
    expect(result.absorptance).toBeGreaterThan(0.1);
    expect(result.absorptance).toBeLessThan(0.5);
  });

  test('counts in the default mesh size, with either sign of the index', async () => {
    const refusal = (permittivity, permeability) =>
      scatterElectromagnetic({
        ...{ ...OBLIQUE, meshSize: undefined, memoryLimit: 1e6 },
        bodies: [{ shape: BALL, permittivity, permeability }],
      }).catch(({ message }) => /\d+ unknowns/.exec(message)[0]);
    const expected = await refusal(36, undefined);
    expect([await refusal(4, 9), await refusal(-4, -9)]).toEqual([expected, expected]);
    expect(await refusal(4, 1)).not.toBe(expected);
  });

  test.each([
    [0, 'ERR_INVALID_ARG_VALUE'],
    [{ re: 2, im: -1 }, 'ERR_OUT_OF_RANGE'],
    [NaN, 'ERR_OUT_OF_RANGE'],
    [null, 'ERR_INVALID_ARG_TYPE'],
  ])('of %j is refused', (permeability, code) =>
    expect(
      scatterElectromagnetic({
        ...OBLIQUE,
        bodies: [{ shape: BALL, permittivity: 2, permeability }],
      }),
    ).rejects.toMatchObject({ code, message: expect.stringContaining('bodies[0].permeability') }),
  );
});

describe('copper at 10 GHz', () => {
  // Lengths are in mm.
  const [k, radius, period, conductivity] = [(2 * Math.PI) / 30, 0.2, 2, 1.04e8];
  const solve = (factor, meshSize) =>
    scatterElectromagnetic({
      ...{ k, a1: [period, 0], a2: [0, period], polarization: 's', meshSize },
      bodies: [
        {
          shape: sphere({ radius }),
          permittivity: { re: 1 / factor, im: conductivity / factor },
          permeability: 1 / factor,
        },
      ],
    });

  test('is refused for its skin depth, and the stand-in reflects as a conductor does', async () => {
    const { code, message } = await solve(1).catch((error) => error);
    expect(code).toBe('ERR_PROBLEM_TOO_LARGE');
    expect(message).toMatch(/skin depth of bodies\[0\] is only 0.00066/);
    const factor = Number(/permeability by (\d+)/.exec(message)[1]);
    await expect(solve(1, 0.08)).rejects.toThrow(new RegExp(`12 skin depths.* by ${factor}\\.`));

    // A conducting sphere has the electric and magnetic polarizabilities 4πa³ and −2πa³.
    const expected = (3 * Math.PI * k * radius ** 3) / period ** 2;
    const { r } = specular(await solve(factor, 0.08));
    expect(distance(r.s, { re: 0, im: expected })).toBeLessThan(0.01 * expected);
  });
});

test('a dielectric too dense to mesh is refused for the wavelength inside it', async () => {
  const bodies = [{ shape: sphere({ radius: 1 }), permittivity: 1e8 }];
  await expect(
    scatterElectromagnetic({ k: 1, a1: [3, 0], a2: [0, 3], polarization: 's', bodies }),
  ).rejects.toThrow(/wavelength inside bodies\[0\] is only 0.00063/);
});
