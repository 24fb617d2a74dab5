import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';

import { chromium } from 'playwright-core';
import { build, preview } from 'vite';
import { expect, onTestFinished, test } from 'vitest';

import { installDebian, run } from './commands';
import { install } from './projects';

const ENTRIES = Object.keys(JSON.parse(readFileSync('package.json', 'utf8')).exports)
  .filter((path) => !path.endsWith('.json'))
  .map((path) => `faddeeva${path.slice(1)}`);

const refuseNodeImports = {
  name: 'refuse-node-imports',
  enforce: 'pre',
  resolveId(source) {
    if (/^node:|^node-gyp-build$/.test(source)) throw new Error(`The page imports ${source}`);
  },
};

test('a page bundled by Vite runs the fallback in Chromium, silently', async () => {
  await installDebian('chromium');
  const root = await install();
  cpSync('test/platforms/page', root, { recursive: true });
  const lines = ENTRIES.map((name, k) => `export * as entry${k} from '${name}';`);
  writeFileSync(join(root, 'entries.js'), lines.join('\n'));

  const settings = { root, configFile: false, logLevel: 'error' };
  await build({ ...settings, plugins: [refuseNodeImports] });
  const server = await preview({ ...settings, preview: { host: '127.0.0.1', port: 0 } });
  onTestFinished(() => server.close());
  const executablePath = (await run(['which', 'chromium'])).trim();
  const browser = await chromium.launch({ executablePath, args: ['--disable-quic'] });
  onTestFinished(() => browser.close());

  const page = await browser.newPage();
  const messages = [];
  page.on('console', (message) => messages.push(message.text()));
  page.on('pageerror', (error) => messages.push(error.message));
  await page.goto(server.resolvedUrls.local[0]);
  expect(messages).toEqual([]);

  const require = createRequire(join(root, 'package.json'));
  expect(await page.evaluate('report()')).toEqual({
    info: { backend: 'typescript', threads: 1, reason: expect.stringMatching(/browser/) },
    exports: ENTRIES.map((name) => Object.keys(require(name)).sort()),
    wofz: expect.closeTo(0.2184926152748907, 14),
    erfc: expect.closeTo(0.15729920705028513, 14),
    yielded: true,
  });
  expect(messages).toEqual([]);
});
