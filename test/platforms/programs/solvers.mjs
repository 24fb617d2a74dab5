// Runs a small case of the lattice Green's function, of each scattering solver and of a fit, and
// prints a few results. It throws if two ways to the same result disagree.
import assert from 'node:assert/strict';

import { voigt } from 'faddeeva';
import { fitPeaks, fitPeaksAsync } from 'faddeeva/fit';
import { latticeGreen } from 'faddeeva/green';
import { box, scatterAcoustic, scatterElectromagnetic, sphere } from 'faddeeva/scattering';

const CELL = { k: 2, a1: [1, 0.1], a2: [0.3, 0.9] };
const INCIDENCE = { theta: 0.5, phi: 1 };

const ramp = (count, low, high) =>
  Float64Array.from({ length: count }, (_, i) => low + ((high - low) * i) / (count - 1));
// The count is prime, so that every kernel ends on a partial vector.
const POINTS = { x: ramp(37, -1.3, 0.9), y: ramp(37, 0.7, -0.4), z: ramp(37, 0.03, 0.6) };

function assertNear(a, b, tolerance, label) {
  const distance = Math.hypot(a.re - b.re, a.im - b.im);
  assert.ok(distance < tolerance, `${label} differ by ${distance}`);
}

async function lattice() {
  const green = latticeGreen({ ...CELL, bloch: [0.4, 0.2] });
  const table = await green.tabulateAsync({ extent: 0.2, tolerance: 1e-4 });
  return [false, true].map((regular) => {
    const [summed, tabulated] = [green, table].map(
      (each) => each.evaluate(POINTS, { gradient: true, regular }).value,
    );
    const at = ({ re, im }, i) => ({ re: re[i], im: im[i] });
    for (const i of POINTS.x.keys())
      assertNear(at(summed, i), at(tabulated, i), 1e-4, 'The sum and the table');
    return [summed.re[0], tabulated.re[0]];
  });
}

async function acoustic() {
  const bodies = [sphere({ radius: 0.15 }), sphere({ center: [0.4, 0.3, 0.5], radius: 0.1 })];
  const options = { ...CELL, ...INCIDENCE, bodies, tolerance: 1e-3 };
  const dense = await scatterAcoustic({ ...options, method: 'dense' });
  const fft = await scatterAcoustic({ ...options, method: 'fft' });
  assertNear(dense.orders[0].r, fft.orders[0].r, 1e-3, 'The methods dense and fft');
  return [dense, fft].map(({ orders, field }) => [orders[0].r.re, field(POINTS).re[0]]);
}

async function electromagnetic() {
  const { absorptance, orders, field } = await scatterElectromagnetic({
    ...{ ...CELL, ...INCIDENCE, polarization: 'p', meshSize: 0.2 },
    bodies: [{ shape: box({ center: [0, 0, 0.1], size: [0.3, 0.3, 0.2] }), permittivity: 4 }],
    below: { permittivity: 2.25 },
  });
  assert.ok(Math.abs(absorptance) < 1e-3, `A lossless body absorbs ${absorptance}`);
  return [orders[0].reflectance, field(POINTS).x.re[0]];
}

async function fit() {
  const x = ramp(9001, -12, 12);
  const y = voigt(x, 0.5, 0.25);
  const [blocking, background] = await Promise.all(
    [fitPeaks, fitPeaksAsync].map((each) => each(x, y, { peaks: [0.2] })),
  );
  assert.ok(Math.abs(blocking.peaks[0].gamma - 0.25) < 1e-9);
  assert.equal(background.peaks[0].gamma, blocking.peaks[0].gamma);
  return blocking.peaks[0].gamma;
}

const results = {};
for (const subject of [lattice, acoustic, electromagnetic, fit])
  results[subject.name] = await subject();
console.log(JSON.stringify(results));
