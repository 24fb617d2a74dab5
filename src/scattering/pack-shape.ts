import { workspace } from '../backend/memory';
import { type Layout, pack } from '../kernels/layout';

/** The struct that is a routine's first array, where background threads can read it. */
export function packShape<Shape>(layout: Layout<Shape>, shape: NoInfer<Shape>): Float64Array {
  return pack(layout, [shape], workspace);
}
