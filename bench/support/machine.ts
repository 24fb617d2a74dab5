// Describes the machine on which a recording is made.
import { existsSync, readFileSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';

import { type BackendName, info } from 'faddeeva';

import type { Machine } from '../sections';

export const BACKEND_TITLES: Record<BackendName, string> = {
  avx512: 'AVX-512',
  avx2: 'AVX2',
  sse2: 'SSE2',
  neon: 'NEON',
  wasm: 'WebAssembly',
  typescript: 'TypeScript',
};

/** A virtual machine may hide the model's number, so AMD's CPUID family gives the generation. */
const AMD_FAMILIES: Partial<Record<string, string>> = {
  23: 'Zen to Zen 2',
  25: 'Zen 3 or 4',
  26: 'Zen 5',
};

export function thisMachine(): Machine {
  const model = cpus()[0].model.trim();
  const details = existsSync('/proc/cpuinfo') ? readFileSync('/proc/cpuinfo', 'utf8') : '';
  const generation = AMD_FAMILIES[/AuthenticAMD\ncpu family\s*: (\d+)/.exec(details)?.[1] ?? ''];
  return {
    processor: generation ? `${model} (${generation})` : model,
    cores: availableParallelism(),
    backend: info().backend,
    node: process.versions.node,
  };
}
