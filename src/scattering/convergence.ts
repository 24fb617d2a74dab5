import { withCode } from '../arguments/errors';

/** The error with which a solve rejects when it has no answer to trust. */
export function notConverged(why: string): Error {
  return withCode(new Error(`The solve did not converge: ${why}`), 'ERR_NOT_CONVERGED');
}
