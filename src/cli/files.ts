// How the command tells files apart.
import type { BigIntStats } from 'node:fs';

/** The name of standard input or output. */
export const STANDARD = '-';

/** By any name or link. A file system without inodes reports 0, which tells nothing. */
export function isSameFile(a: BigIntStats | undefined, b: BigIntStats | undefined): boolean {
  return a !== undefined && a.ino !== 0n && a.ino === b?.ino && a.dev === b.dev;
}
