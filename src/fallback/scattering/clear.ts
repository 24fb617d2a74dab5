// Zeroing a large array, as in native/scattering/clear.hpp.
import type { Routine } from '../../kernels';
import { SCATTERING } from '../../kernels/units';
import { CLEARED_PER_ITEM } from '../../kernels/clear';

export const clearArray: Routine = {
  name: 'clearArray',
  unit: SCATTERING,
  writes: [0],
  run: ([array], begin, end) =>
    void array.fill(0, begin * CLEARED_PER_ITEM, end * CLEARED_PER_ITEM),
};
