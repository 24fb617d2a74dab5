import { test } from 'vitest';

import { setUpArm64 } from './arm64';
import { runSuite } from './projects';

test('NEON passes the whole suite', async () => {
  const { project, node } = await setUpArm64();
  await runSuite(node, project, 'neon', []);
});
