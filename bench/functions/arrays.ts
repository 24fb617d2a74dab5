// Times calls on arrays on each backend, and the peer libraries on the same points.
import { type BackendName, info } from 'faddeeva';

import { availableBackends, loadOn } from '../../tools/harness/backends';
import { rough, table, withSpeedup } from '../../tools/harness/table';
import { faddeevaCcPeer, type Peer, scipyPeer } from '../peers/further-peers';
import { missingLibraries, runPeer } from '../peers/peer';
import type { Figures, Settings } from '../sections';
import { BACKEND_TITLES } from '../support/machine';
import { bestTime, medianTime } from '../support/timing';
import { callOf, columnsOf, JOBS, label, POINTS, SUMMARY_JOBS } from './jobs';

export { draw } from './summary-picture';

/**
 * Each time is the best of this many widely spaced rounds, since the load of a shared host varies.
 */
const ROUNDS = 3;
const REPEATS = 2;
const MILLISECONDS = 70;

export interface Results {
  /** The active backend, on which the calls without `out` are timed. */
  backend: BackendName;
  /** The names of the peers. The speedups are over the first. */
  peers: string[];
  /**
   * Nanoseconds per point, by job. The inner key is a peer, a backend (one thread, with `out`),
   * `allocating` (one thread, without `out`) or `plain` (no options).
   */
  times: Record<string, Record<string, number>>;
}

/** The peers that are installed. It prints a line for each peer that is missing. */
function findPeers(faddeevaCc: string | undefined): Peer[] {
  const libcerf = missingLibraries().get('libcerf') ?? { name: 'libcerf', run: runPeer };
  const found = [libcerf, faddeevaCcPeer(faddeevaCc), scipyPeer()];
  for (const peer of found) if (typeof peer === 'string') console.log(`Skipped ${peer}`);
  return found.filter((peer) => typeof peer !== 'string');
}

export function measure({ faddeevaCc }: Settings): Results {
  const { backend } = info();
  const peers = findPeers(faddeevaCc);
  const libraries = availableBackends().map((name) => [name, loadOn(name)] as const);
  const times: Results['times'] = {};
  for (let round = 0; round < ROUNDS; round++) {
    for (const job of JOBS) {
      const columns = columnsOf(job);
      const best = (times[label(job)] ??= {});
      const keepBest = (who: string, time: number): void => {
        best[who] = Math.min(time, best[who] ?? Infinity);
      };
      for (const peer of peers)
        keepBest(peer.name, peer.run(job.peer, columns, REPEATS).nanoseconds);
      for (const [name, library] of libraries) {
        const call = callOf(library, job, columns);
        const out = call({ threads: 1 });
        keepBest(name, bestTime(() => call({ out, threads: 1 }), MILLISECONDS) / POINTS);
        if (name !== backend) continue;
        keepBest('allocating', medianTime(() => call({ threads: 1 })) / POINTS);
        keepBest('plain', medianTime(() => call()) / POINTS);
      }
    }
  }
  return { backend, peers: peers.map(({ name }) => name), times };
}

export function present({ backend, peers, times }: Results): Figures {
  const rows = Object.entries(times);
  const backends = Object.entries(BACKEND_TITLES).filter(([name]) => name in rows[0][1]);
  const [near, , far] = SUMMARY_JOBS.map((job) => times[label(job)]);
  return {
    table: table(
      ['uniform points', 'no options', 'one thread', 'one thread, `out`', ...peers],
      rows.map(([job, time]) => [
        job,
        rough(time.plain),
        ...[time.allocating, time[backend]].map((ours) => withSpeedup(ours, time[peers[0]])),
        ...peers.map((peer) => rough(time[peer])),
      ]),
    ),
    backends: table(
      ['uniform points', ...backends.map(([, title]) => title)],
      rows.map(([job, time]) => [job, ...backends.map(([name]) => rough(time[name]))]),
    ),
    near: rough(near[backend]),
    allocating: rough(near.allocating),
    ...(peers.length > 0 && {
      nearSpeedup: rough(near[peers[0]] / near[backend]),
      farSpeedup: rough(far[peers[0]] / far[backend]),
    }),
  };
}
