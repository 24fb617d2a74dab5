import { beforeAll, expect, test } from 'vitest';

import { availableBackends } from '../../tools/harness/backends';
import { installDebian } from './commands';
import { install, installBuiltWith, smoke } from './projects';

let project, withGcc;
beforeAll(async () => {
  await installDebian('clang');
  project = await installBuiltWith('clang');
  withGcc = await install();
});

test.each(availableBackends().slice(0, -1))('%s gives the same bits as from GCC', async (name) => {
  const env = { FADDEEVA_BACKEND: name };
  expect(await smoke(['node'], project, env)).toEqual(await smoke(['node'], withGcc, env));
});
