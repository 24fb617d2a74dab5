// Zeroing a large array, as in native/scattering/clear.hpp.
import type { Routine } from '../../kernels';
import { CLEARED_PER_ITEM } from '../../kernels/clear';

export const clearArray: Routine = {
  name: 'clearArray',
  run: ([array], begin, end) =>
    void array.fill(0, begin * CLEARED_PER_ITEM, end * CLEARED_PER_ITEM),
};
