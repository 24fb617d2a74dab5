// The scattering solvers' empirical constants. Except for ESTIMATE, the runs that chose them were
// not recorded. `npm run bench -- scattering large-cells` shows how a change affects the error and
// the time.

/**
 * The cost model: nanoseconds for one unit of each kind of work on a SIMD backend. It decides how
 * many threads a routine gets and how its work is divided. The acoustic solver also uses it to
 * choose between the dense and the FFT method.
 */
export const NANOSECONDS = {
  /** Zeroing one double, including its share of the page fault. */
  clearedDouble: 2,
  /** The difference vector of one pair of points. */
  difference: 1,
  /** The free-space Green's function and its gradient, for one pair of points. */
  freeSpaceGreen: 4,
  /** The acoustic combined-field kernel, for one pair of points. */
  combinedKernel: 3,
  /** Adding one pair of edge midpoints to the PMCHWT matrix. */
  operators: 40,
  /** The static moments of one pair of triangles, for one node of the outer quadrature rule. */
  momentNode: 32,
  /** The Fourier transforms of one triangle's RWG functions, for one evanescent wave. */
  triangleSpectrum: 60,
  /** Tabulating one spherical harmonic at one direction. */
  tabulatedHarmonic: 1,
  /** One term of a spherical harmonic series at one direction. */
  summedHarmonic: 0.15,
  /** One of the rows × columns × depth multiply-adds of a real matrix product. */
  productTerm: 0.03,
  /** One of the height × width² operations that factor an LU panel. */
  panelTerm: 0.5,
  /** One term of a Fourier sum: one source point and one plane wave. */
  spectrumTerm: 1,
  /** Interpolating the quasi-periodic Green's function from its table, for one pair of points. */
  lookup: 25,
  /** One image's term of the short-range Ewald sum, for one pair of points. */
  shortRange: 8,
  /** The fixed overhead of filling one block of the acoustic matrix. */
  block: 150_000,
  /** Filling one double of such a block, apart from the Green's function and the quadrature. */
  blockDouble: 12,
  /** Reading one double of a matrix in a matrix–vector product. */
  streamedDouble: 0.4,
  /** Spreading or interpolating between one point and one grid cell of its B-spline stencil. */
  splineTerm: 0.3,
  /** One grid cell of a one-dimensional FFT, forward or backward. */
  transformedCell: 3,
  /** Computing the FFT method's Fourier multiplier for one Floquet order (one column along z). */
  multiplierColumn: 700,
  /** Initializing one double of the FFT grid or of its multiplier. */
  multiplierDouble: 4,
} as const;

/** In a matrix product A·B, packing B costs as much as this many extra rows of A. */
export const PACKING_ROWS = 24;

// The quasi-periodic Green's function.

/**
 * One sample of the interpolation table costs as much as summing this many pairs directly, because
 * it is summed to a tighter tolerance and then fitted. This sets when the table is built.
 */
export const PAIRS_PER_SAMPLE = 2;
/**
 * Added to the polynomial degree of the interpolation table. A solve reads about a million values,
 * and the table with the fastest lookup needs about as many samples to build. The higher degree
 * needs several times fewer.
 */
export const EXTRA_DEGREES = 3;

// The acoustic solver.

/**
 * The constant c of the excess bandwidth formula L = ka + c·d^(2/3)·∛(ka), which gives the initial
 * spherical harmonic degree L for d digits on a body of radius a. A value of 1.8 gave higher
 * degrees than needed.
 */
export const EXCESS_BANDWIDTH = 1.3;
/** The minimum initial degree, for bodies that are small against the wavelength. */
export const MIN_DEGREE = 3;
/**
 * The cap on radius/distance, which is the decay per degree of the spherical harmonics of a
 * neighbour's field. Without it, close pairs would start at too high a degree: the flux σ vanishes
 * in a narrow gap, so it converges faster than the ratio suggests.
 */
export const MAX_NEIGHBOUR_DECAY_RATIO = 0.35;
/**
 * Each refinement raises a degree L to ⌈DEGREE_GROWTH·L⌉ + DEGREE_STEP. That adds at least three
 * degrees, so a symmetric body cannot appear converged because all the new coefficients vanish.
 */
export const DEGREE_GROWTH = 1.15;
export const DEGREE_STEP = 2;
/**
 * Up to this many unknowns, about a second's work, refinement continues until the field on the
 * surfaces also meets the tolerance, and not only the amplitudes.
 */
export const CHEAP_UNKNOWNS = 1000;
/** A looser tolerance is tightened to this, since two coarse solutions could agree by chance. */
export const MAX_WORKING_TOLERANCE = 1e-3;
/**
 * The error budget. The solve's tolerance is divided by these factors to get the tolerances of the
 * Green's function, the Ewald splitting, the surface's harmonic expansion and the GMRES residual.
 */
export const MARGIN = { green: 10, splitting: 10, surface: 10, gmres: 1000 } as const;
/**
 * A surface's expansion counts as resolved if it needs at most this fraction of the grid's degree.
 */
export const RESOLVED_SHARE = 0.75;
/** The cap on a body's `distortion` (its elongation) where that scales the size of a polar rule. */
export const MAX_DISTORTION = 8;
/** Rings added to the singular polar rule, beyond those that the degree and the wavenumber need. */
export const EXTRA_SELF_RINGS = 6;
/** The degree of the quadrature grid for `field`, as a multiple of the solution's degree. */
export const FIELD_OVERSAMPLING = 1.5;
/** The minimum degree of that grid, in a cell with fewer than FIELD_GRID.minBodies bodies. */
export const MIN_FIELD_DEGREE = 24;
/** In the graded rule for points near a surface, the outer panel has degree + this many rings. */
export const EXTRA_OUTER_RINGS = 8;
/** Each inner panel of that rule has one ring for each digit of accuracy, plus this many. */
export const EXTRA_PANEL_RINGS = 3;

/**
 * The columns of a block in one work item of a matrix–vector product. Their sums fit the L1 cache.
 */
export const STRIP_COLUMNS = 480;

// The acoustic solver's FFT method.

/**
 * The candidate cutoff distances of the short-range Ewald sum. `longest` is in mean spacings of the
 * bodies, and `count` shorter ones follow it, each smaller by the factor `ratio`.
 */
export const CUTOFFS = { longest: 2, ratio: 2 ** (1 / 6), count: 30 } as const;
/** The B-spline orders that the spreading and interpolation kernels implement. */
export const SPLINE_ORDERS = [8, 16];
/**
 * The maximum of H², where H = k/2E and E is the Ewald splitting parameter. The two parts of the
 * sum grow as exp(H²) and cancel, and the Ewald kernel's table ends not far above this value.
 */
export const MAX_EWALD_H_SQUARED = 9;
/**
 * When and how `field` uses an FFT grid. It does so from `minBodies` bodies, if the grid costs less
 * than direct summation at `points` targets. `cutoff` is the short-range cutoff, and `margin` is
 * how far the grid extends above and below the bodies, both in mean spacings of the bodies.
 */
export const FIELD_GRID = { minBodies: 12, points: 256, cutoff: 0.7, margin: 2 } as const;
/** The cost model expects GMRES to take base + perRootOfBodies·√(number of bodies) iterations. */
export const ITERATIONS = { base: 15, perRootOfBodies: 2 } as const;

// The electromagnetic solver. Its default mesh sizes are in electromagnetic/bodies.ts.

/**
 * The loosest tolerance of the Green's function. Interpolation errors alternate in sign across the
 * table and largely cancel, so they add far less than the discretization error.
 */
export const GREEN_TOLERANCE = 1e-4;
/**
 * Two triangles get singularity subtraction if the distance between their centroids is below this
 * multiple of the sum of their radii.
 */
export const NEAR_DISTANCE_RATIO = 2.5;
/** Below this multiple they also get the graded outer rule. Triangles that touch are below 1. */
export const TOUCHING_DISTANCE_RATIO = 1.1;

/**
 * The Floquet orders that couple the bodies to planar stacks (stacks/cutoff.ts).
 * `npm run calibrate -- stacks` measures the error that each constant leaves.
 */
export const STACK_ORDERS = {
  /**
   * The highest order turns by this phase along a typical edge of a body in contact, times the
   * square root of the stack's permittivity relative to the host.
   */
  radiansPerEdge: 4.5,
  /** The cap on that relative permittivity. */
  maxContrast: 20,
  /** An order is left out where it has decayed by e to this power, from source to test point. */
  decay: 9,
  /** The same for the highest orders, whose sum is only a correction. */
  tailDecay: 5,
  /** The limit on the orders for each triangle, which binds if small bodies lie in a large cell. */
  maxPerTriangle: 30,
  /** The highest order may grow by e to this power where a mesh dips into a stack. */
  maxGrowth: 1.5,
  /** If those limits leave a smaller phase than this, a comparison of meshes is not trusted. */
  minRadiansPerEdge: 1,
} as const;

/**
 * The resolutions of the auxiliary meshes, as ratios of the number of edges along a given length.
 */
export const FINENESS = {
  /**
   * The comparison mesh of the error estimate. It adds a fifth to the fill and a tenth to the LU.
   */
  coarser: 2 / 3,
  /** A third, still coarser mesh, which exposes a chance agreement between the other two. */
  roughest: 1 / 3,
  /**
   * A coarser mesh that keeps more than this fraction of the triangles is too similar to compare.
   */
  maxTriangleFraction: 0.7,
  /** The refinement factors under a `tolerance`. The first whose matrix fits in memory is used. */
  steps: [1.25, 1.1],
} as const;
/**
 * The constants of the electromagnetic `estimatedError` (electromagnetic/estimate.ts). `npm run
 * calibrate` (tools/calibration) measures the estimate against references, and shows what goes
 * wrong without each constant.
 */
export const ESTIMATE = {
  /** The assumed order p of convergence, error ∝ hᵖ, on a smooth body. Spheres show about 3. */
  smoothOrder: 2,
  /** The same on a dielectric body with sharp edges, and on a metal one. */
  sharpOrder: 1.5,
  sharpMetalOrder: 1,
  /** Added to p when comparing with the coarsest mesh, which is far from the asymptotic regime. */
  coarseCheckExtraOrder: 1,
  /**
   * Floors on the estimate for a slender smooth body and for a sharp metal one: this coefficient
   * times a shape factor, divided by the number of triangles. They are relative to the array's
   * effect, the largest difference of an efficiency from that of an empty cell.
   */
  slender: 0.5,
  thinMetal: 3,
  /** The floor's coefficient for surface ripples that the mesh does not resolve. */
  reliefFactor: 12,
  /**
   * With lossy bodies, the fraction of the change in the transmitted (0, 0) amplitude that counts
   * as a change of modulus. The rest is taken to be a change of phase.
   */
  directShare: 1 / 8,
  /** Richardson extrapolation requires this many triangles on each body in all three meshes. */
  minTriangles: 100,
  /** It requires the cosine between two successive changes of the amplitudes to exceed this. */
  minCosine: 0.99,
  /** It requires the observed order of convergence to be below this. */
  maxObservedOrder: 4.5,
  /** The error after extrapolation is at least the correction that it made, times this over p. */
  correctionFactor: 0.8,
  /** It is also at least this fraction of the estimate before extrapolation. */
  unextrapolatedFactor: 0.2,
} as const;
/**
 * The highest order of convergence that even an extrapolated result can have. Refinement stops
 * early if the tolerance would be unreachable within `memoryLimit` at this order.
 */
export const MAX_CONVERGENCE_ORDER = 6;

/** The fractions of the work that `onProgress` assigns to each stage. No result depends on them. */
export const PROGRESS = {
  /** The progress after the first and the second acoustic solution. Most solves need no third. */
  firstSolutions: [0.2, 0.8],
  /** The fraction of the remaining progress that each further refinement takes. */
  solution: 0.4,
  /** The matrix fill's fraction of one acoustic solution. GMRES takes the rest. */
  fill: { dense: 0.85, fft: 0.6 },
  /** The main mesh's fraction of an electromagnetic solve. The comparison mesh takes the rest. */
  mainMesh: 0.8,
  /** The fractions of one mesh's solve: the exterior operators, the interior ones, and the LU. */
  exterior: 0.4,
  interior: 0.2,
  factorization: 0.4,
  /** The coupling to stacks, as a fraction of the exterior operators. */
  stacks: 0.5,
  /** The midpoint rule's fraction of one medium's fill. The near-pair corrections take the rest. */
  midpoints: 0.7,
} as const;
