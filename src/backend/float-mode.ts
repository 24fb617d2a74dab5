// Another addon may leave the main thread flushing subnormal numbers to zero, and JavaScript's
// arithmetic then does so too. The kernels set their own mode; this sets it for our TypeScript.
import { backend } from '.';

/** The smallest double, from its bits and in memory, where no compiler can fold it. */
const SMALLEST = /* @__PURE__ */ new Float64Array(/* @__PURE__ */ BigUint64Array.of(1n).buffer);

/** An addition, since a product of subnormal numbers is slow on many processors. */
export function flushesSubnormals(): boolean {
  return SMALLEST[0] + SMALLEST[0] === 0;
}

/** Calls the function in the standard mode, if the backend can set it. */
export function keepingSubnormals<Result>(work: () => Result): Result {
  return flushesSubnormals() && backend.inStandardFloatMode
    ? backend.inStandardFloatMode(work)
    : work();
}
