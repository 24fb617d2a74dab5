// The electromagnetic solver's time and error against the mesh size, and the time of its stages.
import { cylinder, scatterElectromagnetic, sphere } from 'faddeeva/scattering';

import { count, rough, table } from '../../tools/harness/table';
import type { Figures } from '../sections';
import { bestOfTwo } from '../support/timing';
import { reference } from './references';

interface Row {
  mesh: string;
  unknowns: number;
  seconds: number;
  error: number;
  estimatedError: number;
}

interface Results {
  spheres: Row[];
  /** The unknowns, and the seconds in all and of three stages. */
  cylinders: Record<'unknowns' | 'total' | 'periodic' | 'interior' | 'factorization', number>;
}

async function sphereRow(meshSize: number | undefined): Promise<Row> {
  const {
    k,
    a1,
    a2,
    theta,
    phi,
    polarization,
    spheres,
    orders: exact,
  } = reference('electromagnetic', 'glass-p');
  const bodies = spheres.map(({ center, radius, permittivity: [re, im] }) => ({
    shape: sphere({ center, radius }),
    permittivity: { re, im },
  }));
  const [{ orders, unknowns, estimatedError }, seconds] = await bestOfTwo(() =>
    scatterElectromagnetic({ k, a1, a2, theta, phi, polarization, bodies, meshSize }),
  );
  const errors = exact.flatMap(({ reflectance, transmittance }, i) => [
    orders[i].reflectance - reflectance,
    orders[i].transmittance - transmittance,
  ]);
  const error = Math.max(...errors.map(Math.abs));
  return { mesh: String(meshSize ?? 'default'), unknowns, seconds, error, estimatedError };
}

/** The two cylinders of Jorna et al. */
async function measureCylinders(): Promise<Results['cylinders']> {
  const [{ unknowns, seconds }, total] = await bestOfTwo(() =>
    scatterElectromagnetic({
      k: (2 * Math.PI) / 425,
      a1: [400, 0],
      a2: [0, 400],
      theta: 0.5,
      phi: Math.PI / 4,
      polarization: 's',
      meshSize: 30,
      bodies: [
        {
          shape: cylinder({ center: [-50, -50, 162.5], radius: 100, height: 225 }),
          permittivity: 2.25,
        },
        {
          shape: cylinder({ center: [50, 50, -225], radius: 100, height: 100 }),
          permittivity: { re: 3, im: 3 },
        },
      ],
    }),
  );
  const { periodic, interior, factorization } = seconds;
  return { unknowns, total, periodic, interior, factorization };
}

export async function measure(): Promise<Results> {
  const spheres = [];
  for (const meshSize of [60, 30, undefined, 15]) spheres.push(await sphereRow(meshSize));
  return { spheres, cylinders: await measureCylinders() };
}

export function present({ spheres, cylinders }: Results): Figures {
  return {
    table: table(
      ['`meshSize`, nm', 'unknowns', 'matrix, MiB', 'seconds', 'error', '`estimatedError`'],
      spheres.map(({ mesh, unknowns, seconds, error, estimatedError }) => [
        mesh,
        count(unknowns),
        ...[(16 * unknowns ** 2) / 2 ** 20, seconds, error, estimatedError].map(rough),
      ]),
    ),
    unknowns: count(cylinders.unknowns),
    total: rough(cylinders.total),
    periodic: rough(cylinders.periodic),
    interior: rough(cylinders.interior),
    factorization: rough(cylinders.factorization),
  };
}
