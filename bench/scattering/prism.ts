// Times the copper prism of Jorna et al. (2015), with and without tabulating the Green's function.
import { createRequire } from 'node:module';
import { resolve } from 'node:path';

import { buildSync } from 'esbuild';

import type { runStepsAsync } from '../../src/backend/steps';
import type { solveElectromagnetic } from '../../src/scattering/electromagnetic/solve';
import type * as scattering from '../../src/scattering/types';
import { count, rough } from '../../tools/harness/table';
import type { Figures } from '../sections';
import { bestOfTwo } from '../support/timing';

const [LENGTH, HEIGHT, BOTTOM, TOP] = [460, 120, 42, 18];
const COPPER = { re: -17.3, im: 1.78 };
/** On a much coarser mesh, the solver would not build a table. */
const MESH_SIZE = 20;

interface Solver {
  runStepsAsync: typeof runStepsAsync;
  solveElectromagnetic: typeof solveElectromagnetic;
}

/**
 * The switch for the table is internal, so both solves run a bundle of the solver's source. It has
 * the native addon, which it finds from a folder next to prebuilds/, but no WebAssembly.
 */
function loadSolver(): Solver {
  const outfile = resolve('build/prism-solver.cjs');
  const contents = `
    export { runStepsAsync } from './src/backend/steps';
    export { solveElectromagnetic } from './src/scattering/electromagnetic/solve';`;
  buildSync({
    stdin: { contents, resolveDir: process.cwd() },
    outfile,
    bundle: true,
    platform: 'node',
    packages: 'external',
    define: { WASM_WAS_BUILT: 'false' },
  });
  return createRequire(outfile)(outfile) as Solver;
}

function prism(): scattering.Mesh {
  const vertices = [0, 1, 2, 3, 4, 5, 6, 7].map((i) => [
    LENGTH * ((i & 1) - 0.5),
    (i < 4 ? BOTTOM : TOP) * (((i >> 1) & 1) - 0.5),
    HEIGHT * (i >> 2),
  ]);
  const faces = [
    [0, 2, 3, 1],
    [4, 5, 7, 6],
    [0, 1, 5, 4],
    [2, 6, 7, 3],
    [0, 4, 6, 2],
    [1, 3, 7, 5],
  ];
  return { vertices, triangles: faces.flatMap(([a, b, c, d]) => [a, b, c, a, c, d]) };
}

interface Results {
  unknowns: number;
  tabulated: number;
  summed: number;
  /** The largest change that the table makes to a reflectance. */
  change: number;
}

export async function measure(): Promise<Results> {
  const solver = loadSolver();
  const options = {
    k: (2 * Math.PI) / 700,
    a1: [500, 0],
    a2: [0, 100],
    theta: Math.PI / 3,
    phi: Math.PI / 4,
    polarization: 'p',
    bodies: [{ shape: prism(), permittivity: COPPER }],
    meshSize: MESH_SIZE,
  } satisfies scattering.ElectromagneticOptions;
  const control = { threads: Infinity, signal: undefined, onProgress: undefined };
  const solve = (allowTable: boolean): Promise<[scattering.ElectromagneticScattering, number]> =>
    bestOfTwo(() =>
      solver.runStepsAsync(solver.solveElectromagnetic(options, { allowTable }), control),
    );
  const [{ orders, unknowns }, tabulated] = await solve(true);
  const [{ orders: others }, summed] = await solve(false);
  const changes = orders.map(({ reflectance }, i) => Math.abs(reflectance - others[i].reflectance));
  const change = Math.max(...changes);
  if (change === 0) throw new Error('The solver built no table');
  return { unknowns, tabulated, summed, change };
}

export function present({ unknowns, tabulated, summed, change }: Results): Figures {
  return {
    unknowns: count(unknowns),
    tabulated: rough(tabulated),
    summed: rough(summed),
    change: rough(change),
  };
}
