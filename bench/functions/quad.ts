// Times `faddeeva/quad` on each backend against libquadmath. A function that libquadmath lacks is
// compared with this package's double-precision version.
import { dawson, voigtHwhm, wofz } from 'faddeeva';
import type { QuadArray } from 'faddeeva/quad';

import type { QuadLibrary } from '../../tools/accuracy/quad-cases';
import { availableBackends, loadOn } from '../../tools/harness/backends';
import { compile, pipeDoubles } from '../../tools/harness/programs';
import { Random } from '../../tools/harness/random';
import { rough, table } from '../../tools/harness/table';
import type { Figures } from '../sections';
import { BACKEND_TITLES } from '../support/machine';
import { bestTime } from '../support/timing';

const POINTS = 2 ** 13;

interface Job {
  name: string;
  peer: string;
  peerTime: number;
  run: (library: QuadLibrary) => unknown;
}

function randomQuads(random: Random): QuadArray {
  const hi = random.array(POINTS, 0, 10);
  return { hi, lo: hi.map((value) => (value * random.uniform(-1, 1) * Number.EPSILON) / 4) };
}

function emptyQuads(): QuadArray {
  return { hi: new Float64Array(POINTS), lo: new Float64Array(POINTS) };
}

function quadmathTime(name: string, { hi, lo }: QuadArray): number {
  const program = compile('bench/peers/quad-peer.c', ['-lquadmath', '-lm'], 'gcc, on x86-64');
  return pipeDoubles(program, [name, String(POINTS)], Float64Array.from([...hi, ...lo]))[0];
}

function makeJobs(): Job[] {
  const random = new Random(1);
  const [x, y] = [randomQuads(random), randomQuads(random)];
  const [out, second] = [emptyQuads(), emptyQuads()];
  const threads = 1;
  const inDouble = (run: () => unknown): Pick<Job, 'peer' | 'peerTime'> => ({
    peer: 'double precision',
    peerTime: bestTime(run) / POINTS,
  });
  return [
    ...(['erfcx', 'erfc', 'erf'] as const).map((name): Job => ({
      name,
      peer: 'libquadmath',
      peerTime: quadmathTime(name, x),
      run: (library) => library[name](x, { out, threads }),
    })),
    {
      name: 'dawson',
      ...inDouble(() => dawson(x.hi, { out: out.hi, threads })),
      run: (library) => library.dawson(x, { out, threads }),
    },
    {
      name: 'voigtHwhm',
      ...inDouble(() => voigtHwhm(x.hi, y.hi, { out: out.hi, threads })),
      run: (library) => library.voigtHwhm(x, y, { out, threads }),
    },
    {
      name: 'wofz',
      ...inDouble(() =>
        wofz({ re: x.hi, im: y.hi }, { out: { re: out.hi, im: second.hi }, threads }),
      ),
      run: (library) => library.wofz({ re: x, im: y }, { out: { re: out, im: second }, threads }),
    },
  ];
}

/** Nanoseconds per point, with `times` by backend. */
type Results = (Omit<Job, 'run'> & { times: Record<string, number> })[];

export function measure(): Results {
  const libraries = availableBackends().map(
    (backend) => [backend, loadOn<QuadLibrary>(backend, 'faddeeva/quad')] as const,
  );
  return makeJobs().map(({ run, ...job }) => ({
    ...job,
    times: Object.fromEntries(
      libraries.map(([backend, library]) => [backend, bestTime(() => run(library)) / POINTS]),
    ),
  }));
}

export function present(results: Results): Figures {
  const backends = Object.entries(BACKEND_TITLES).filter(([name]) => name in results[0].times);
  return {
    table: table(
      ['function', ...backends.map(([, title]) => title), 'for comparison'],
      results.map(({ name, peer, peerTime, times }) => [
        `\`${name}\``,
        ...backends.map(([backend]) => rough(times[backend])),
        `${rough(peerTime)} in ${peer}`,
      ]),
    ),
  };
}
