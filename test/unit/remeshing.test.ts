// Mending and remeshing of a caller's mesh, without a solve.
import { describe, expect, test, vi } from 'vitest';

import { coarsen } from '../../src/scattering/geometry/coarsen';
import { facesCross, selfIntersection } from '../../src/scattering/geometry/intersection';
import { Remesher } from '../../src/scattering/geometry/remesh';
import { readMesh } from '../../src/scattering/geometry/user-mesh';
import {
  arc,
  distanceBetween,
  exported,
  filleted,
  finish,
  prism,
  revolved,
  torus,
  tube,
  withCrack,
  worstAspect,
} from '../../tools/harness/cad-meshes';
import { fc } from '../support';
import { areaOf, isClosed, volumeOf } from '../support/mesh-files';
import { cube, inverted, joined } from '../support/scattering';

// Remeshing needs no backend, and only the built package can load one.
vi.mock('../../src/backend/memory', () => ({}));

const read = (mesh) => finish(readMesh(mesh, 'shape')).surface;
const sizeFor = (mesh, triangles) => Math.sqrt(areaOf(mesh) / (0.433 * triangles));
const remeshed = (mesh, size, budget = Infinity) =>
  finish(finish(Remesher.of(mesh)).remesh(size, (count) => count > budget));
const eulerNumber = ({ vertices, triangles }) => vertices.length - triangles.length / 2;
const hasVertex = ({ vertices }, point) =>
  vertices.some((vertex) => Math.hypot(...vertex.map((part, k) => part - point[k])) < 1e-9);

function expectSameSolid(mesh, original) {
  expect([isClosed(mesh), eulerNumber(mesh)]).toEqual([true, eulerNumber(original)]);
  expect(finish(selfIntersection(mesh, facesCross))).toBeUndefined();
  expect(volumeOf(mesh) / volumeOf(original)).toBeCloseTo(1, 9);
}

test.each([
  ['a foil', prism(60, 1, 0.005)],
  ['a fillet', filleted(40, 0.1, 5)],
  ['a torus', torus(36, 1, 0.8)],
  ['a cavity', joined(prism(50, 1, 1), inverted(prism(40, 0.1, 0.2)))],
  ['a gap narrower than the sag of an edge', joined(tube(40, 0.6, 1, 0.5), prism(31, 0.597, 0.5))],
  ['a part far from the origin', exported(prism(80, 1, 3), 1, 300)],
])('%s keeps its topology, volume and shape', (_, given) => {
  const surface = read(given);
  const size = sizeFor(surface, 200);
  const mesh = remeshed(surface, size);
  expectSameSolid(mesh, surface);
  expect(distanceBetween(mesh, surface)).toBeLessThan(0.12 * size);
  expect(mesh.triangles.length).toBeGreaterThan(130);
  expect(mesh.triangles.length).toBeLessThan(600);
});

test('a prism gets well-shaped triangles, flat ends, and finer rows at its rims', () => {
  const [surface, size] = [prism(100, 1, 2), 0.3];
  const mesh = remeshed(surface, size);
  expect(worstAspect(mesh)).toBeLessThan(6);
  const depths = mesh.vertices.map(([, , z]) => 1 - Math.abs(z));
  expect(Math.min(...depths)).toBeCloseTo(0, 12);
  const firstRow = mesh.triangles
    .map((triangle) => triangle.map((i) => depths[i]).sort((a, b) => a - b))
    .filter(([, second, third]) => second < 1e-12 && third > 1e-12)
    .map(([, , third]) => third);
  expect(firstRow.reduce((a, b) => a + b) / firstRow.length).toBeLessThan(0.6 * size);
  expect(remeshed(surface, size)).toEqual(mesh);
});

test('a wall whose rows halve to just under the longest edge is still meshed evenly', () => {
  const surface = revolved(160, [
    [0, 0],
    [70, 0],
    [70, 300],
    [0, 300],
  ]);
  const size = 300 / 8 / 1.37;
  expect(sizeFor(surface, remeshed(surface, size).triangles.length)).toBeGreaterThan(0.85 * size);
});

test('corners, an apex and wide facets stay exactly', () => {
  for (const surface of [prism(5, 1, 0.02), prism(12, 1, 2)]) {
    const mesh = remeshed(surface, 0.4);
    expect(surface.vertices.filter((corner) => !hasVertex(mesh, corner))).toEqual([]);
    expect(areaOf(mesh)).toBeCloseTo(areaOf(surface), 10);
  }
  const cone = revolved(80, [
    [0, 0],
    [1, 0],
    [0, 2],
  ]);
  expect(hasVertex(remeshed(cone, 0.4), [0, 0, 2])).toBe(true);
});

test('a tiny chamfer merges into one edge', () => {
  const mesh = remeshed(filleted(50, 1e-3, 1), 0.4);
  expect(worstAspect(mesh)).toBeLessThan(10);
});

describe('a flat base and top stay in their planes, with nothing beyond them,', () => {
  const ring = (sides, radius, parts) =>
    revolved(sides, [
      [0.5, -0.5],
      ...arc([1 - radius, radius - 0.5], radius, -0.25, 0, parts),
      ...arc([1 - radius, 0.5 - radius], radius, 0, 0.25, parts),
      [0.5, 0.5],
    ]);
  const areaAt = ({ vertices, triangles }, z) =>
    areaOf({
      vertices,
      triangles: triangles.filter((own) => own.every((i) => Math.abs(vertices[i][2] - z) < 1e-12)),
    });
  function expectBearingFaces(mesh, surface) {
    expectSameSolid(mesh, surface);
    expect(Math.max(...mesh.vertices.map(([, , z]) => Math.abs(z)))).toBeCloseTo(0.5, 12);
    for (const z of [-0.5, 0.5]) expect(areaAt(mesh, z) / areaAt(surface, z)).toBeGreaterThan(0.9);
  }

  test.each([
    ['a chamfer that merges', filleted(4, 0.004, 1)],
    ['a small fillet', filleted(50, 0.01, 5)],
    ['a fillet that leaves a narrow face', ring(24, 0.4, 6)],
  ])('beside %s', (_, surface) => expectBearingFaces(remeshed(surface, 0.4), surface));

  test('when a mesh is coarsened', () => {
    const surface = ring(48, 0.4, 3);
    const mesh = finish(coarsen(surface, 400));
    expect(mesh.triangles.length).toBeLessThan(0.7 * surface.triangles.length);
    expectBearingFaces(mesh, surface);
  });
});

test('details beyond the budget are given up, and reported', () => {
  const grooves = Array.from({ length: 21 }, (_, i) => [1 - 0.04 * (i % 2), i / 20]);
  const surface = revolved(24, [[0, 0], ...grooves, [0, 1]]);
  const [full, plain] = [Infinity, 300].map((budget) => remeshed(surface, 0.45, budget));
  expectSameSolid(plain, surface);
  expect(plain.triangles.length).toBeLessThanOrEqual(300);
  expect(plain.lostDetail).toBeGreaterThan(5 * full.lostDetail);
});

test('needles and caps of no area are mended', () => {
  const fraction = fc.constantFrom(1e-9, 1e-7, 1e-4, 0.3, 0.5);
  const cracks = fc.array(fc.tuple(fc.nat(11), fraction), { minLength: 1, maxLength: 3 });
  const property = (places, angle) => {
    const cracked = places.reduce((mesh, place) => withCrack(mesh, ...place), cube(1));
    const surface = read(exported(cracked, angle, 0));
    expect([isClosed(surface), eulerNumber(surface)]).toEqual([true, 2]);
    expect(volumeOf(surface)).toBeCloseTo(1, 4);
    expect(worstAspect(surface)).toBeLessThan(1e6);
  };
  fc.assert(fc.property(cracks, fc.nat(3), property));
});

test('any turned part stays the same solid', () => {
  const step = fc.tuple(fc.integer({ min: 2, max: 15 }), fc.constantFrom(0.002, 0.05, 0.5));
  const property = (steps, sides, angle) => {
    let z = 0;
    const profile = steps.map(([radius, rise]) => [radius / 10, (z += rise)]);
    const part = revolved(sides, [[0, -0.2], [1, -0.2], ...profile, [0, z]]);
    const surface = read(exported(part, angle, 0));
    expectSameSolid(remeshed(surface, sizeFor(surface, 100), 300), surface);
  };
  const steps = fc.array(step, { minLength: 1, maxLength: 5 });
  fc.assert(fc.property(steps, fc.integer({ min: 5, max: 40 }), fc.nat(3), property), {
    numRuns: 5,
  });
});
