// Uses the installed package as a program would, and prints its info() and a digest of its results.
// It throws if anything is wrong.
import assert from 'node:assert/strict';
import { Buffer } from 'node:buffer';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { createRequire } from 'node:module';
import { Worker } from 'node:worker_threads';

const require = createRequire(import.meta.url);

// This runs first, so that each Worker is the addon's only user when it ends. The second has too
// little stack for the kernels, so the addon must move its call to another thread.
for (const resourceLimits of [{}, { stackSizeMb: 0.4 }]) {
  const worker = new Worker(new URL('worker.cjs', import.meta.url), { resourceLimits });
  const [[value]] = await Promise.all([once(worker, 'message'), once(worker, 'exit')]);
  assert.equal(value, 1);
}

for (const path of Object.keys(require('faddeeva/package.json').exports)) {
  if (path.endsWith('.json')) continue;
  const name = `faddeeva${path.slice(1)}`;
  const [imported, required] = [await import(name), require(name)];
  assert.notEqual(Object.keys(required).length, 0);
  for (const key of Object.keys(required)) assert.equal(imported[key], required[key]);
}

const faddeeva = await import('faddeeva');
const promises = await import('faddeeva/promises');

const known = faddeeva.wofz({ re: [1], im: [2] });
assert.ok(Math.abs(known.re[0] - 0.2184926152748907) < 1e-15);
assert.ok(Math.abs(known.im[0] - 0.09299780939260187) < 1e-15);
for (const Type of [Float64Array, Float32Array]) {
  const short = Type.from({ length: 16 }, (_, i) => i / 8);
  assert.deepEqual(faddeeva.erf(short, { out: new Type(16) }), faddeeva.erf(short));
}
assert.throws(() => faddeeva.erf('1'), { code: 'ERR_INVALID_ARG_TYPE' });

// The points use only correctly rounded operations, so that every runtime generates the same ones.
const points = (step, low, width) =>
  Float64Array.from({ length: 50_001 }, (_, i) => low + (width * ((i * step) % 10_007)) / 10_007);
const [x, y, width] = [points(37, -12, 24), points(4099, -3, 15), points(611, 0.01, 2)];
const z = { re: x, im: y };

const CALLS = [
  ...['wofzDerivative', 'plasmaDispersion'].map((name) => [name, z]),
  ...['wofz', 'erf', 'erfc', 'erfcx', 'erfi', 'dawson', 'fresnelC', 'fresnelS'].flatMap((name) => [
    [name, x],
    [name, z],
  ]),
  ['fresnelF', x],
  ['wofz', { interleaved: Float32Array.from(x.subarray(1)) }],
  ['wofz', z, { tolerance: 1e-6 }],
  ['voigt', x, width, 0.1],
  ['voigtGradient', x, 0.5, width],
  ['voigtHwhm', width, 1],
  ['erfcinv', width],
  ['normalLogCdf', x],
  ['erfDifference', x, width],
];

function bytesOf(result) {
  const columns = ArrayBuffer.isView(result) ? [result] : Object.values(result);
  return Buffer.concat(columns.map((column) => new Uint8Array(column.slice().buffer)));
}

const digest = createHash('sha256');
for (const [name, ...values] of CALLS) {
  const bytes = bytesOf(faddeeva[name](...values));
  assert.ok(bytes.equals(bytesOf(await promises[name](...values))), name);
  digest.update(bytes);
}
// The backends with FMA agree on all results so far. The last bit of a sum depends on the backend.
const elementwiseDigest = digest.copy().digest('hex');

const { sumLines, sumLinesAsync } = await import('faddeeva/spectrum');
const grid = Float64Array.from({ length: 20_000 }, (_, i) => i / 1000 - 10);
const lines = { center: x.slice(0, 600), area: 1, sigma: 0.01, gamma: width.slice(0, 600) };
for (const options of [{ wing: 0.5 }, { tolerance: 1e-6 }]) {
  const bytes = bytesOf(sumLines(grid, lines, options));
  assert.ok(bytes.equals(bytesOf(await sumLinesAsync(grid, lines, options))));
  digest.update(bytes);
}

// The Green's functions are hashed to six decimals only. Their plans use Math functions, whose last
// bits differ among runtimes.
const { chainGreen, gratingGreen, latticeGreen } = await import('faddeeva/green');
const plane = { x: x.slice(0, 40), y: width.slice(0, 40) };
for (const [green, at] of [
  [gratingGreen({ k: 2, period: 1 }), plane],
  [chainGreen({ k: 2, period: 1 }), { ...plane, z: 0.2 }],
  [latticeGreen({ k: 2, a1: [1, 0], a2: [0.3, 1] }), { ...plane, z: 0.2 }],
]) {
  const { value } = green.evaluate(at);
  assert.deepEqual((await green.evaluateAsync(at)).value, value);
  digest.update(Array.from(value.re, (part) => part.toFixed(6)).join());
}

const { algorithm916, trapezoidal, weideman } = await import('faddeeva/methods');
const quad = await import('faddeeva/quad');
const few = { re: plane.x, im: plane.y };
const exact = faddeeva.wofz(few).re;
for (const re of [
  algorithm916(few).re,
  trapezoidal(few).re,
  weideman(few).re,
  quad.wofz(few).re.hi,
]) {
  assert.ok(re.every((value, i) => Math.abs(value - exact[i]) < 1e-12));
}

const { fitPeaks, fitPeaksAsync } = await import('faddeeva/fit');
const peak = faddeeva.voigt(x, 0.5, 0.25);
for (const fit of [fitPeaks, fitPeaksAsync]) {
  const { peaks } = await fit(x, peak, { peaks: [0.2] });
  assert.ok(Math.abs(peaks[0].gamma - 0.25) < 1e-9);
}

const { scatterAcoustic, scatterElectromagnetic, sphere } = await import('faddeeva/scattering');
const [cell, shape] = [{ k: 2, a1: [1, 0], a2: [0, 1] }, sphere({ radius: 0.2 })];
for (const { absorptance } of [
  await scatterAcoustic({ ...cell, bodies: [shape], tolerance: 1e-3 }),
  await scatterElectromagnetic({
    ...cell,
    polarization: 's',
    bodies: [{ shape, permittivity: 2 }],
    below: { z: -0.3, permittivity: 2.25 },
    meshSize: 0.2,
  }),
]) {
  assert.ok(Math.abs(absorptance) < 1e-3);
}

console.log(
  JSON.stringify({ ...faddeeva.info(), digest: digest.digest('hex'), elementwiseDigest }),
);
