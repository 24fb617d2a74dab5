// Runs bench/peers/peer.c.
import { spawnSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';

import { compile, joinColumns, pipeDoubles } from '../../tools/harness/programs';

/** For each library, a test program that links only if it is installed, and how to install it. */
const LIBRARIES: Record<string, { probe: string; flags: string[]; remedy: string }> = {
  libcerf: {
    probe: '#include <cerf.h>\nint main(int n, char** _) { return dawson(n); }',
    flags: ['-lcerf'],
    remedy: 'install the Debian package libcerf-dev.',
  },
  libmvec: {
    probe: 'void _ZGVbN2v_erfc(void); int main(void) { _ZGVbN2v_erfc(); }',
    flags: [],
    remedy: 'it comes with glibc 2.35 and later, on x64.',
  },
};

/** The compiler's flags that give a vectorized peer the SIMD width of a backend. */
export const SIMD_FLAGS: Partial<Record<string, string[]>> = {
  avx512: ['-mavx512f', '-mfma', '-mprefer-vector-width=512'],
  avx2: ['-mavx2', '-mfma'],
  sse2: [],
};

export interface PeerResult {
  nanoseconds: number;
  columns: Float64Array[];
}

/** Thrown if a peer is not installed. The message names it, and says how to install it. */
export class MissingPeerError extends Error {}

let missing: Map<string, string> | undefined;

/** The libraries that this machine lacks, each with a line on how to get it. */
export function missingLibraries(): Map<string, string> {
  mkdirSync('build/programs', { recursive: true });
  const command = ['-x', 'c', '-', '-o', 'build/programs/probe', '-lm'];
  return (missing ??= new Map(
    Object.entries(LIBRARIES)
      .filter(
        ([, { probe, flags }]) =>
          spawnSync('cc', [...command, ...flags], { input: probe }).status !== 0,
      )
      .map(([library, { remedy }]) => [library, `${library}: ${remedy}`]),
  ));
}

/** Runs a command that has the usage of bench/peers/peer.c. */
export function runProgram(
  [program, ...parameters]: string[],
  name: string,
  inputs: Float64Array[],
  repeats: number,
): PeerResult {
  const count = inputs[0].length;
  const call = [...parameters, name, String(count), String(repeats)];
  const output = pipeDoubles(program, call, joinColumns(inputs));
  const columns = Array.from({ length: (output.length - 1) / count }, (_, k) =>
    output.subarray(1 + k * count, 1 + (k + 1) * count),
  );
  return { nanoseconds: output[0], columns };
}

/** Times one function of libcerf. */
export function runPeer(name: string, inputs: Float64Array[], repeats = 1): PeerResult {
  const missing = missingLibraries().get('libcerf');
  if (missing !== undefined) throw new MissingPeerError(missing);
  const flags = ['-fno-math-errno', '-lcerf', '-lm'];
  return runProgram([compile('bench/peers/peer.c', flags, 'libcerf-dev')], name, inputs, repeats);
}
