// Tests the benchmark's optional comparison libraries. The Faddeeva.cc here is a mock, whose
// results identify the function that was called.
import { spawnSync } from 'node:child_process';
import { rmSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';

import * as faddeeva from 'faddeeva';
import { expect, test } from 'vitest';

import { JOBS } from '../../bench/functions/jobs';
import { faddeevaCcPeer, scipyPeer } from '../../bench/peers/further-peers';
import { temporaryFolder } from '../support';

const NAMES = [...new Set(JOBS.map(({ peer }) => peer))];
const FACTORS = { w: 2, erf: 3, erfc: 5, erfcx: 7, erfi: 11, Dawson: 13 };
const [x, y, gamma] = [
  [0.5, -1.5],
  [0.25, 2],
  [0.75, 1],
].map((values) => Float64Array.from(values));

function inputsOf(name) {
  if (name === 'voigt') return [x, y, gamma];
  return name.endsWith('-real') ? [x] : [x, y];
}

function standIn() {
  const folder = temporaryFolder();
  const C = 'std::complex<double>';
  const inNamespace = (write) =>
    `namespace Faddeeva {\n${Object.entries(FACTORS).map(write).join('\n')}\n}\n`;
  writeFileSync(
    join(folder, 'Faddeeva.hh'),
    `#include <complex>\n${inNamespace(([f]) => `${C} ${f}(${C} z, double relerr = 0); double ${f}(double x);`)}`,
  );
  writeFileSync(
    join(folder, 'Faddeeva.cc'),
    `#include "Faddeeva.hh"\n${inNamespace(
      ([f, factor]) => `${C} ${f}(${C} z, double relerr) { return ${factor}.0 * z + relerr; }
        double ${f}(double x) { return -${factor} * x; }`,
    )}`,
  );
  return folder;
}

function bench(parameters, env = {}) {
  return spawnSync(process.execPath, ['--import', 'tsx', 'bench/main.ts', ...parameters], {
    encoding: 'utf8',
    env: { ...process.env, ...env },
  });
}

test("a user's Faddeeva.cc is compiled, and each job calls the right function in it", () => {
  const folder = standIn();
  const peer = faddeevaCcPeer(join(folder, 'Faddeeva.cc'), join(folder, 'peer'));
  for (const name of NAMES.filter((each) => each !== 'voigt')) {
    const [stem, kind] = name.split('-');
    const factor = FACTORS[{ wofz: 'w', dawson: 'Dawson' }[stem] ?? stem];
    const { nanoseconds, columns } = peer.run(name, inputsOf(name), 2);
    expect(nanoseconds).toBeLessThan(Infinity);
    expect(columns, name).toEqual(
      inputsOf(name).map((column) => column.map((v) => (kind === 'real' ? -v : v) * factor)),
    );
  }
  const [[profile]] = peer.run('voigt', [x, y, gamma], 1).columns;
  expect(profile).toBeCloseTo((FACTORS.w * x[0]) / (2 * y[0] ** 2 * Math.sqrt(Math.PI)), 12);
});

test.each([
  ['is missing', (folder) => rmSync(`${folder}/Faddeeva.cc`), /Faddeeva\.cc does not exist/],
  ['lacks its header', (folder) => rmSync(`${folder}/Faddeeva.hh`), /Faddeeva\.hh does not exist/],
  [
    'does not compile',
    (folder) => writeFileSync(`${folder}/Faddeeva.cc`, '#error garbled'),
    /Faddeeva\.cc did not compile.*garbled/s,
  ],
])('a Faddeeva.cc that %s is an error, before any timing', (_, spoil, message) => {
  const folder = standIn();
  spoil(folder);
  const { status, stdout, stderr } = bench(['arrays', '--faddeeva-cc', 'Faddeeva.cc'], {
    INIT_CWD: folder,
  });
  expect([status, stdout, stderr]).toEqual([1, '', expect.stringMatching(message)]);
});

test('a missing peer says how to get it', () => {
  expect(faddeevaCcPeer(undefined)).toContain('--faddeeva-cc PATH');
  expect(scipyPeer([join(temporaryFolder(), 'python3')])).toContain('python3-scipy');
});

test('without libcerf, a section that needs it is skipped, and a recording is refused', () => {
  const folder = temporaryFolder();
  writeFileSync(join(folder, 'cc'), '#!/bin/sh\nexit 1\n', { mode: 0o755 });
  const env = { PATH: folder + delimiter + process.env.PATH };
  const { status, stdout } = bench(['calls'], env);
  expect([status, stdout]).toEqual([0, expect.stringMatching(/^Skipped .*libcerf-dev\.\n$/)]);
  expect(bench(['calls', '--record'], env)).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/A recording needs .*libcerf-dev/),
  });
});

const scipy = scipyPeer();

test.runIf(typeof scipy !== 'string')('SciPy computes the same function in each job', () => {
  for (const name of NAMES) {
    const inputs = inputsOf(name);
    const ours = faddeeva[name.split('-')[0]](
      ...(inputs.length === 2 ? [{ re: x, im: y }] : inputs),
    );
    const expected = (inputs.length === 2 ? [ours.re, ours.im] : [ours]).flatMap((c) => [...c]);
    const actual = scipy.run(name, inputs, 1).columns.flatMap((column) => [...column]);
    expect(actual, name).toEqual(expected.map((value) => expect.closeTo(value, 10)));
  }
});
