// The planner's constants that are chosen, and not derived. The runs that chose them are not on
// record. `npm run bench -- green` times a grating and a lattice at k = 6, summed and tabulated, and
// test/backends/green.test.ts holds the errors to the tolerance.

/**
 * What a point costs on the SIMD path, for each term unless it says otherwise. The planner takes
 * the cheapest method, so a change here can change a result's last bits.
 */
export const NANOSECONDS = {
  planeOrder: 4,
  cylinderOrder: 14,
  sphericalSource: 7,
  cylindricalSource: 12,
  ewaldTerm: 7,
  lossyEwaldTerm: 14,
  /** For both tails of the integral method. */
  tails: 40,
  /** For finding a box of a table. */
  lookUp: 15,
} as const;

/** Of a table's box, on the same path. */
export const DOUBLES_PER_NANOSECOND = 5;

// The planner. A loss and a number of digits are natural logarithms.

/** For points where G is small by chance. */
export const SPARE_DIGITS = 7;
/** The rounding error of a sum without cancellation, in ε. */
export const ROUNDING_ERROR = 16;
/** Up to this loss, an offer is judged by its cost alone. */
export const HARMLESS_LOSS = 3;
/** A lattice counts as rows if G decays by more than this between them, beyond the medium's loss. */
export const ROW_DECAY = 4;
/** The base zone ends within this many decay lengths of a row, and where k·height²/period is the second. */
export const BASE_DECAY_LENGTHS = 2;
export const BASE_FRESNEL_PHASE = 10;

// The methods.

/** Ewald's terms may grow by what the tolerance allows less the first number, up to the second. */
export const EWALD_KEPT_LOSS = 3.3;
export const EWALD_MOST_GROWTH = 9;
/** What each method gives back of the spare digits. */
export const UNUSED_DIGITS = { ewald: 2, windowed: 3 } as const;
/** With its polynomial, an order of a chain's Ewald sum is allowed the memory of this many. */
export const CHAIN_ORDER_ROOM = 100;

/** An order grazes if |κ| is below both the first of these over √A, and the second times k. */
export const GRAZING = { ofCell: 0.5, ofWave: 0.1 } as const;

// The table.

/** Its degree is the first number, and the second for each decimal digit of the tolerance. */
export const BASE_DEGREE = 1.5;
export const DEGREES_PER_DIGIT = 0.9;
export const LEAST_DEGREE = 3;
/** A looser tolerance gets the same boxes as this. */
export const LOOSEST_TABLE = 1e-3;
/** The samples' share of the tolerance. A tenth would not do: the gradient magnifies the steps between zones. */
export const SAMPLE_SHARE = 1e-4;
/** On a box's estimated error, for the rest of the series and the skew of the axes. */
export const ERROR_MARGIN = 1.25;
