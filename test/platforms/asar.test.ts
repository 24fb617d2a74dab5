// Electron reads JavaScript from the archive itself, which plain Node cannot. So the package's
// folders are unpacked whole here.
import { copyFileSync } from 'node:fs';
import { join } from 'node:path';

import { createPackageWithOptions, statFile } from '@electron/asar';
import { expect, test } from 'vitest';

import { availableBackends } from '../../tools/harness/backends';
import { install, scratchFolder, smoke } from './projects';

test('it runs natively when unpacked from an asar archive', async () => {
  const [project, resources] = [await install(), scratchFolder()];
  const archive = join(resources, 'app.asar');
  const unpackDir = 'node_modules/{faddeeva,node-gyp-build}';
  await createPackageWithOptions(project, archive, { unpackDir });
  expect(statFile(archive, 'node_modules/faddeeva/package.json').unpacked).toBe(true);

  const unpacked = `${archive}.unpacked`;
  for (const file of ['smoke.mjs', 'worker.cjs']) {
    copyFileSync(join(project, file), join(unpacked, file));
  }
  expect((await smoke(['node'], unpacked)).backend).toBe(availableBackends()[0]);
});
