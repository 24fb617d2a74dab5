// Remeshing on generated CAD parts: its time, its meshes, and the accuracy of the solves on them.
import { cylinder, type Mesh, scatterElectromagnetic, type Shape } from 'faddeeva/scattering';

import { times } from '../../src/math/vector';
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

interface Results {
  /** The figures of a part are those of the table in `present`. */
  parts: { name: string; triangles: number[]; figures: number[] }[];
  /** The unknowns of the built-in cylinder and of the prism, and the difference in reflectance. */
  unknowns: number[];
  difference: number;
}

function remeshRow([name, part]: [string, Surface]): Results['parts'][number] {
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

async function solve(shape: Shape | Mesh): Promise<{ unknowns: number; reflectance: number }> {
  const { unknowns, orders } = await scatterElectromagnetic({
    k: (2 * Math.PI) / 700,
    a1: [400, 0],
    a2: [0, 400],
    theta: 0.4,
    polarization: 's',
    bodies: [{ shape, permittivity: 4 }],
  });
  return { unknowns, reflectance: orders[0].reflectance };
}

export async function measure(): Promise<Results> {
  const parts = Object.entries(PARTS).map(remeshRow);
  const { vertices, triangles } = prism(100, 1, 1);
  const builtIn = await solve(cylinder({ radius: 100, height: 100 }));
  const remeshed = await solve({ vertices: vertices.map((v) => times(100, v)), triangles });
  return {
    parts,
    unknowns: [builtIn.unknowns, remeshed.unknowns],
    difference: Math.abs(builtIn.reflectance - remeshed.reflectance),
  };
}

export function present({ parts, unknowns, difference }: Results): Figures {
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
    cylinder: count(unknowns[0]),
    prism: count(unknowns[1]),
    difference: rough(difference),
  };
}
