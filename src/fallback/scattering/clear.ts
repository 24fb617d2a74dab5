// Zeroing a large array, as in native/scattering/clear.hpp.
import type { Routine } from '../../kernels';
import { SCATTERING } from '../../kernels/units';

export const CLEARED_PER_ITEM = 2 ** 19;

export const clearArray: Routine = {
  name: 'clearArray',
  unit: SCATTERING,
  writes: [0],
  run: ([array], begin, end) =>
    void array.fill(0, begin * CLEARED_PER_ITEM, end * CLEARED_PER_ITEM),
};
