// The routines of the scattering solvers. An array of vectors or of complex numbers is stored as
// planes (a structure of arrays): all x components and then all y components, for example.
import { LINE_SHAPE, SPLINE_SHAPE } from './grid';
import { HARMONIC_SHAPE } from './harmonics';
import { COMPLEX } from './layout';
import { PANEL_SHAPE, PRODUCT_SHAPE } from './linear';
import { DIFFERENCE_SHAPE, KERNEL_SHAPE } from './pairs';
import { OPERATOR_SHAPE } from './pmchwt';
import { type ArgumentsOf, READ, WRITTEN } from './routine';
import { RWG_SHAPE } from './rwg-spectra';

export const SCATTERING_ROUTINES = {
  /** Zeroes an array, which also maps its pages. An item is CLEARED_PER_ITEM doubles. */
  clearArray: { array: WRITTEN },

  /** The real matrix product C = factor·AB, or C += factor·AB. An item is a tile of C. */
  matrixProduct: { shape: PRODUCT_SHAPE, a: READ, b: READ, c: WRITTEN },

  /**
   * Factors one panel of a complex LU factorization with partial pivoting, as a single item. The
   * panel's top square goes back into the matrix. Each multiplier below it is written as the real
   * block [re −im; im re], so that the trailing update is one real matrix product.
   */
  factorPanel: {
    shape: PANEL_SHAPE,
    matrix: WRITTEN,
    pivots: WRITTEN,
    multipliers: WRITTEN,
    scratch: WRITTEN,
  },

  /**
   * Applies a panel's row exchanges to the columns on its right, and solves them with the panel's
   * unit lower triangle. An item is COLUMNS_PER_ITEM columns.
   */
  solvePanelRows: { shape: PANEL_SHAPE, matrix: WRITTEN, pivots: READ },

  /**
   * Tabulates the real spherical harmonics at unit vectors, with one row for each harmonic. An item
   * is an order m, together with −m.
   */
  harmonicTable: { shape: HARMONIC_SHAPE, recurrence: READ, directions: READ, table: WRITTEN },

  /**
   * Sums series of real spherical harmonics at unit vectors. `coefficients` and `sums` have one plane
   * for each series. An item is a direction.
   */
  harmonicSeries: {
    shape: HARMONIC_SHAPE,
    recurrence: READ,
    directions: READ,
    coefficients: READ,
    sums: WRITTEN,
  },

  /**
   * The Fourier coefficients in ψ of such series, at unit vectors that are rotated about z by ψ. Row
   * degree + m of `modes` has those of cos mψ, and row degree − m those of sin mψ. A row has one plane
   * for each series. An item is a direction.
   */
  azimuthalModes: {
    shape: HARMONIC_SHAPE,
    recurrence: READ,
    directions: READ,
    coefficients: READ,
    modes: WRITTEN,
  },

  /** The difference vector of every pair of a row's and a column's point. An item is a row. */
  pairDifferences: {
    shape: DIFFERENCE_SHAPE,
    rowPoints: READ,
    columnPoints: READ,
    differences: WRITTEN,
  },

  /**
   * G = exp(ikR)/(4πR) and its gradient, as eight planes. At R = 0 it gives the limits of the smooth
   * part, which are ik/4π and 0. An item is a difference vector.
   */
  freeSpaceGreen: { k: COMPLEX, differences: READ, values: WRITTEN },

  /**
   * Replaces G by the combined-field kernel weight·(N·∇G − iηG), where N is a target's normal and
   * η its coupling parameter. An item is a quadrature node.
   */
  combinedKernel: {
    shape: KERNEL_SHAPE,
    weights: READ,
    normals: READ,
    couplings: READ,
    values: WRITTEN,
  },

  /**
   * Adds one block of Green's function values to the PMCHWT matrix, which is laid out as for
   * `factorPanel`. `testSamples` has the stencil of each RWG function, and `sourceSamples` that of
   * each edge midpoint, as 25 planes. An item is a test function, numbered from `firstRow`, whose
   * stencil lies among the block's rows.
   */
  addOperators: {
    shape: OPERATOR_SHAPE,
    testSamples: READ,
    sourceSamples: READ,
    greenValues: READ,
    matrix: WRITTEN,
  },

  /**
   * The MOMENTS of 1/R and then of R between pairs of triangles, for singularity subtraction. `rule`
   * is the outer quadrature. A pair is six corners, the test triangle's first, all measured from the
   * centroid of the source triangle. An item is a pair.
   */
  staticMoments: { rule: READ, pairs: READ, moments: WRITTEN },

  /** Multiplies a complex vector by a block-sparse matrix. An item is a BLOCK_STRIP. */
  blockProducts: { strips: READ, places: READ, matrix: READ, vector: READ, product: WRITTEN },

  /**
   * The Fourier sums of point sources, for waves given as a wave vector and a decay along z.
   * `strengths` has a real and an imaginary row for each quantity, and `sums` gets one complex
   * number for each wave and quantity. An item is a wave.
   */
  sourceSpectra: { waves: READ, points: READ, strengths: READ, sums: WRITTEN },

  /**
   * The exact Fourier transforms F = ∫ f exp(iK u·x − κz) of RWG functions f. An item is an
   * EVANESCENT_WAVE, and gets four rows of `spectra`: the real and imaginary components of
   * F·(ẑ × u), and those of factor·F·(K ẑ − iκ u).
   */
  rwgSpectra: { shape: RWG_SHAPE, waves: READ, triangles: READ, spectra: WRITTEN },

  /**
   * Spreads value·weight/phase from the sites onto the FFT grid with B-splines, whose polynomial
   * pieces are given. An item is a plane of the grid.
   */
  spreadSites: { shape: SPLINE_SHAPE, pieces: READ, sites: READ, values: READ, grid: WRITTEN },

  /**
   * Interpolates phase·(normal·∇ + i·coupling) of the grid's function at the sites, and adds it to
   * their values. An item is a site.
   */
  gatherSites: { shape: SPLINE_SHAPE, pieces: READ, sites: READ, values: WRITTEN, grid: READ },

  /**
   * Unscaled FFTs along one axis of the grid: forward, backward, or both with a multiplication
   * between them. The multiplier is even in the frequency, so for each group `factors` has a real
   * and an imaginary row for each frequency up to half the length. An item is LINES_PER_ITEM lines
   * of one group.
   */
  transformLines: { shape: LINE_SHAPE, roots: READ, grid: WRITTEN, factors: READ },
} as const;

export type Arguments<Name extends keyof typeof SCATTERING_ROUTINES> = ArgumentsOf<
  (typeof SCATTERING_ROUTINES)[Name]
>;
