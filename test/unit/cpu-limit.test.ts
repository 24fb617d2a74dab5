import { expect, test } from 'vitest';

import { cpuLimit } from '../../src/host/cpu-limit';

const SELF = '/proc/self/cgroup';

test.each([
  ['nothing', {}, {}, 16],
  ['OMP_NUM_THREADS', { OMP_NUM_THREADS: '3,2' }, {}, 3],
  ['more threads than cores', { OMP_NUM_THREADS: '99' }, {}, 16],
  ['nonsense', { OMP_NUM_THREADS: 'many', OMP_THREAD_LIMIT: '0' }, {}, 16],
  ['no quota', {}, { [SELF]: '0::/\n', '/sys/fs/cgroup/cpu.max': 'max 100000\n' }, 16],
  ['a container', {}, { [SELF]: '0::/\n', '/sys/fs/cgroup/cpu.max': '250000 100000\n' }, 3],
  ['half a core', {}, { [SELF]: '0::/\n', '/sys/fs/cgroup/cpu.max': '50000 100000\n' }, 1],
  [
    "a parent's quota",
    {},
    {
      [SELF]: '0::/a/b\n',
      '/sys/fs/cgroup/a/cpu.max': '200000 100000\n',
      '/sys/fs/cgroup/a/b/cpu.max': 'max 100000\n',
    },
    2,
  ],
  [
    'cgroup v1',
    {},
    {
      [SELF]: '4:cpu,cpuacct:/docker/x\n',
      '/sys/fs/cgroup/cpu/cpu.cfs_quota_us': '400000\n',
      '/sys/fs/cgroup/cpu/cpu.cfs_period_us': '100000\n',
    },
    4,
  ],
  [
    'cgroup v1 without a quota',
    {},
    {
      [SELF]: '4:cpu:/\n',
      '/sys/fs/cgroup/cpu/cpu.cfs_quota_us': '-1\n',
      '/sys/fs/cgroup/cpu/cpu.cfs_period_us': '100000\n',
    },
    16,
  ],
])('of 16 cores, with %s', (_, environment, files, expected) => {
  expect(cpuLimit(16, environment, (path) => files[path])).toBe(expected);
});
