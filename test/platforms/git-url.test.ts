import { resolve } from 'node:path';

import { expect, test } from 'vitest';

import { availableBackends } from '../../tools/harness/backends';
import { install, smoke } from './projects';

test('an install of the last commit from a git URL runs natively', async () => {
  const project = await install(`git+file://${resolve('.')}`);
  expect((await smoke(['node'], project)).backend).toBe(availableBackends()[0]);
});
