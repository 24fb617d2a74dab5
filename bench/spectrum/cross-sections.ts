// Cross-sections: a hot line list, and the other profiles beside Voigt's.
import { crossSection, type CrossSectionOptions, type LineList } from 'faddeeva/spectrum';

import { Random } from '../../tools/harness/random';
import { count, power, rough, table } from '../../tools/harness/table';
import type { Figures } from '../sections';

const ROUNDS = 4;

/** The times are in milliseconds. */
interface Results {
  hot: { pressure: number; tolerance: number; time: number; worst: number }[];
  /** The times of the Voigt sum, the same with mixing, 'sdv', and 'ht' with mixing. */
  profiles: { lineCount: number; pressure: number; times: number[] }[];
}

/** Invented lines of CO₂, in order. */
function inventLines(length: number, from: number, span: number): LineList {
  const random = new Random(1);
  return {
    length,
    molecule: new Uint8Array(length).fill(2),
    isotopologue: new Uint8Array(random.array(length, 1, 4)),
    wavenumber: random.array(length, from, from + span).sort(),
    intensity: random.array(length, -30, -20).map((exponent) => 10 ** exponent),
    gammaAir: random.array(length, 0.05, 0.1),
    gammaSelf: random.array(length, 0.06, 0.12),
    lowerEnergy: random.array(length, 0, 8000),
    nAir: random.array(length, 0.5, 0.8),
    deltaAir: random.array(length, -0.005, 0),
  };
}

function gridOf(points: number, from: number, span: number): Float64Array {
  return Float64Array.from({ length: points }, (_, i) => from + (span * i) / points);
}

/** The least processor time of each run in milliseconds, over alternating rounds. */
function race(runs: (() => unknown)[], rounds: number): number[] {
  const best = runs.map(() => Infinity);
  for (let round = 0; round < rounds; round++) {
    runs.forEach((run, k) => {
      const start = process.cpuUsage();
      run();
      const { user, system } = process.cpuUsage(start);
      best[k] = Math.min(best[k], (user + system) / 1000);
    });
  }
  return best;
}

function measureHotList(): Results['hot'] {
  const lines = inventLines(1.8e6, 2000, 200);
  const grid = gridOf(1e5, 2000, 200);
  return [1, 0.1].flatMap((pressure) => {
    const gas = { temperature: 1500, pressure, threads: 1 };
    const exact = crossSection(lines, grid.subarray(5e4, 5e4 + 96), gas);
    return [1e-6, 1e-3].map((tolerance) => {
      const options = { ...gas, tolerance };
      const [time] = race([() => crossSection(lines, grid, options)], ROUNDS);
      const values = crossSection(lines, grid, options);
      const worst = Math.max(...exact.map((value, k) => Math.abs(values[5e4 + k] / value - 1)));
      return { pressure, tolerance, time, worst };
    });
  });
}

function profileRow(lineCount: number, pressure: number): Results['profiles'][number] {
  const random = new Random(2);
  const lines = inventLines(lineCount, 6000, 200);
  const gamma2 = lines.gammaAir.map((gamma) => gamma * random.uniform(0.08, 0.12));
  const mixing = random.array(lineCount, -0.01, 0.01);
  lines.extra = {
    y_air: mixing,
    gamma_sdv_0_air_296: lines.gammaAir,
    gamma_sdv_2_air_296: gamma2,
    gamma_ht_0_air_296: lines.gammaAir,
    gamma_ht_2_air_296: gamma2,
    delta_ht_2_air_296: gamma2.map((gamma) => gamma / 20),
    nu_ht_air: random.array(lineCount, 0.005, 0.02),
    eta_ht_air: random.array(lineCount, 0, 0.3),
    y_ht_air_296: mixing,
  };
  const grid = gridOf(2e5, 6000, 200);
  const gas = { temperature: 250, pressure, tolerance: 1e-6, threads: 1 };
  const models: CrossSectionOptions[] = [
    {},
    { lineMixing: true },
    { profile: 'sdv' },
    { profile: 'ht', lineMixing: true },
  ];
  const times = race(
    models.map((model) => () => crossSection(lines, grid, { ...gas, ...model })),
    2 * ROUNDS,
  );
  return { lineCount, pressure, times };
}

export function measure(): Results {
  return {
    hot: measureHotList(),
    profiles: [1000, 20_000].flatMap((lineCount) =>
      [1, 0.01].map((pressure) => profileRow(lineCount, pressure)),
    ),
  };
}

export function present({ hot, profiles }: Results): Figures {
  return {
    hot: table(
      ['atm', 'tolerance', 'ms', 'worst error'],
      hot.map(({ pressure, tolerance, time, worst }) => [
        String(pressure),
        power(tolerance),
        ...[time, worst].map(rough),
      ]),
    ),
    profiles: table(
      ['lines', 'atm', 'Voigt, ms', 'Voigt with mixing', "`'sdv'`", "`'ht'` with mixing"],
      profiles.map(({ lineCount, pressure, times: [voigt, ...others] }) => [
        count(lineCount),
        String(pressure),
        rough(voigt),
        ...others.map((time) => `${rough(time / voigt)}×`),
      ]),
    ),
  };
}
