// How many threads to use by default: the least of the cores, OpenMP's settings and the quota of
// a Linux control group. Node 20 does not count that quota in availableParallelism().

type Read = (path: string) => string | undefined;

/** As many as the addon accepts. */
const MOST_THREADS = 1024;

/** The group's directory and those above it. A container may see only the last, as its root. */
function ancestors(mount: string, group: string): string[] {
  const parts = group.split('/').filter(Boolean);
  return [mount, ...parts.map((_, last) => [mount, ...parts.slice(0, last + 1)].join('/'))];
}

/** The quotas in cores. Where there is none, the number is negative or NaN. */
function quotas(read: Read): number[] {
  return (read('/proc/self/cgroup') ?? '').split('\n').flatMap((line) => {
    const [, controllers, group] = /^\d+:([^:]*):(.*)$/.exec(line) ?? ['', 'none', ''];
    if (controllers === '') {
      return ancestors('/sys/fs/cgroup', group).map((directory) => {
        const [quota, period] = (read(`${directory}/cpu.max`) ?? '').split(' ');
        return Number(quota) / Number(period);
      });
    }
    if (!controllers.split(',').includes('cpu')) return [];
    return ancestors('/sys/fs/cgroup/cpu', group).map(
      (directory) =>
        Number(read(`${directory}/cpu.cfs_quota_us`)) /
        Number(read(`${directory}/cpu.cfs_period_us`)),
    );
  });
}

export function cpuLimit(
  cores: number,
  environment: Record<string, string | undefined>,
  read: Read,
): number {
  // OMP_NUM_THREADS may list one number for each level of nesting.
  const settings = [environment.OMP_NUM_THREADS, environment.OMP_THREAD_LIMIT].map((text) =>
    Number.parseInt(text ?? '', 10),
  );
  const limits = [cores, MOST_THREADS, ...settings, ...quotas(read)].filter((limit) => limit > 0);
  return Math.ceil(Math.min(...limits));
}
