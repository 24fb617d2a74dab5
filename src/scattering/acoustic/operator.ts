// The combined-field equation for the flux σ = N·∇u through the surfaces, in harmonics:
//
//   σ/2 + ∫ (N·∇G − iηG) σ = N·∇uᵢ − iηuᵢ,   and then u = uᵢ − ∫ G σ.
//
// It is the transpose of the equation of Bruno et al., section 3, and as uniquely solvable. Its
// field is a single layer, and its unknown vanishes in a narrow gap. The integrals are over solid
// angle, so no square root of the metric limits the smoothness of σ.
import { workspace } from '../../backend/memory';
import type { LinearOperator } from '../linear/gmres';
import type { Steps } from '../../backend/steps';
import type { BlockMatrix } from './block-matrix';
import type { Grid } from './fft/convolution';
import type { Surfaces } from './surfaces';

export class CombinedField implements LinearOperator {
  private readonly input: Float64Array;
  private readonly fluxes: Float64Array;
  private readonly values: Float64Array;

  /** The blocks hold all of G, or its short-range part if a grid applies the rest. */
  constructor(
    private readonly surfaces: Surfaces,
    private readonly blocks: BlockMatrix,
    private readonly smooth?: { grid: Grid; sites: Float64Array },
  ) {
    [this.input, this.fluxes, this.values] = [2, 4, 4].map((parts) =>
      workspace(parts * surfaces.size),
    );
  }

  *apply(x: Float64Array): Steps<Float64Array> {
    const { surfaces, smooth, input, fluxes, values } = this;
    input.set(x);
    yield this.blocks.multiply(input, values);
    if (smooth) {
      yield* surfaces.synthesize(x, fluxes);
      yield* smooth.grid.convolve(smooth.sites, fluxes);
      yield smooth.grid.gather(smooth.sites, values);
    }
    const result = yield* surfaces.analyse(values);
    for (let i = 0; i < result.length; i++) result[i] += x[i] / 2;
    return result;
  }

  release(): void {
    this.blocks.release();
    this.smooth?.grid.release();
  }
}
