// The solvers' constants that are chosen, and not derived. The runs that chose them are not on
// record. `npm run bench -- scattering large-cells` shows what a change does to the error and the time.

/** What a unit of each routine's work costs on the SIMD path. It decides the threads and the pieces. */
export const NANOSECONDS = {
  clearedDouble: 2,
  /** For a pair of points. */
  difference: 1,
  freeSpaceGreen: 4,
  combinedKernel: 3,
  operators: 40,
  /** For a node of the outer rule, on a pair of triangles. */
  momentNode: 32,
  /** For a harmonic at a direction. */
  tabulatedHarmonic: 1,
  summedHarmonic: 0.15,
  /** For one of rows × columns × depth. */
  productTerm: 0.03,
  /** For one of height × width². */
  panelTerm: 0.5,
  /** For a point and a wave. */
  spectrumTerm: 1,
  /** For a pair of points: from the table, and for each image of the short-range sum. */
  lookup: 25,
  shortRange: 8,
  /** For filling a block, whatever its size, and for each of its doubles. */
  block: 150_000,
  blockDouble: 12,
  /** For a double of a matrix, in a product with a vector. */
  streamedDouble: 0.4,
  /** For a point and a cell that it touches. */
  splineTerm: 0.3,
  /** For a cell, along one axis and in one direction. */
  transformedCell: 3,
  /** For setting up the grid: for each column, and for each double. */
  multiplierColumn: 700,
  multiplierDouble: 4,
} as const;

/** In a product, reading B takes as long as this many rows of A do. */
export const PACKING_ROWS = 24;

// The periodic Green's function.

/** A sample of the table is a finer sum than a pair's, and is then fitted. */
export const PAIRS_PER_SAMPLE = 2;
/**
 * A solve reads about a million values, and the table that is quickest to read took as many samples
 * to build. With these degrees more, it takes several times fewer.
 */
export const EXTRA_DEGREES = 3;

// The acoustic solver.

/** The first degree exceeds ka by this times digits^(2/3)·∛ka. At 1.8 it was higher than needed. */
export const EXCESS_BANDWIDTH = 1.3;
export const LEAST_DEGREE = 3;
/** Of a body's radius over a neighbour's distance. Nearer than that, σ vanishes in the gap, and the ratio misleads. */
export const SLOWEST_FALL = 0.35;
/** Together they add at least three degrees, so that no symmetry can hide what a step adds. */
export const DEGREE_GROWTH = 1.15;
export const DEGREE_STEP = 2;
/** Up to this size, about a second's work, the degrees also rise for the sake of the field. */
export const CHEAP_UNKNOWNS = 1000;
/** Below three digits, two coarse solutions could agree by chance. */
export const LOOSEST_AIM = 1e-3;
/** How many times finer than the solve's tolerance each of its parts is kept. */
export const MARGIN = { green: 10, splitting: 10, surface: 10, gmres: 1000 } as const;
/** The share of a grid's degrees that a surface's series may use. */
export const RESOLVED_SHARE = 0.75;
/** Past this a polar rule grows with the degree alone. */
export const MOST_DISTORTION = 8;
/** The rings of the polar rule on a sphere, beyond the degree and what the wave needs. */
export const EXTRA_SELF_RINGS = 6;
/** The field's grid has this many times the solution's degree, and at least the second number. */
export const FIELD_OVERSAMPLING = 1.5;
export const LEAST_FIELD_DEGREE = 24;
/** The graded rule's rings: beyond the degree in its outer panel, and beyond the digits in the others. */
export const EXTRA_OUTER_RINGS = 8;
export const EXTRA_PANEL_RINGS = 3;

/** The columns of a block that one thread takes. Their sums stay in the first cache. */
export const STRIP_COLUMNS = 480;

// The acoustic solver's FFT method.

/** The cutoffs that are tried: the longest, in mean spacings of the bodies, and steps down from it. */
export const CUTOFFS = { longest: 2, ratio: 2 ** (1 / 6), count: 30 } as const;
/** Those that the kernels have. */
export const SPLINE_ORDERS = [8, 16];
/** The most that H² may be. The Ewald kernel's table ends not far beyond. */
export const SPLITTING_GROWTH = 9;
/**
 * From this many bodies the field has a grid too, if it costs less than direct sums at this many points.
 * Its cutoff, and how far it reaches above and below the bodies, are in their mean spacings.
 */
export const FIELD_GRID = { fewestBodies: 12, points: 256, cutoff: 0.7, margin: 2 } as const;
/** What the choice of a plan assumes of GMRES. */
export const ITERATIONS = { least: 15, perRootOfBodies: 2 } as const;

// The electromagnetic solver. The sizes of its mesh are in electromagnetic/bodies.ts.

/** The errors of a table change sign from box to box, and add far less than the mesh does. */
export const GREEN_TOLERANCE = 1e-4;
/** Triangles are near when their centroids are within this many times the sum of their radii. */
export const NEAR = 2.5;
/** In the same measure. Triangles that touch are within 1. */
export const TOUCHING = 1.1;

/** Ratios of the divisions along a length. */
export const FINENESS = {
  /** Of the mesh that the error is judged by. It costs a fifth of the fill, and a tenth of the LU. */
  coarser: 2 / 3,
  /** Of a third mesh, since two can agree by chance. */
  roughest: 1 / 3,
  /** A mesh that keeps more than this share of the triangles is too alike to judge by. */
  leastChange: 0.7,
  /** From a mesh to the next under a tolerance: the first that fits. */
  steps: [1.25, 1.1],
} as const;
/** Of the estimate. `npm run bench -- scattering` gives its ratio to the true error. */
export const ESTIMATE = {
  /** The powers of the mesh size that it assumes. Spheres show about 3. */
  order: { smooth: 2, sharp: 1.5, sharpMetal: 1 },
  /** What the roughest mesh adds to that power, since it is far from the limit. */
  roughOrder: 1,
  /**
   * The least error over the array's effect: times the triangles, and over the relief that they miss.
   * Each is near the middle of what random bodies show against a mesh of 6,000 unknowns.
   */
  perTriangle: { slender: 0.25, faceted: 0.4, thinMetal: 0.7 },
  ofRelief: 8,
  /** The share of the change of the direct wave that may be one of size, among lossy bodies. */
  directShare: 1 / 8,
  /** Of a body's mean thickness over its longest edge. */
  thinnest: 1e-4,
  /** Two steps go the same way if the cosine between them is above this. */
  leastCosine: 0.95,
  /** The least and the greatest power to extrapolate with. */
  powers: [1, 4.5],
  /** The error after extrapolation, as a share of what that changed, and of the estimate before it. */
  ofCorrection: { smooth: 0.4, sharp: 0.6, sharpMetal: 0.6 },
  ofPlain: { smooth: 0.2, sharp: 0.5, sharpMetal: 0.5 },
  /** Two extrapolations in a row: the error over their difference, and the least share that they leave of the above. */
  ofDifference: 2,
  confirmed: 0.3,
} as const;
/** Not even an extrapolated error falls faster than this power of the mesh size. */
export const HIGHEST_ORDER = 6;

/** The shares of the work that `onProgress` assumes. No result depends on them. */
export const PROGRESS = {
  /** Where the first two acoustic solutions end. Most solves need no more. */
  firstSolutions: [0.2, 0.8],
  /** Of what is left, for each refinement. */
  solution: 0.4,
  /** Of one acoustic solution. GMRES has the rest. */
  fill: { dense: 0.85, fft: 0.6 },
  /** Of an electromagnetic solve. The mesh to compare with has the rest. */
  mainMesh: 0.8,
  /** Of one mesh. */
  exterior: 0.4,
  interior: 0.2,
  factorization: 0.4,
  /** Of one medium. The near pairs have the rest. */
  midpoints: 0.7,
} as const;
