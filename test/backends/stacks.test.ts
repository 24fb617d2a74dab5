// Small solves on planar stacks, which between them run every routine that the stacks use.
import { scatterElectromagnetic } from 'faddeeva/scattering';
import { expect, test } from 'vitest';

import { distance, worstDifference } from '../support/scattering';
import { STACKS } from '../support/stacks';

test('a sphere that touches glass matches the reference, and so does its field across the plane', async () => {
  const { options, s } = STACKS['glass-sphere-touching-glass'];
  const { orders, field } = await scatterElectromagnetic({ ...options, meshSize: 60 });
  expect(worstDifference(orders, s)).toBeLessThan(2e-4);
  const [over, under] = [1e-6, -1e-6].map((z) => field({ x: 150, y: 120, z }).y);
  expect(distance(over, under)).toBeLessThan(1e-3);
});

test('holes through a slab match the reference on a coarse mesh', async () => {
  const { options, s } = STACKS['holes-through-silicon-slab'];
  const result = await scatterElectromagnetic({ ...options, meshSize: 230 });
  expect(worstDifference(result.orders, s)).toBeLessThan(Math.min(5e-3, result.estimatedError));
});
