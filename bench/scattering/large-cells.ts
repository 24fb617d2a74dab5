// Measures the time and memory of both acoustic methods against the number of unknowns.
import { execFileSync } from 'node:child_process';

import { count, rough, table } from '../../tools/harness/table';
import type { Figures, Pictures } from '../sections';
import { linePlot, type Series, svg } from '../support/plots';
import type { Run } from './large-cell-solve';

/**
 * The numbers of spheres along a side of the cell. Beyond 10, the dense matrix exceeds the default
 * memory limit.
 */
const SIDES = { dense: [3, 4, 6, 8], fft: [3, 4, 6, 8, 16, 32] };

function solve(side: number, method: string): Run {
  const command = [
    ...process.execArgv,
    'bench/scattering/large-cell-solve.ts',
    String(side),
    method,
  ];
  return JSON.parse(execFileSync(process.execPath, command, { encoding: 'utf8' })) as Run;
}

/** The complexity N^(4/3) log N of Bruno et al., scaled to pass through the middle of a curve. */
function statedGrowth({ x, y }: Series): Series {
  const growth = (n: number): number => n ** (4 / 3) * Math.log(n);
  const middle = x.length >> 1;
  return { name: 'N^(4/3) log N', x, y: x.map((n) => (y[middle] * growth(n)) / growth(x[middle])) };
}

type Results = Record<keyof typeof SIDES, (Run & { side: number })[]>;

export function measure(): Results {
  const runs = (method: keyof Results): Results['fft'] =>
    SIDES[method].map((side) => ({ side, ...solve(side, method) }));
  return { dense: runs('dense'), fft: runs('fft') };
}

export function present({ dense, fft }: Results): Figures {
  const cells = (run: Run | undefined): string[] =>
    run ? [run.seconds, run.mebibytes].map(rough) : ['refused', ''];
  return {
    table: table(
      ['spheres', 'unknowns', "`'dense'`, s", 'MiB', "`'fft'`, s", 'MiB'],
      fft
        .filter(({ side }) => [4, 8, 16, 32].includes(side))
        .map((run) => [
          ...[run.side ** 2, run.unknowns].map(count),
          ...cells(dense.find(({ side }) => side === run.side)),
          ...cells(run),
        ]),
    ),
  };
}

export function draw(results: Results): Pictures {
  const picture = (subject: string, quantity: 'seconds' | 'mebibytes', unit: string): string => {
    const curves = Object.entries(results).map(([name, runs]) => ({
      name,
      x: runs.map(({ unknowns }) => unknowns),
      y: runs.map((run) => run[quantity]),
    }));
    const title = `The ${subject} of an acoustic solve, for 9 to 1,024 spheres in a cell`;
    return svg(linePlot(title, 'unknowns, N', unit, [...curves, statedGrowth(curves[1])]));
  };
  return {
    'acoustic-time': picture('time', 'seconds', 'seconds'),
    'acoustic-memory': picture('memory', 'mebibytes', 'MiB'),
  };
}
