// Remeshing on generated CAD parts: its time, and the quality of its meshes.
import { Remesher } from '../../src/scattering/geometry/remesh';
import { areaOf, sumOver, type Surface } from '../../src/scattering/geometry/surface';
import {
  distanceBetween,
  filleted,
  finish,
  prism,
  torus,
  tube,
  worstAspect,
} from '../../tools/harness/cad-meshes';
import { count, rough, table } from '../../tools/harness/table';
import type { Figures } from '../sections';

/** The number of triangles of an even mesh, as by default for one body in a cell. */
const TRIANGLES = 720;

const PARTS: Record<string, Surface> = {
  'a prism of 100 sides': prism(100, 1, 1),
  'a tube with a wall of 0.02 radii': tube(100, 0.98, 1, 2),
  'a filleted cylinder': filleted(100, 0.1, 8),
  'a torus': torus(316, 0.7, 0.6),
};

/** The counts and the figures are in the order of the table's columns. */
interface Row {
  name: string;
  triangles: number[];
  figures: number[];
}

function remeshRow([name, part]: [string, Surface]): Row {
  const size = Math.sqrt((4 * sumOver(part, areaOf)) / (Math.sqrt(3) * TRIANGLES));
  const start = performance.now();
  const mesh = finish(finish(Remesher.of(part)).remesh(size, (faces) => faces > 3 * TRIANGLES));
  const figures = [
    (performance.now() - start) / 1000,
    distanceBetween(part, mesh) / size,
    worstAspect(mesh),
  ];
  return { name, triangles: [part, mesh].map(({ triangles }) => triangles.length), figures };
}

export const measure = (): Row[] => Object.entries(PARTS).map(remeshRow);

export function present(parts: Row[]): Figures {
  return {
    table: table(
      [
        'part',
        'triangles',
        'after remeshing',
        'seconds',
        'distance from the part, in mesh sizes',
        'worst aspect ratio',
      ],
      parts.map(({ name, triangles, figures }) => [
        name,
        ...triangles.map(count),
        ...figures.map(rough),
      ]),
    ),
  };
}
