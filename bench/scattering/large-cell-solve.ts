// Solves one acoustic problem of side × side randomly displaced spheres, in a process of its own so
// that its peak memory can be read. Usage: large-cell-solve.ts SIDE METHOD
import { type AcousticMethod, scatterAcoustic, sphere } from 'faddeeva/scattering';

import { Random } from '../../tools/harness/random';
import { timed } from '../support/timing';

export interface Run {
  unknowns: number;
  seconds: number;
  mebibytes: number;
}

const [side, method] = [Number(process.argv[2]), process.argv[3] as AcousticMethod];
const random = new Random(side);
const bodies = Array.from({ length: side * side }, (_, i) => {
  const [x, y, z] = random.array(3, -0.1, 0.1);
  const [radius] = random.array(1, 0.19, 0.25);
  return sphere({ center: [(i % side) + x, Math.floor(i / side) + y, z], radius });
});

const options = { k: 3, a1: [side, 0], a2: [0, side], theta: 0.3, phi: 0.4, tolerance: 1e-4 };
await scatterAcoustic({ ...options, method, bodies: bodies.slice(0, 1), a1: [1, 0], a2: [0, 1] });
const before = process.memoryUsage.rss();
const [{ unknowns }, seconds] = await timed(() => scatterAcoustic({ ...options, method, bodies }));
const mebibytes = (1024 * process.resourceUsage().maxRSS - before) / 2 ** 20;
console.log(JSON.stringify({ unknowns, seconds, mebibytes } satisfies Run));
