import type {
  Complex,
  ComplexArray,
  Fresh,
  Progress,
  RealArgument,
  RealArray,
  Returned,
} from '../types';

/** A point or three lengths, as [x, y, z]. */
export type Triple = readonly [number, number, number];

/** What `sphere` returns. */
export interface Sphere {
  readonly kind: 'sphere';
  readonly center: Triple;
  readonly radius: number;
}

/** What `ellipsoid` returns. */
export interface Ellipsoid {
  readonly kind: 'ellipsoid';
  readonly center: Triple;
  readonly radii: Triple;
}

/** What `starShaped` returns. */
export interface StarShaped {
  readonly kind: 'starShaped';
  readonly center: Triple;
  readonly radius: (theta: number, phi: number) => number;
}

/** What `cylinder` returns. */
export interface Cylinder {
  readonly kind: 'cylinder';
  readonly center: Triple;
  readonly radius: number;
  readonly height: number;
}

/** What `box` returns. */
export interface Box {
  readonly kind: 'box';
  readonly center: Triple;
  readonly size: Triple;
}

/** The form and place of a body. The acoustic solver takes the first three, which are smooth. */
export type Shape = Sphere | Ellipsoid | StarShaped | Cylinder | Box;

/** A closed surface of triangles that all turn the same way. Each list is flat, or of triples. */
export interface Mesh {
  vertices: ArrayLike<number> | readonly ArrayLike<number>[];
  /** Indices of vertices, from 0. */
  triangles: ArrayLike<number> | readonly ArrayLike<number>[];
}

/** The array, and the incident wave exp(i(k sinθ (x cosφ + y sinφ) − k cosθ z)). */
export interface ScatteringOptions extends Progress {
  /** The wavenumber outside the bodies, real and positive. Time goes as exp(−iωt). */
  k: number;
  /** The first period, as [x, y]. */
  a1: RealArray;
  /** The second period, as [x, y]. */
  a2: RealArray;
  /** The angle from the normal, in radians, below π/2 in size. The default is 0. */
  theta?: number | undefined;
  /** The azimuth, in radians. The default is 0. */
  phi?: number | undefined;
  /** The most threads that the solve may use. */
  threads?: number | undefined;
  /** The most bytes that the matrix, with any grid, may take, up to 2³⁴. The default is 2³¹. */
  memoryLimit?: number | undefined;
}

/** How the acoustic operator is applied: as a dense matrix, through a grid, or by the cheaper of the two. */
export type AcousticMethod = 'auto' | 'dense' | 'fft';

/** An array of sound-soft bodies. */
export interface AcousticOptions extends ScatteringOptions {
  bodies: readonly Shape[];
  /** The absolute error of every amplitude and efficiency, from 1e-12. The default is 1e-6. */
  tolerance?: number | undefined;
  /** Both methods keep the tolerance. The default is `'auto'`. */
  method?: AcousticMethod | undefined;
}

/** A homogeneous body that is not magnetic. */
export interface Body {
  shape: Shape | Mesh;
  /** Relative to the medium outside. Loss is a positive imaginary part. */
  permittivity: number | Complex;
}

/**
 * The incident electric field: across the plane of incidence (s), in it (p), or a Jones vector, which
 * is scaled to unit power. `{ s: 1, p: { re: 0, im: 1 } }` is circular.
 */
export type Polarization = 's' | 'p' | { s: number | Complex; p: number | Complex };

/** An array of dielectric or metal bodies. */
export interface ElectromagneticOptions extends ScatteringOptions {
  polarization: Polarization;
  bodies: readonly Body[];
  /** The typical edge of a triangle. By default it follows each body's size and wavelength. */
  meshSize?: number | undefined;
  /** Refines the mesh until `estimatedError` is at most this, from 1e-8. By default it is not refined. */
  tolerance?: number | undefined;
}

/** A propagating order, whose wave vector along the array is that of the incident wave plus m b₁ + n b₂. */
export interface Order<Amplitude> {
  m: number;
  n: number;
  /** The share of the incident power that leaves upward in this order. */
  reflectance: number;
  /** The share that leaves downward. */
  transmittance: number;
  /** The amplitude of exp(i(K·x + γz)) in the scattered field above the array. */
  r: Amplitude;
  /** The amplitude of exp(i(K·x − γz)) in the total field below it. */
  t: Amplitude;
  /** K, as [x, y]. */
  waveVector: [number, number];
  /** γ = √(k² − |K|²). */
  gamma: number;
}

/** The electric field of a wave along s = ẑ × K/|K| and along p = (its direction) × s. */
export interface Polarized {
  s: Complex;
  p: Complex;
}

/** Points by their coordinates. Beside an array, a number stands for a constant one. */
export type FieldPoints = Record<'x' | 'y' | 'z', RealArgument>;

/** A complex number at one point, and a pair of arrays at many. */
export type FieldValue<P> = P extends Record<'x' | 'y' | 'z', number> ? Complex : ComplexArray;

/** What both solvers resolve to. */
export interface Scattering<Amplitude> {
  /** Sorted by m, and then by n. */
  orders: Order<Amplitude>[];
  /** 1 less all reflectances and transmittances. Without loss, it is the defect in energy. */
  absorptance: number;
  /** The size of the linear system. */
  unknowns: number;
}

/** What `scatterAcoustic` resolves to. */
export interface AcousticScattering extends Scattering<Complex> {
  /** The method of the last refinement. */
  method: 'dense' | 'fft';
  /** The most that the last refinement changed an amplitude or an efficiency. */
  estimatedError: number;
  /** An estimate of the error of `field` on the surfaces, where it is largest. */
  estimatedFieldError: number;
  /** The total field, up to the surfaces. It is NaN inside a body. */
  field: <P extends FieldPoints>(points: P) => Returned<FieldValue<P>>;
  /** `field` off the main thread. */
  fieldAsync: <P extends FieldPoints>(
    points: P,
    options?: Progress,
  ) => Promise<Returned<FieldValue<P>>>;
}

/** What `scatterElectromagnetic` resolves to. */
export interface ElectromagneticScattering extends Scattering<Polarized> {
  /** Of every efficiency, from solves on other meshes. The true error is within three times it. */
  estimatedError: number;
  /** The result for another incident polarization, with no new matrix. */
  withPolarization: (polarization: Polarization) => Promise<ElectromagneticScattering>;
  /** The mesh that stood for each body, as flat lists. */
  meshes: { vertices: Fresh<Float64Array>; triangles: Fresh<Uint32Array> }[];
  /** The time spent on the periodic operators with their table, on the free-space ones inside the bodies, and on the LU. */
  seconds: { periodic: number; interior: number; factorization: number };
  /** The total electric field. It is NaN inside a body, and rough within a triangle's size of one. */
  field: <P extends FieldPoints>(points: P) => Record<'x' | 'y' | 'z', Returned<FieldValue<P>>>;
  /** `field` off the main thread. */
  fieldAsync: <P extends FieldPoints>(
    points: P,
    options?: Progress,
  ) => Promise<Record<'x' | 'y' | 'z', Returned<FieldValue<P>>>>;
}
