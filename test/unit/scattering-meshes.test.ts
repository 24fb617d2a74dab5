// Solves on a caller's mesh, which is either kept or remeshed.
import { cylinder, scatterElectromagnetic } from 'faddeeva/scattering';
import { expect, test } from 'vitest';

import { prism, torus, tube } from '../../tools/harness/cad-meshes';
import { nested } from '../support/mesh-files';
import { joined, SQUARE, worstDifference } from '../support/scattering';

const solve = (shapes, options) =>
  scatterElectromagnetic({
    ...{ ...SQUARE, k: 3.6, theta: 0.4, polarization: 's', meshSize: 0.15 },
    bodies: shapes.map((shape) => ({ shape, permittivity: 4 })),
    ...options,
  });
const roomFor = (triangles) => ({ memoryLimit: 16 * (3 * triangles) ** 2 });
const moved = ({ vertices, triangles }, by) => ({
  vertices: vertices.map((vertex) => vertex.map((part, k) => part + by[k])),
  triangles,
});

test('a prism of 100 sides matches the built-in cylinder, and refines toward it', async () => {
  const builtIn = await solve([cylinder({ radius: 0.25, height: 0.25 })], { meshSize: 0.09 });
  const shape = prism(100, 0.25, 0.25);
  const coarse = await solve([shape]);
  const fine = await solve([shape], { tolerance: 0.8 * coarse.estimatedError });
  const [before, after] = [coarse, fine].map(({ orders }) =>
    worstDifference(orders, builtIn.orders),
  );
  expect(before).toBeLessThan(Math.min(1e-3, 3 * coarse.estimatedError));
  expect(after).toBeLessThan(before);
  expect(fine.unknowns).toBeGreaterThan(coarse.unknowns);
  expect(coarse.unknowns).toBeLessThan(builtIn.unknowns);
});

test('a well-shaped mesh is kept if it fits, and is coarsened if not', async () => {
  const shape = torus(16, 0.2, 0.2);
  const kept = await solve([shape], { meshSize: 0.2 });
  expect(nested(kept.meshes[0]).vertices.map(String).sort()).toEqual(
    shape.vertices.map(String).sort(),
  );
  const coarsened = await solve([shape], { meshSize: 0.2, ...roomFor(200) });
  expect(coarsened.unknowns).toBeLessThanOrEqual(600);
  expect(worstDifference(coarsened.orders, kept.orders)).toBeLessThan(3 * coarsened.estimatedError);
});

test('meshes that fit only one at a time are all coarsened', async () => {
  const shapes = [0, 0.5].map((z) => moved(torus(18, 0.2, 0.2), [0, 0, z]));
  const { meshes } = await solve(shapes, { meshSize: 0.2, ...roomFor(340) });
  for (const { triangles } of meshes) expect(triangles.length / 3).toBeLessThan(200);
});

test('a mesh that would meet its periodic image once remeshed keeps its triangles', async () => {
  const { meshes } = await solve([prism(40, 0.4995, 0.3)], { k: 1, meshSize: 0.6 });
  expect(meshes[0].triangles.length / 3).toBe(156);
});

test('a mesh that touches its periodic image is refused, wherever its new vertices lie', () =>
  expect(solve([prism(100, 0.5, 0.2)], { meshSize: 0.4 })).rejects.toMatchObject({
    code: 'ERR_BODIES_OVERLAP',
  }));

test('a mesh in the wrong unit is refused for its overlap, not for its triangles', () =>
  expect(solve([prism(100, 250, 250)])).rejects.toMatchObject({ code: 'ERR_BODIES_OVERLAP' }));

test('a mesh with too many holes is refused by that name', async () => {
  const rings = Array.from({ length: 12 }, (_, i) =>
    moved(tube(6, 0.1, 0.2, 0.02), [0, 0, i / 20]),
  );
  await expect(solve([rings.reduce(joined)], { meshSize: 1, ...roomFor(160) })).rejects.toThrow(
    /Remove some of the holes/,
  );
});
