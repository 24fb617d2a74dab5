// The cases of the calibration, each with the efficiencies that count as true.
import { readFileSync } from 'node:fs';

import type { Body, Order, Polarized, Shape } from '../../src/scattering/types';
import { arc, revolved } from '../harness/cad-meshes';
import { type ArrayOptions, ARRAYS, FOIL } from './arrays';

export const CONVERGED_FILE = 'test/data/electromagnetic-converged.json';

/** The reflectance and transmittance of each order, for the polarizations that are known. */
export type Efficiencies = { m: number; n: number; s?: number[]; p?: number[] }[];

export interface Reference {
  name: string;
  orders: Efficiencies;
  /** The reference's own error. */
  error: number;
}

export interface Case extends Reference {
  options: ArrayOptions;
  /** Whether another program computed the reference.  */
  isIndependent: boolean;
  /** Whether the case is kept out of the tuning, as a check on it. */
  isHeldOut: boolean;
}

const HELD_OUT = [
  ...['4-high-wood', '8-high', '12-metal', 'e9'],
  ...['high-index-s', 'near-wood-silver-2', 'near-wood-silver-5'],
  ...['three-lobes', 'silver-bar', 'negative-index', 'two-cylinders', 'hexagon-mesh'],
];

/** These cases are also solved as meshes from a CAD program, with `FACETS` around the axis. */
const REMESHED = ['pillar6', 'resonance-si-MQ'];
const FACETS = 100;

type Stored = Reference & Omit<ArrayOptions, 'bodies'>;
type StoredMaterial = { permittivity: [number, number] };
type StoredArray = Stored & { bodies: (StoredMaterial & { shape: Shape })[] };
type StoredSpheres = Omit<Stored, 'orders'> & {
  spheres: (StoredMaterial & { center: [number, number, number]; radius: number })[];
  polarization: 's' | 'p';
  orders: Order<Polarized>[];
  estimatedError: number;
};

const read = <Row>(path: string): Row[] => JSON.parse(readFileSync(path, 'utf8')) as Row[];

function independentArrays(): StoredArray[] {
  const spheres = read<StoredSpheres>('test/data/electromagnetic.json').map((each) => ({
    ...each,
    error: each.estimatedError,
    bodies: each.spheres.map(({ permittivity, ...form }) => ({
      shape: { kind: 'sphere' as const, ...form },
      permittivity,
    })),
    orders: each.orders.map(({ m, n, reflectance, transmittance }) => ({
      ...{ m, n },
      [each.polarization]: [reflectance, transmittance],
    })),
  }));
  return [
    ...read<StoredArray>('test/data/electromagnetic-random.json'),
    ...read<StoredArray>('test/data/electromagnetic-hard.json'),
    ...spheres,
  ];
}

/** A cylinder or a sphere as a CAD mesh. Each of its circles becomes a polygon of the same area. */
function faceted(shape: Body['shape']): Body['shape'] {
  const angle = (2 * Math.PI) / FACETS;
  const factor = Math.sqrt(angle / Math.sin(angle));
  const { radius, height } = shape as { radius: number; height?: number };
  const profile =
    height === undefined
      ? arc([0, 0], factor * radius, -0.25, 0.25, FACETS / 2)
      : [
          [0, 0],
          [radius, 0],
          [radius, height],
          [0, height],
        ];
  return revolved(
    FACETS,
    profile.map(([x, z]) => [factor * x, z]),
  );
}

function asCadPart({ name, options, ...rest }: Omit<Case, 'isHeldOut'>): Case {
  const bodies = options.bodies.map((body) => ({ ...body, shape: faceted(body.shape) }));
  return { ...rest, name: `${name}-remeshed`, options: { ...options, bodies }, isHeldOut: true };
}

export function loadCases(): Case[] {
  const independent = independentArrays().map(({ k, a1, a2, theta, phi, ...stored }) => {
    const { name, orders, error } = stored;
    const bodies = stored.bodies.map(({ shape, permittivity: [re, im] }): Body => ({
      shape,
      permittivity: { re, im },
    }));
    return { name, orders, error, options: { k, a1, a2, theta, phi, bodies }, isIndependent: true };
  });
  const converged = read<Reference>(CONVERGED_FILE).map((reference) => ({
    ...reference,
    options: ARRAYS[reference.name],
    isIndependent: false,
  }));
  const orders = [{ m: 0, n: 0, s: [0, 1], p: [0, 1] }];
  const foil = { name: 'foil', orders, error: 1e-12, options: FOIL, isIndependent: false };
  const cases = [...independent, ...converged, foil].map((each) => ({
    ...each,
    isHeldOut: HELD_OUT.includes(each.name),
  }));
  return [...cases, ...independent.filter(({ name }) => REMESHED.includes(name)).map(asCadPart)];
}

/** The maximum error of an efficiency. An order that the reference lacks is grazing, with no power. */
export function errorOf(
  orders: Order<Polarized>[],
  expected: Efficiencies,
  key: 's' | 'p',
): number {
  const errors = orders.flatMap(({ m, n, reflectance, transmittance }) => {
    const [r, t] = expected.find((order) => order.m === m && order.n === n)?.[key] ?? [0, 0];
    return [reflectance - r, transmittance - t];
  });
  return Math.max(...errors.map(Math.abs));
}
