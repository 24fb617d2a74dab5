import { beforeAll, describe, expect, test } from 'vitest';

import { installDebian } from './commands';
import { install, runSuite, smoke } from './projects';

let project;
beforeAll(async () => {
  await installDebian('qemu-user');
  project = await install();
});

describe.each([
  ['Nehalem', 'sse2'],
  ['Haswell', 'avx2'],
])('on %s', (processor, backend) => {
  const node = ['qemu-x86_64', '-cpu', processor, process.execPath];

  test(`it picks ${backend}, and gives the same bits as here`, async () => {
    const here = await smoke(['node'], project, { FADDEEVA_BACKEND: backend });
    expect(await smoke(node, project)).toEqual(here);
  });

  test('it keeps the error bounds', () => runSuite(node, project, backend, ['accuracy']));
});
