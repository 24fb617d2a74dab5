import { beforeAll, expect, test } from 'vitest';

import { install, installBuiltWith, NATIVE, smoke } from './projects';

let project, withGcc;
beforeAll(async () => {
  project = await installBuiltWith('clang');
  withGcc = await install();
});

test.each(NATIVE)('%s gives the same bits as from GCC', async (name) => {
  const env = { FADDEEVA_BACKEND: name };
  expect(await smoke(['node'], project, env)).toEqual(await smoke(['node'], withGcc, env));
});
