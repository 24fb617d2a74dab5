// Measures what the constants of STACK_ORDERS leave out, for bodies in flat contact with a stack,
// where the sum over orders converges most slowly. It compares the solver with itself: with twice
// the radius of orders, with no decaying order dropped, and on a finer mesh.
import { scatterElectromagnetic } from '../../src/scattering';
import { EQUILATERAL_AREA } from '../../src/scattering/geometry/meshing';
import { STACK_ORDERS } from '../../src/scattering/tuning';
import type { Body, ElectromagneticScattering } from '../../src/scattering/types';
import { figure, printTable } from '../harness/table';
import type { ArrayOptions } from './arrays';

const GOLD = { re: -17.3, im: 1.8 };
/** The mesh size of the finer solve, over that of the default. */
const FINER = 0.65;

function posts(
  [period, wavelength, theta]: number[],
  [radius, height]: number[],
  permittivity: Body['permittivity'],
  substrate: Body['permittivity'],
): ArrayOptions {
  const shape = { kind: 'cylinder', center: [0, 0, height / 2], radius, height } as const;
  return {
    ...{ k: (2 * Math.PI) / wavelength, a1: [period, 0], a2: [0, period], theta },
    bodies: [{ shape, permittivity }],
    below: { permittivity: substrate },
  };
}

const ARRAYS: Record<string, ArrayOptions> = {
  'silicon on glass': posts([500, 800, 0], [120, 130], 12, 2.1),
  'silicon on silicon': posts([500, 1000, 0.4], [120, 130], 12, 12),
  'glass on silicon': posts([500, 700, 0.4], [130, 120], 2.25, 12),
  'titania on gold': posts([400, 700, 0.5], [80, 80], 6, GOLD),
  'gold on glass': posts([300, 700, 0], [60, 40], GOLD, 2.25),
  'gold on gold': posts([300, 700, 0.5], [60, 40], GOLD, GOLD),
  'holes in silicon': {
    ...posts([1000, 2300, 0.2], [300, 300], 1, 2.1),
    ...{ host: 12, above: { z: 300, permittivity: 1 } },
  },
};

const TIGHTER: Partial<Record<keyof typeof STACK_ORDERS, number>>[] = [
  { radiansPerEdge: 2 * STACK_ORDERS.radiansPerEdge, maxPerTriangle: Infinity },
  { decay: 2 * STACK_ORDERS.decay, tailDecay: 2 * STACK_ORDERS.decay },
];

function changeBetween(a: ElectromagneticScattering, b: ElectromagneticScattering): number {
  const changes = a.orders.flatMap(({ reflectance, transmittance }, i) => [
    reflectance - b.orders[i].reflectance,
    transmittance - b.orders[i].transmittance,
  ]);
  return Math.max(...changes.map(Math.abs));
}

/** The side of an equilateral triangle with the mean area of a cylinder's triangles. */
function meshSizeOf({ bodies: [{ shape }] }: ArrayOptions, unknowns: number): number {
  const { radius, height } = shape as { radius: number; height: number };
  return Math.sqrt((2 * Math.PI * radius * (radius + height) * 3) / (EQUILATERAL_AREA * unknowns));
}

/** Returns whether the estimate exceeds every change. */
export async function reportStacks(): Promise<boolean> {
  const usual = { ...STACK_ORDERS };
  const rows: string[][] = [];
  let holds = true;
  for (const [name, options] of Object.entries(ARRAYS)) {
    console.error(name);
    const solve = (meshSize?: number): Promise<ElectromagneticScattering> =>
      scatterElectromagnetic({ ...options, polarization: 'p', meshSize });
    const result = await solve();
    const others: ElectromagneticScattering[] = [];
    for (const constants of TIGHTER) {
      Object.assign(STACK_ORDERS, constants);
      others.push(await solve());
      Object.assign(STACK_ORDERS, usual);
    }
    others.push(await solve(FINER * meshSizeOf(options, result.unknowns)));
    const changes = others.map((other) => changeBetween(result, other));
    holds &&= Math.max(...changes) < result.estimatedError;
    rows.push([name, ...[...changes, result.estimatedError].map(figure)]);
  }
  const header = ['array', 'twice the radius', 'no decay dropped', 'a finer mesh', 'estimate'];
  printTable('The largest change of an efficiency, from the default settings', header, rows);
  return holds;
}
