// The array forms on each backend, beside a peer on the same points.
import { availableBackends, loadOn } from '../tools/harness/backends';

import { figure, printTable } from '../tools/harness/table';
import { faddeevaCcPeer, type Peer, scipyPeer } from './further-peers';
import { callOf, columnsOf, JOBS, label, POINTS } from './jobs';
import { missingLibraries, PEERS, runPeer } from './peer';
import { bestTime, medianTime } from './timing';

const REPEATS = 5;

/** The further peers that can be had. It prints a line for each peer of any kind that cannot. */
function findPeers(faddeevaCc: string | undefined): Peer[] {
  const found = [faddeevaCcPeer(faddeevaCc), scipyPeer()];
  for (const peer of [...missingLibraries().values(), ...found])
    if (typeof peer === 'string') console.log(`Skipped ${peer}`);
  return found.filter((peer) => typeof peer !== 'string');
}

export function benchmarkArrays(faddeevaCc?: string): void {
  const further = findPeers(faddeevaCc);
  const backends = availableBackends();
  const libraries = backends.map((backend) => loadOn(backend));
  const results = JOBS.map((job) => {
    const columns = columnsOf(job);
    const timed = (peer: Peer): { name: string; time: number } => ({
      name: peer.name,
      time: peer.run(job.peer, columns, REPEATS).nanoseconds,
    });
    const others = further.map(timed);
    const name = PEERS[job.peer] ?? '';
    const peer = missingLibraries().has(name) ? others.at(0) : timed({ name, run: runPeer });
    const times = libraries.map((library) => {
      const call = callOf(library, job, columns);
      const out = call({ threads: 1 });
      return bestTime(() => call({ out, threads: 1 })) / POINTS;
    });
    return { job, peer, others, times };
  });

  printTable(
    'Nanoseconds a point, and the multiple of the peer: 2^20 points, one thread, `out` given',
    ['uniform points', 'peer', ...backends],
    results.map(({ job, peer, times }) => [
      label(job),
      peer ? `${peer.name} ${figure(peer.time)}` : 'none',
      ...times.map((time) => figure(time) + (peer ? ` (${figure(peer.time / time)}×)` : '')),
    ]),
  );
  if (further.length > 0) {
    printTable(
      `Nanoseconds a point of further peers, and the speed of ${backends[0]} as a multiple of theirs`,
      ['uniform points', ...further.map(({ name }) => name)],
      results.map(({ job, others, times }) => [
        label(job),
        ...others.map(({ time }) => `${figure(time)} (${figure(time / times[0])}×)`),
      ]),
    );
  }

  const { threads } = libraries[0].info();
  printTable(
    `Nanoseconds a point on ${backends[0]}, with threads and without \`out\` (median)`,
    ['uniform points', 'one thread', `${threads} threads`, 'one thread, no `out`'],
    JOBS.slice(0, 4).map((job) => {
      const call = callOf(libraries[0], job, columnsOf(job));
      const out = call({});
      const [one, all] = [1, threads].map(
        (cap) => bestTime(() => call({ out, threads: cap })) / POINTS,
      );
      const fresh = medianTime(() => call({ threads: 1 })) / POINTS;
      return [label(job), figure(one), `${figure(all)} (${figure(one / all)}×)`, figure(fresh)];
    }),
  );
}
