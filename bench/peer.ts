// Runs bench/peer.c.
import { compile, joinColumns, pipeDoubles } from '../tools/harness/programs';

/** Each function that a peer has, with that peer's name. */
export const PEERS: Partial<Record<string, string>> = {
  wofz: 'libcerf',
  voigt: 'libcerf',
  'erf-complex': 'libcerf',
  'erfc-complex': 'libcerf',
  'erfcx-complex': 'libcerf',
  'erfi-complex': 'libcerf',
  'dawson-complex': 'libcerf',
  'erfcx-real': 'libcerf',
  'erfi-real': 'libcerf',
  'dawson-real': 'libcerf',
  'erf-real': 'libmvec',
  'erfc-real': 'libmvec',
};

export function runPeer(
  name: string,
  inputs: Float64Array[],
  repeats = 1,
): { nanoseconds: number; columns: Float64Array[] } {
  const program = compile(
    'bench/peer.c',
    ['-fopenmp-simd', '-fno-math-errno', '-lcerf', '-lm'],
    'libcerf-dev',
  );
  const count = inputs[0].length;
  const output = pipeDoubles(program, [name, String(count), String(repeats)], joinColumns(inputs));
  const columns = Array.from({ length: (output.length - 1) / count }, (_, k) =>
    output.subarray(1 + k * count, 1 + (k + 1) * count),
  );
  return { nanoseconds: output[0], columns };
}
