// Times the Hartmann-Tran profile on ordinary lines, in units of one evaluation of `wofz`.
import { wofz } from 'faddeeva';
import { hartmannTran, type HartmannTranLine } from 'faddeeva/spectrum';

import { Random } from '../../tools/harness/random';
import { rough } from '../../tools/harness/table';
import type { Figures } from '../sections';
import { bestTime } from '../support/timing';

const POINTS = 1 << 16;
const ROUNDS = 3;

/** A line in the near infrared, in cm⁻¹. */
function lineAt(pressure: number): HartmannTranLine & { gammaD: number; gamma0: number } {
  return {
    gammaD: 0.0059,
    gamma0: 0.075 * pressure,
    gamma2: 0.009 * pressure,
    delta0: -0.006 * pressure,
    delta2: 0.0005 * pressure,
    nuVC: 0.02 * pressure,
    eta: 0.25,
  };
}

/** Nanoseconds per point, of the profile and of `wofz` on [0,6]². */
type Results = { pressure: number; widths: number; ours: number; unit: number }[];

export function measure(): Results {
  const random = new Random(1);
  const z = { re: random.array(POINTS, 0, 6), im: random.array(POINTS, 0, 6) };
  const options = {
    out: { re: new Float64Array(POINTS), im: new Float64Array(POINTS) },
    threads: 1,
  };
  return [0.01, 0.1, 1, 10].flatMap((pressure) => {
    const line = lineAt(pressure);
    return [5, 50].map((widths) => {
      const reach = widths * (line.gammaD + line.gamma0);
      const grid = Float64Array.from({ length: POINTS }, (_, i) => reach * ((2 * i) / POINTS - 1));
      let [ours, unit] = [Infinity, Infinity];
      for (let round = 0; round < ROUNDS; round++) {
        ours = Math.min(ours, bestTime(() => hartmannTran(grid, line, options), 50) / POINTS);
        unit = Math.min(unit, bestTime(() => wofz(z, options), 50) / POINTS);
      }
      return { pressure, widths, ours, unit };
    });
  });
}

export function present(results: Results): Figures {
  const range = (values: number[]): string =>
    `${rough(Math.min(...values))} to ${rough(Math.max(...values))}`;
  return {
    nanoseconds: range(results.map(({ ours }) => ours)),
    evaluations: range(results.map(({ ours, unit }) => ours / unit)),
  };
}
