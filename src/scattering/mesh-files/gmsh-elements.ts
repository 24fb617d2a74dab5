// Gmsh's types of element, and the surface that a file's elements stand for.
import { refuseIfTooMany } from './errors';
import { RowSet } from './row-set';

export interface ElementType {
  nodes: number;
  /** The first nodes are the corners. Points and lines count none. */
  corners: number;
  /** The corners of each face of a cell, in turn. Other elements have no faces. */
  faces: number[][];
}

/** Each form's corners and faces, then the count of nodes for each of its types up to order 5. */
const FORMS: [number, string, Record<number, number>][] = [
  [0, '', { 15: 1, 1: 2, 8: 3, 26: 4, 27: 5, 28: 6 }],
  [3, '', { 2: 3, 9: 6, 20: 9, 21: 10, 22: 12, 23: 15, 24: 15, 25: 21 }],
  [4, '', { 3: 4, 16: 8, 10: 9, 39: 12, 36: 16, 40: 16, 37: 25, 41: 20, 38: 36 }],
  [4, '021 013 032 123', { 4: 4, 11: 10, 137: 16, 29: 20, 32: 22, 30: 35, 33: 28, 31: 56 }],
  [
    5,
    '0321 014 124 234 304',
    { 7: 5, 19: 13, 14: 14, 125: 21, 118: 30, 126: 29, 119: 55, 127: 37, 120: 91 },
  ],
  [
    6,
    '021 345 0143 1254 2035',
    { 6: 6, 18: 15, 13: 18, 111: 24, 90: 40, 112: 33, 91: 75, 113: 42, 106: 126 },
  ],
  [
    8,
    '0321 4567 0154 1265 2376 3047',
    { 5: 8, 17: 20, 12: 27, 99: 32, 92: 64, 100: 44, 93: 125, 101: 56, 94: 216 },
  ],
];

export const ELEMENT_TYPES = new Map(
  FORMS.flatMap(([corners, digits, types]) => {
    const faces = digits.match(/\d+/g)?.map((face) => [...face].map(Number)) ?? [];
    return Object.entries(types).map(([type, nodes]): [number, ElementType] => [
      Number(type),
      { nodes, corners, faces },
    ]);
  }),
);

/** A triangle, a quadrangle or a cell, and where the file has it. */
export interface Element {
  corners: number[];
  faces: number[][];
  at: number;
}

const sorted = (corners: number[]): number[] => corners.toSorted((a, b) => a - b);

/** Version 2 repeats an element for each physical group that it is in. */
function distinct(elements: Element[], width: number): Element[] {
  const seen = new RowSet(width);
  return elements.filter(({ corners }) => seen.addIfNew(sorted(corners)));
}

function isClosed(polygons: Element[]): boolean {
  const edges = new RowSet(2);
  const uses: number[] = [];
  for (const { corners } of polygons) {
    corners.forEach((corner, k) => {
      const edge = edges.add(sorted([corner, corners[(k + 1) % corners.length]]));
      uses[edge] = (uses[edge] ?? 0) + 1;
    });
  }
  return polygons.length > 0 && uses.every((count) => count === 2);
}

/** The file's own polygons, but for those between cells, and the rest of the cells' boundary. */
export function surfaceOf(elements: Element[]): Element[] {
  const polygons = distinct(
    elements.filter(({ faces }) => faces.length === 0),
    4,
  );
  const cells = distinct(
    elements.filter(({ faces }) => faces.length > 0),
    8,
  );
  if (cells.length === 0) return polygons;

  const sides = new RowSet(4);
  const uses: number[] = [];
  const facesOf = ({ corners, faces }: Element): number[][] =>
    faces.map((face) => face.map((k) => corners[k]));
  for (const cell of cells) {
    for (const corners of facesOf(cell)) {
      const side = sides.add(sorted(corners));
      uses[side] = (uses[side] ?? 0) + 1;
    }
  }
  const cellsAt = (corners: number[]): number => {
    const side = sides.find(sorted(corners));
    return side === undefined ? 0 : uses[side];
  };

  const surface = polygons.filter(({ corners }) => cellsAt(corners) < 2);
  // Where all lie between cells and close, they mark a body within a mesh of its surroundings.
  if (surface.length === 0 && isClosed(polygons)) return polygons;
  // A surface that closes stands as it is, even where the cells divide it another way.
  const settled = new Set(isClosed(surface) ? surface.flatMap(({ corners }) => corners) : []);
  for (const cell of cells) {
    for (const corners of facesOf(cell)) {
      if (cellsAt(corners) === 1 && !corners.some((node) => settled.has(node)))
        surface.push({ corners, faces: [], at: cell.at });
    }
    refuseIfTooMany(surface.length, 'triangles');
  }
  return distinct(surface, 4);
}
