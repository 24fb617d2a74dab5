// The public types of `faddeeva/scattering`.
import type {
  Complex,
  ComplexArray,
  Fresh,
  Progress,
  RealArgument,
  RealArray,
  Returned,
} from '../types';

/** A point, or three lengths along the axes, as [x, y, z]. */
export type Triple = readonly [number, number, number];

/** A sphere, as returned by `sphere`. */
export interface Sphere {
  /** Identifies the type of shape. */
  readonly kind: 'sphere';
  /** The position of the centre, as [x, y, z] in the problem's length unit. */
  readonly center: Triple;
  /** The radius, in the problem's length unit. */
  readonly radius: number;
}

/** An ellipsoid with its axes along x, y and z, as returned by `ellipsoid`. */
export interface Ellipsoid {
  /** Identifies the type of shape. */
  readonly kind: 'ellipsoid';
  /** The position of the centre, as [x, y, z] in the problem's length unit. */
  readonly center: Triple;
  /** The semi-axes along x, y and z, in the problem's length unit. */
  readonly radii: Triple;
}

/** A body given by its radius in each direction, as returned by `starShaped`. */
export interface StarShaped {
  /** Identifies the type of shape. */
  readonly kind: 'starShaped';
  /** The position of the centre, as [x, y, z] in the problem's length unit. */
  readonly center: Triple;
  /**
   * The distance from the centre to the surface, in the problem's length unit. `theta` is the polar
   * angle from +z, and `phi` the azimuth from 0 to 2π, both in radians.
   */
  readonly radius: (theta: number, phi: number) => number;
}

/** A body whose surface is a smooth one-to-one map of the sphere, as returned by `parametric`. */
export interface Parametric {
  /** Identifies the type of shape. */
  readonly kind: 'parametric';
  /** The offset that is added to every point, as [x, y, z] in the problem's length unit. */
  readonly center: Triple;
  /**
   * The point [x, y, z] of the surface relative to `center`, in the problem's length unit. `theta`
   * runs from 0 to π and `phi` from 0 to 2π, as the polar angle and the azimuth of a sphere do.
   */
  readonly point: (theta: number, phi: number) => RealArray;
}

/** A circular cylinder along z, as returned by `cylinder`. */
export interface Cylinder {
  /** Identifies the type of shape. */
  readonly kind: 'cylinder';
  /** The position of the centre, as [x, y, z] in the problem's length unit. */
  readonly center: Triple;
  /** The radius of the cross-section, in the problem's length unit. */
  readonly radius: number;
  /** The length along z, in the problem's length unit. */
  readonly height: number;
}

/** A rectangular box with its edges along x, y and z, as returned by `box`. */
export interface Box {
  /** Identifies the type of shape. */
  readonly kind: 'box';
  /** The position of the centre, as [x, y, z] in the problem's length unit. */
  readonly center: Triple;
  /** The edge lengths along x, y and z, in the problem's length unit. */
  readonly size: Triple;
}

/**
 * A shape or a mesh under an affine map, as `transform` may return. The point p of `shape` lies at
 * `center` + `matrix`·p.
 */
export interface Transformed {
  /** Identifies the type of shape. */
  readonly kind: 'transformed';
  /** Where the centre of the original shape now lies, or the origin of a mesh's coordinates. */
  readonly center: Triple;
  /** The scaling and the rotation together, as the three rows of a matrix. */
  readonly matrix: readonly [Triple, Triple, Triple];
  /** The original mesh, or the original shape with its centre at the origin. */
  readonly shape: Sphere | Ellipsoid | StarShaped | Parametric | Cylinder | Box | Mesh;
}

/** The options of `transform`. It scales, then rotates, then translates, all about the origin. */
export interface TransformOptions {
  /**
   * One factor, or three along x, y and z. A negative factor reflects. Each must be from 1e-30 to
   * 1e30 in size. The default is 1.
   */
  scale?: number | RealArray | undefined;
  /** A right-handed angle in radians, about z or about a given axis. The default is 0. */
  rotation?:
    | number
    | {
        /** The direction of the axis, as [x, y, z] of any length but 0. */
        axis: RealArray;
        /** The right-handed angle about that axis, in radians. */
        angle: number;
      }
    | undefined;
  /** The displacement, as [x, y, z] in the problem's length unit. The default is none. */
  translation?: RealArray | undefined;
}

/**
 * The geometry and position of a body. The electromagnetic solver takes every shape. The acoustic
 * solver takes only the smooth ones: spheres, ellipsoids, star-shaped and parametric bodies, and
 * their transforms.
 */
export type Shape = Sphere | Ellipsoid | StarShaped | Cylinder | Box | Parametric | Transformed;

/**
 * A body's surface as a closed triangle mesh, for the electromagnetic solver. The triangles must be
 * consistently oriented: all clockwise or all anticlockwise, seen from outside. A mesh with slivers,
 * or with too many triangles for `memoryLimit`, is remeshed to `meshSize`.
 */
export interface Mesh {
  /**
   * The vertex coordinates, in the problem's length unit, as a flat list or as [x, y, z] triples.
   */
  vertices: ArrayLike<number> | readonly ArrayLike<number>[];
  /** Three zero-based vertex indices for each triangle, as a flat list or as triples. */
  triangles: ArrayLike<number> | readonly ArrayLike<number>[];
}

/**
 * The options that both solvers share: the lattice, the incident plane wave and the resource
 * limits.
 *
 * The incident wave is exp(i(k sinθ (x cosφ + y sinφ) − k cosθ z)), so it comes from above, and the
 * time dependence is exp(−iωt). All lengths are in one unit of your choice.
 */
export interface ScatteringOptions extends Progress {
  /**
   * The wavenumber 2π/λ, in radians per length unit. It must be positive. It is that outside the
   * bodies or, if the electromagnetic solver has a `host`, that in the medium of permittivity 1.
   */
  k: number;
  /** The first lattice vector, as [x, y] in the problem's length unit. */
  a1: RealArray;
  /** The second lattice vector, as [x, y]. It must not be parallel to `a1`. */
  a2: RealArray;
  /** The angle of incidence θ from the normal, in radians, with |θ| < π/2. The default is 0. */
  theta?: number | undefined;
  /** The azimuth φ of the plane of incidence, in radians from the x axis. The default is 0. */
  phi?: number | undefined;
  /**
   * The maximum number of threads, an integer from 1 up. By default the call sets no limit of its
   * own. The result does not depend on it.
   */
  threads?: number | undefined;
  /**
   * The maximum memory for the matrices and any FFT grid, in bytes. The default is 2³¹ (2 GiB), and
   * the largest allowed value is 2³⁴ (16 GiB).
   */
  memoryLimit?: number | undefined;
}

/**
 * How the acoustic solver applies its integral operator.
 *
 * - `'dense'` stores one matrix, whose time and memory grow as the square of the unknowns.
 * - `'fft'` uses the particle-mesh Ewald method, whose time and memory grow about linearly.
 * - `'auto'` takes the faster of those that fit `memoryLimit`, anew at each refinement.
 */
export type AcousticMethod = 'auto' | 'dense' | 'fft';

/** The options of `scatterAcoustic`: a periodic array of Dirichlet (sound-soft) bodies. */
export interface AcousticOptions extends ScatteringOptions {
  /**
   * The bodies of one unit cell, at most 1,024. Each is a sphere, an ellipsoid, a smooth star-shaped
   * or parametric body, or a transform of one. None may touch another or a periodic image.
   */
  bodies: readonly Shape[];
  /**
   * The target for the absolute error of every amplitude and efficiency, at least 1e-12 and
   * below 1. The default is 1e-6.
   */
  tolerance?: number | undefined;
  /** How the operator is applied. Every method refines to `tolerance`. The default is `'auto'`. */
  method?: AcousticMethod | undefined;
}

/** A homogeneous, isotropic body for the electromagnetic solver. */
export interface Body {
  /** The body's surface: a built-in shape, or your own triangle mesh. */
  shape: Shape | Mesh;
  /**
   * The relative permittivity, with a modulus from 1e-6 to 1e12. It refers to the same medium as
   * `k`, which is the surrounding one unless `host` is given. A lossy material has a positive
   * imaginary component, and a negative imaginary component is refused.
   */
  permittivity: number | Complex;
  /**
   * The permeability relative to the surrounding medium, with the same limits and sign convention
   * as `permittivity`. Either or both may have a negative real component. The default is 1.
   */
  permeability?: number | Complex | undefined;
}

/**
 * Planar layers and the half-space that ends them, below or above the bodies: a substrate, a
 * superstrate or a multilayer. The media are not magnetic. Their permittivities have the limits and
 * the sign convention of a body's.
 */
export interface Stack {
  /**
   * The height of the plane at which the stack begins, in the problem's length unit. It is 0 by
   * default for `below`, and must be given for `above`. A body may touch it, but not cross it.
   */
  z?: number | undefined;
  /** At most 1,000 layers, from the plane `z` away from the bodies. There are none by default. */
  layers?:
    | readonly {
        /** The layer's thickness, from 0 up, in the problem's length unit. */
        thickness: number;
        /** The layer's relative permittivity. */
        permittivity: number | Complex;
      }[]
    | undefined;
  /** The half-space's relative permittivity. For `above` it must be real and positive. */
  permittivity: number | Complex;
}

/**
 * The polarization of the incident electric field. It is `'s'` (TE, perpendicular to the plane of
 * incidence), `'p'` (TM, in that plane), or a Jones vector, which is normalized to unit power. For
 * example, `{ s: 1, p: { re: 0, im: 1 } }` is circular.
 */
export type Polarization =
  | 's'
  | 'p'
  | {
      /** The weight of the s polarization. */
      s: number | Complex;
      /** The weight of the p polarization. */
      p: number | Complex;
    };

/** The options of `scatterElectromagnetic`: a periodic array of dielectric or metal bodies. */
export interface ElectromagneticOptions extends ScatteringOptions {
  /** The polarization of the incident wave. */
  polarization: Polarization;
  /** The bodies of one unit cell, at most 1,024. None may touch another or a periodic image. */
  bodies: readonly Body[];
  /**
   * The real permittivity of the medium around the bodies, from 1e-6 to 1e12. The default is 1. `k`
   * and every permittivity refer to the medium of permittivity 1.
   */
  host?: number | undefined;
  /**
   * A stack above the bodies. The wave then comes from its half-space, where `theta` is measured.
   * The incident wave and `r` are referred to the stack's outer face.
   */
  above?: Stack | undefined;
  /**
   * A stack below the bodies, such as a substrate. `t` is referred to its outer face. The power that
   * enters a lossy half-space counts as absorbed.
   */
  below?: Stack | undefined;
  /**
   * The typical edge length of a triangle, in the problem's length unit. It may be at most 12 skin
   * depths. The default is the minimum of a ninth of the wavelength inside or outside the body,
   * three skin depths, and the size that gives about 720 triangles per cell and at least 180 per
   * body.
   */
  meshSize?: number | undefined;
  /**
   * If given, the mesh is refined until `estimatedError` is at most this value, which must be at
   * least 1e-8 and below 1. By default the mesh is not refined.
   */
  tolerance?: number | undefined;
}

/**
 * A propagating Floquet (Rayleigh, diffraction) order, with its amplitudes and efficiencies.
 *
 * Its in-plane wave vector K is that of the incident wave plus m b₁ + n b₂, where the reciprocal
 * lattice vectors satisfy bᵢ·aⱼ = 2π δᵢⱼ. The incident wave has amplitude 1.
 *
 * @typeParam Amplitude - `Complex` for the acoustic solver, and `Polarized` for the
 * electromagnetic.
 */
export interface Order<Amplitude> {
  /** The order's integer index along the reciprocal lattice vector b₁. */
  m: number;
  /** The order's integer index along the reciprocal lattice vector b₂. */
  n: number;
  /**
   * The reflection efficiency: the fraction of the incident power that leaves upward in this order.
   */
  reflectance: number;
  /** The transmission efficiency: the fraction of the incident power that leaves downward. */
  transmittance: number;
  /** The reflected amplitude: the coefficient of exp(i(K·x + γz)) in the scattered field above. */
  r: Amplitude;
  /** The transmitted amplitude: the coefficient of exp(i(K·x − γz)) in the total field below. */
  t: Amplitude;
  /** The in-plane wave vector K, as [x, y] in radians per length unit. */
  waveVector: [number, number];
  /**
   * The wavenumber along z, γ = √(k² − |K|²), in radians per length unit. With a stack it is that in
   * the topmost medium, and is 0 if the order propagates only below.
   */
  gamma: number;
  /**
   * The wavenumber along z in the lowest medium, or 0 if the order does not propagate there. It is
   * present only if the electromagnetic solver has a stack.
   */
  gammaBelow?: number;
}

/** The complex amplitude of a plane wave's electric field, in its s and p components. */
export interface Polarized {
  /**
   * The component along ŝ = ẑ × K/|K|. For the order (0, 0), and wherever K = 0, ŝ is
   * (−sinφ, cosφ, 0).
   */
  s: Complex;
  /** The component along p̂ = d̂ × ŝ, where d̂ is the wave's direction of travel. */
  p: Complex;
}

/**
 * The points at which to evaluate a field, as coordinates `x`, `y` and `z` in the problem's length
 * unit. Each is a number or an array. Arrays must have equal lengths, and a number applies to every
 * point.
 */
export type FieldPoints = Record<'x' | 'y' | 'z', RealArgument>;

/** A field value: `Complex` if all coordinates in `P` are numbers, and otherwise `ComplexArray`. */
export type FieldValue<P> = P extends Record<'x' | 'y' | 'z', number> ? Complex : ComplexArray;

/**
 * The part of a result that both solvers share.
 *
 * @typeParam Amplitude - `Complex` for the acoustic solver, and `Polarized` for the
 * electromagnetic.
 */
export interface Scattering<Amplitude> {
  /**
   * The propagating orders, sorted by `m` and then by `n`. With a stack, an order that propagates on
   * one side alone has an amplitude and an efficiency of 0 on the other.
   */
  orders: Order<Amplitude>[];
  /**
   * The absorbed fraction of the incident power: 1 minus the sum of all efficiencies. For lossless
   * bodies it should be 0, so it measures the error in energy conservation.
   */
  absorptance: number;
  /** The number of complex unknowns in the linear system of the reported solution. */
  unknowns: number;
}

/** The result of `scatterAcoustic`. */
export interface AcousticScattering extends Scattering<Complex> {
  /** The method that the last refinement used. */
  method: 'dense' | 'fft';
  /**
   * An estimate of the absolute error of the amplitudes and efficiencies: the maximum change of any
   * of them in the last refinement. It is not a bound.
   */
  estimatedError: number;
  /**
   * An order-of-magnitude estimate of the absolute error of `field` on the surfaces, where that
   * error is largest. It may exceed `tolerance`.
   */
  estimatedFieldError: number;
  /**
   * Evaluates the total (incident plus scattered) field, on the calling thread. It stays accurate
   * up to the surfaces, where a point may take some milliseconds.
   *
   * @param points - The coordinates `{ x, y, z }`, each a number or an array.
   * @returns `{ re, im }`, as numbers for one point and otherwise as arrays. The value is NaN
   * inside a body, and at a point that is not finite or is over 1e9 periods from the origin.
   * @throws `TypeError` (`ERR_INVALID_ARG_TYPE`) if a coordinate is not a number or an array of
   * numbers, and `RangeError` (`ERR_INVALID_ARG_VALUE`) if the arrays differ in length.
   */
  field: <P extends FieldPoints>(points: P) => Returned<FieldValue<P>>;
  /**
   * Evaluates the same values as `field` without blocking the event loop.
   *
   * @param points - The coordinates `{ x, y, z }`, each a number or an array.
   * @param options - An optional abort `signal` and `onProgress` callback.
   * @returns A promise of what `field` returns.
   * @throws Rejects with the errors of `field`, or with the signal's reason if it is aborted.
   */
  fieldAsync: <P extends FieldPoints>(
    points: P,
    options?: Progress,
  ) => Promise<Returned<FieldValue<P>>>;
}

/** The result of `scatterElectromagnetic`. */
export interface ElectromagneticScattering extends Scattering<Polarized> {
  /**
   * An estimate of the maximum absolute error of any efficiency, from solves on other meshes. It is
   * not a bound. It is usually 1 to 20 times the true error, and is calibrated with the aim that
   * the true error stays below three times the estimate, or twice under a `tolerance`.
   */
  estimatedError: number;
  /**
   * Computes the result for another incident polarization. It superposes the s and p solutions that
   * the solve already found, so it takes milliseconds. The mesh is not refined further, so check
   * the new `estimatedError`.
   *
   * @param polarization - `'s'`, `'p'` or a Jones vector `{ s, p }`.
   * @returns A promise of a complete result for that polarization.
   * @throws Rejects with a `TypeError` (`ERR_INVALID_ARG_TYPE`) or a `RangeError`
   * (`ERR_OUT_OF_RANGE`, `ERR_INVALID_ARG_VALUE`) if the polarization is invalid or has no power.
   */
  withPolarization: (polarization: Polarization) => Promise<ElectromagneticScattering>;
  /**
   * The triangle mesh on which each body was solved, in the order of `bodies`. After refinement,
   * these are the finest meshes.
   */
  meshes: {
    /** The x, y and z of each vertex in turn, in the problem's length unit. */
    vertices: Fresh<Float64Array>;
    /** Three zero-based vertex indices for each triangle. */
    triangles: Fresh<Uint32Array>;
  }[];
  /**
   * The wall-clock time of each stage on the reported mesh, in seconds. It excludes the other
   * meshes.
   */
  seconds: {
    /**
     * Filling the quasi-periodic (exterior) operators, including the Green's function's table and
     * the coupling to any stack.
     */
    periodic: number;
    /** Filling the free-space operators inside the bodies. */
    interior: number;
    /** The LU factorization and the back substitution. */
    factorization: number;
  };
  /**
   * Evaluates the total (incident plus scattered) electric field, on the calling thread. It is only
   * approximate within about one triangle's size of a surface.
   *
   * @param points - The coordinates `{ x, y, z }`, each a number or an array.
   * @returns The components `{ x, y, z }`. Each is `{ re, im }`, as numbers for one point and
   * otherwise as arrays. The value is NaN inside a body, and at a point that is not finite or is
   * over 1e9 periods from the origin.
   * @throws `TypeError` (`ERR_INVALID_ARG_TYPE`) if a coordinate is not a number or an array of
   * numbers, and `RangeError` (`ERR_INVALID_ARG_VALUE`) if the arrays differ in length.
   */
  field: <P extends FieldPoints>(points: P) => Record<'x' | 'y' | 'z', Returned<FieldValue<P>>>;
  /**
   * Evaluates the same values as `field` without blocking the event loop.
   *
   * @param points - The coordinates `{ x, y, z }`, each a number or an array.
   * @param options - An optional abort `signal` and `onProgress` callback.
   * @returns A promise of what `field` returns.
   * @throws Rejects with the errors of `field`, or with the signal's reason if it is aborted.
   */
  fieldAsync: <P extends FieldPoints>(
    points: P,
    options?: Progress,
  ) => Promise<Record<'x' | 'y' | 'z', Returned<FieldValue<P>>>>;
}
