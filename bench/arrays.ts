// The array forms on each backend, beside a peer on the same points.
import { availableBackends, loadOn } from '../tools/harness/backends';

import { figure, printTable } from '../tools/harness/table';
import { callOf, columnsOf, JOBS, label, POINTS } from './jobs';
import { PEERS, runPeer } from './peer';
import { bestTime, medianTime } from './timing';

export function benchmarkArrays(): void {
  const backends = availableBackends();
  const libraries = backends.map((backend) => loadOn(backend));
  const rows = JOBS.map((job) => {
    const columns = columnsOf(job);
    const peer = runPeer(job.peer, columns, 5).nanoseconds;
    const cells = libraries.map((library) => {
      const call = callOf(library, job, columns);
      const out = call({ threads: 1 });
      const time = bestTime(() => call({ out, threads: 1 })) / POINTS;
      return `${figure(time)} (${figure(peer / time)}×)`;
    });
    return [label(job), `${PEERS[job.peer] ?? ''} ${figure(peer)}`, ...cells];
  });
  const title =
    'Nanoseconds a point, and the multiple of the peer: 2^20 points, one thread, `out` given';
  printTable(title, ['uniform points', 'peer', ...backends], rows);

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
