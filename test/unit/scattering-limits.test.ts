import { box, scatterElectromagnetic } from 'faddeeva/scattering';
import { expect, test } from 'vitest';

const solve = (options) =>
  scatterElectromagnetic({
    a1: [1, 0],
    a2: [0, 1],
    polarization: 's',
    bodies: [{ shape: box({ size: 0.3 }), permittivity: 4 }],
    ...options,
  });

test.each([1e-9, -1e-7])('light at %d from a Wood anomaly is refused', async (offset) => {
  await expect(solve({ k: 2 * Math.PI * (1 + offset) })).rejects.toMatchObject({
    code: 'ERR_WOOD_ANOMALY',
  });
});

test.each([{ k: 2 * Math.PI * (1 + 1.1e-6) }, { k: 2, theta: 1.570796 }])(
  'just outside that, and at grazing incidence, energy is kept (%#)',
  async (options) => {
    expect(Math.abs((await solve(options)).absorptance)).toBeLessThan(2e-3);
  },
);

test('a body far smaller than the wavelength is refused', async () => {
  await expect(solve({ k: 1e-6 })).rejects.toThrow(/k times the radius of bodies\[0\]/);
});
