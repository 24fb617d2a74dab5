// The cost of a stack: the same silicon disk with none, on glass and on silicon.
import { cylinder, scatterElectromagnetic, type Stack } from 'faddeeva/scattering';

import { figure, printTable } from '../../tools/harness/table';
import { timed } from '../support/timing';

const SUBSTRATES: Record<string, Stack | undefined> = {
  none: undefined,
  glass: { permittivity: 1.45 ** 2 },
  silicon: { permittivity: 12 },
};

/** Each time is the shortest of three alternating solves, on the default mesh. */
export async function benchmarkSubstrate(): Promise<void> {
  const shape = cylinder({ center: [0, 0, 65], radius: 120, height: 130 });
  const options = { k: (2 * Math.PI) / 800, a1: [500, 0], a2: [0, 500] };
  const seconds: Record<string, number> = {};
  for (let round = 0; round < 3; round++) {
    for (const [name, below] of Object.entries(SUBSTRATES)) {
      const bodies = [{ shape, permittivity: 12 }];
      const [, time] = await timed(() =>
        scatterElectromagnetic({ ...options, polarization: 's', bodies, below }),
      );
      seconds[name] = Math.min(seconds[name] ?? Infinity, time);
    }
  }
  printTable(
    'A silicon disk of radius 120 nm and height 130 nm, in a cell of 500 nm, at 800 nm',
    ['substrate', 'seconds', 'to none'],
    Object.entries(seconds).map(([name, time]) => [
      name,
      figure(time),
      figure(time / seconds.none),
    ]),
  );
}
