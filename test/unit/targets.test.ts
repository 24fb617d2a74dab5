// The choice of instruction set, on machines that are described to it.
import { execFileSync } from 'node:child_process';

import { describe, expect, test } from 'vitest';

import { compile } from '../../tools/harness/programs';

// Bits of CPUID's leaves 1 and 7, and values of XCR0, from Intel's manual.
const [FMA, AVX] = [1 << 12, 1 << 28];
const [AVX2, AVX512F, AVX512DQ] = [1 << 5, 1 << 16, 1 << 17];
const [SAVES_XMM, SAVES_YMM, SAVES_ZMM] = [0x03, 0x07, 0xe7];

const [BASIC, EXTENDED] = [FMA | AVX, AVX2 | AVX512F | AVX512DQ];
const [ALL, UP_TO_AVX2] = ['avx512 avx2 sse2', 'avx2 sse2'];

function targetsOf(...machine: (number | string)[]): string[] {
  const program = compile('test/unit/targets.cpp', ['-I', 'native'], 'g++');
  const lines = execFileSync(program, machine.map(String), { encoding: 'utf8' }).trim().split('\n');
  return lines.map((line) => line.trim());
}

describe.runIf(process.arch === 'x64' && process.platform === 'linux')('on x64', () => {
  test("this machine gets what the compiler's own check finds", () => {
    const [ours, compilers] = targetsOf();
    expect(ours).toBe(compilers);
  });

  test.each([
    ['everything', BASIC, EXTENDED, SAVES_ZMM, ALL],
    ['no AVX-512 DQ', BASIC, AVX2 | AVX512F, SAVES_ZMM, UP_TO_AVX2],
    ['no AVX-512 F', BASIC, AVX2 | AVX512DQ, SAVES_ZMM, UP_TO_AVX2],
    ['no FMA', AVX, EXTENDED, SAVES_ZMM, 'sse2'],
    ['no AVX', FMA, EXTENDED, SAVES_ZMM, 'sse2'],
    ['no AVX2', BASIC, 0, SAVES_YMM, 'sse2'],
    ['a system that does not save ZMM', BASIC, EXTENDED, SAVES_YMM, UP_TO_AVX2],
    ['a system that does not save YMM', BASIC, EXTENDED, SAVES_XMM, 'sse2'],
  ])('a machine with %s', (_, basic, extended, saved, expected) => {
    expect(targetsOf(basic, extended, saved)).toEqual([expected]);
  });

  test.each([
    ['20.6.0', UP_TO_AVX2],
    ['21.2.0', UP_TO_AVX2],
    ['21', UP_TO_AVX2],
    ['unknown', UP_TO_AVX2],
    ['21.3.0', ALL],
    ['21.10.0', ALL],
    ['22.0.0', ALL],
  ])('Darwin %s gets %s, whether or not the thread has used AVX-512', (release, expected) => {
    for (const saved of [SAVES_YMM, SAVES_ZMM]) {
      expect(targetsOf(BASIC, EXTENDED, saved, release, 1)).toEqual([expected]);
    }
  });

  test('a Darwin that does not offer AVX-512 does not get it', () => {
    expect(targetsOf(BASIC, EXTENDED, SAVES_ZMM, '24.0.0', 0)).toEqual([UP_TO_AVX2]);
  });
});
