// The points of the surfaces as the grid sees them.
import { workspace } from '../../../backend/memory';
import { waveVector } from '../../../green/geometry';
import { SITE } from '../../../kernels/grid';
import { planesOf } from '../../../kernels/planes';
import { dot, times, type Vector } from '../../../math/vector';
import { pointAt } from '../../points';
import { planeWave, type Problem } from '../../problem';
import type { Steps } from '../../../backend/steps';
import type { Surfaces } from '../surfaces';
import type { Splitting } from './splitting';

const SITES_PER_PAUSE = 256;

/**
 * The B-spline's weights of `order` cells as polynomials in a point's offset, by de Boor's
 * recurrence: a row for each power, from the highest.
 */
export function splinePieces(order: number): Float64Array {
  let pieces = [[1]];
  for (let n = 2; n <= order; n++) {
    const term = (i: number, power: number): number => pieces[i]?.[power] ?? 0;
    pieces = Array.from({ length: n }, (_, i) =>
      Array.from({ length: n }, (_, power) => {
        const rising = i * term(i, power) + term(i, power - 1);
        const falling = (n - i) * term(i - 1, power) - term(i - 1, power - 1);
        return (rising + falling) / (n - 1);
      }),
    );
  }
  const table = workspace(order * order);
  table.set(
    pieces
      .map((_, power) => pieces.map((piece) => piece[power]))
      .flat()
      .reverse(),
  );
  return table;
}

/** The grid holds the field over exp(iβ·x), which is periodic. It has only the planes that a site touches. */
export function* sitesOf(
  { geometry, lattice }: Problem,
  { cells, order, reach }: Splitting,
  { points, normals, couplings, weights }: Surfaces,
): Steps<{ sites: Float64Array; planes: number }> {
  const { x, y } = waveVector(geometry, 0, 0);
  const bloch: Vector = [x.hi, y.hi, 0];
  const axes = [...lattice.duals, [0, 0, 1 / (2 * reach)] as const].map((dual, axis) =>
    times(cells[axis], dual),
  );
  const layers = planesOf(points, 3)[2].map((z) => Math.floor(z * axes[2][2]));
  const lowest = layers.reduce((a, b) => Math.min(a, b));
  const highest = layers.reduce((a, b) => Math.max(a, b));
  const next = new Uint32Array(highest - lowest + 2);
  for (const layer of layers) next[layer - lowest + 1]++;
  for (let i = 1; i < next.length; i++) next[i] += next[i - 1];

  const sites = workspace(SITE.size * weights.length);
  for (let index = 0; index < weights.length; index++) {
    const [point, normal] = [pointAt(points, index), pointAt(normals, index)];
    const place = axes.map((axis) => dot(axis, point));
    const [column, row] = [0, 1].map(
      (axis) => ((Math.floor(place[axis]) % cells[axis]) + cells[axis]) % cells[axis],
    );
    const plane = layers[index] - lowest;
    SITE.write(sites, SITE.size * next[plane]++, {
      index,
      column,
      row,
      plane,
      offset: place.map((part) => part - Math.floor(part)),
      normal: axes.map((axis) => dot(axis, normal)),
      coupling: dot(normal, bloch) - couplings[index],
      weight: weights[index],
      phase: planeWave(bloch, point),
    });
    if (index % SITES_PER_PAUSE === 0) yield;
  }
  return { sites, planes: highest - lowest + order };
}
