/** Spectral lines as columns: element `i` of each array belongs to the same line. */
export interface LineList {
  /** The number of lines, and the length of every column. */
  length: number;
  /** HITRAN's number of the molecule: 1 is H₂O, 2 is CO₂, 5 is CO. */
  molecule: Uint8Array;
  /** HITRAN's number of the isotopologue within its molecule, from 1. */
  isotopologue: Uint8Array;
  /** The line's position ν in vacuum, in cm⁻¹. */
  wavenumber: Float64Array;
  /** The intensity S at 296 K, in cm⁻¹/(molecule cm⁻²). */
  intensity: Float64Array;
  /** The air-broadened half width at 296 K, in cm⁻¹/atm. */
  gammaAir: Float64Array;
  /** The self-broadened half width at 296 K, in cm⁻¹/atm. */
  gammaSelf: Float64Array;
  /** The lower state's energy E″, in cm⁻¹. HITRAN writes −1 where it is unknown. */
  lowerEnergy: Float64Array;
  /** The exponent of temperature in `gammaAir`. It may be negative. */
  nAir: Float64Array;
  /** The shift of the line's position in air, in cm⁻¹/atm. */
  deltaAir: Float64Array;
  /** Further numeric columns by their lower-case names, such as `gamma_h2o`. NaN is a missing value. */
  extra?: Record<string, Float64Array>;
}
