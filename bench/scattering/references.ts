// The independent solutions for arrays of spheres, from test/data.
import { readFileSync } from 'node:fs';

type Pair = [number, number];

export interface Reference {
  name: string;
  k: number;
  a1: Pair;
  a2: Pair;
  theta: number;
  phi: number;
  polarization: 's' | 'p';
  spheres: { center: number[]; radius: number; permittivity: Pair }[];
  orders: { reflectance: number; transmittance: number; r: Pair; t: Pair }[];
}

export function reference(solver: 'acoustic' | 'electromagnetic', name: string): Reference {
  const all = JSON.parse(readFileSync(`test/data/${solver}.json`, 'utf8')) as Reference[];
  return all.filter((each) => each.name === name)[0];
}
