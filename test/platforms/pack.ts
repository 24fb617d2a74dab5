// Packs the tarball once for all the checks, in a folder outside the checkout.
import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

import { run } from './commands';

export default async function pack({ provide }) {
  const scratch = mkdtempSync(join(tmpdir(), 'faddeeva-'));
  await run(['npm', 'pack', '--pack-destination', scratch]);
  provide('scratch', scratch);
  provide('tarball', join(scratch, readdirSync(scratch)[0]));
  return () => rmSync(scratch, { recursive: true });
}
