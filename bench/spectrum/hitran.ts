// Measures the speed and the peak memory of streaming a long line list.
import { readHitran } from 'faddeeva/spectrum';

import { rough } from '../../tools/harness/table';
import type { Figures } from '../sections';
import { timed } from '../support/timing';
import { makePool, RECORD_BYTES, repeat } from './records';

const BYTES = Math.ceil(1e9 / RECORD_BYTES) * RECORD_BYTES;

/** In MB: what is read in a second, the result's size, and the process's peak. */
type Results = Record<'rate' | 'kept' | 'peak', number>;

export async function measure(): Promise<Results> {
  const pool = makePool([' 11', ' 21', ' 2A', '261'], [1, 20000]);
  const [lines, seconds] = await timed(() => readHitran(repeat(pool, BYTES)));
  const kept = Object.values(lines)
    .filter((column) => ArrayBuffer.isView(column))
    .reduce((sum, column) => sum + column.byteLength, 0);
  const peak = 1024 * process.resourceUsage().maxRSS;
  return { rate: BYTES / 1e6 / seconds, kept: kept / 1e6, peak: peak / 1e6 };
}

export function present({ rate, kept, peak }: Results): Figures {
  return { rate: rough(rate), kept: rough(kept), peak: rough(peak) };
}
