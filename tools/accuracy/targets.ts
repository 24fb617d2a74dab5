// What the sweep searches: each bound of the package, and libcerf on the benchmark's ranges.
import { type Job, label, SUMMARY_JOBS } from '../../bench/functions/jobs';
import { runPeer } from '../../bench/peers/peer';
import { loadOn } from '../harness/backends';
import { type Case, CASES, type Library } from './cases';
import { inputColumns, MEASURES, type Sample } from './measure';
import { QUAD_BOUND, QUAD_CASES, quadColumns, quadErrors, type QuadLibrary } from './quad-cases';
import type { Regions } from './regions';

type Measure = keyof typeof MEASURES;

export interface Target {
  /** The name that selects it on the command line. */
  name: string;
  /** Its key among the worst cases. */
  key: string;
  oracle: string;
  regions: Regions;
  /** The peer has no bound. */
  bound?: number;
  errors(samples: Sample[], backend: string): number[];
}

const loaded = new Map<string, Library & { quad: QuadLibrary }>();

function libraryOn(backend: string): Library & { quad: QuadLibrary } {
  const library = loaded.get(backend) ?? {
    ...loadOn(backend),
    ...loadOn<Library>(backend, 'faddeeva/spectrum'),
    quad: loadOn<QuadLibrary>(backend, 'faddeeva/quad'),
  };
  loaded.set(backend, library);
  return library;
}

const measuresOf = (subject: Case): Measure[] =>
  (['normwise', 'componentwise'] as const).filter((measure) => measure in subject);

function errorsOf(samples: Sample[], columns: Float64Array[], measure: Measure): number[] {
  return samples.map(({ exact }, i) =>
    MEASURES[measure](
      columns.map((column) => column[i]),
      exact,
    ),
  );
}

/** The package's target that covers a job, and libcerf's on that job's range alone. */
export function comparisonsOf(job: Job): { measure: Measure; ours: string; peer: string }[] {
  const [subject] = CASES.filter(({ oracle }) => oracle === job.peer);
  return measuresOf(subject).map((measure) => ({
    measure,
    ours: `${subject.name} ${measure}`,
    peer: `libcerf, ${label(job)} ${measure}`,
  }));
}

export const TARGETS: Target[] = [
  ...CASES.flatMap((subject) =>
    measuresOf(subject).map((measure): Target => ({
      name: subject.name,
      key: `${subject.name} ${measure}`,
      oracle: subject.oracle,
      regions: subject.regions,
      bound: subject[measure] as number,
      errors(samples, backend) {
        const columns = subject.call(libraryOn(backend), inputColumns(samples));
        return errorsOf(samples, columns as Float64Array[], measure);
      },
    })),
  ),
  ...QUAD_CASES.map((subject): Target => ({
    name: subject.name,
    key: `${subject.name} ${subject.normwise ? 'normwise' : 'componentwise'}`,
    oracle: subject.oracle,
    regions: subject.regions,
    bound: QUAD_BOUND,
    errors(samples, backend) {
      const parts = subject.call(libraryOn(backend).quad, quadColumns(samples));
      return quadErrors(samples, parts, subject.normwise);
    },
  })),
  ...SUMMARY_JOBS.flatMap((job) =>
    comparisonsOf(job).map(({ measure, peer }): Target => ({
      name: 'libcerf',
      key: peer,
      oracle: job.peer,
      regions: { range: (r) => job.ranges.map(([low, high]) => r.uniform(low, high)) },
      errors: (samples) =>
        errorsOf(samples, runPeer(job.peer, inputColumns(samples)).columns, measure),
    })),
  ),
];
