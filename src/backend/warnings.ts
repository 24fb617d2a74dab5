// The package's warnings. Each passes through `warn`, and docs/warnings.md lists the codes.
import { host } from '../host/node';

export type WarningCode =
  | 'FADDEEVA_FALLBACK'
  | 'FADDEEVA_CONSTANT_PARTITION_SUM'
  | 'FADDEEVA_MISSING_COLUMNS'
  | 'FADDEEVA_MISSING_LINES'
  | 'FADDEEVA_IGNORED_ARGUMENT'
  | 'FADDEEVA_IGNORED_EXTRA'
  | 'FADDEEVA_IGNORED_PROPERTY';

const reported = new Set<string>();

/**
 * Emits a warning, unless one with the same code and cause was emitted before. Causes are never
 * forgotten, so they must come from a small fixed set, and never from a user's values.
 */
export function warn(code: WarningCode, message: string, cause = ''): void {
  const key = `${code} ${cause}`;
  if (reported.has(key)) return;
  reported.add(key);
  host.warn(code, message);
}
