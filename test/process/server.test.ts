import { voigt } from 'faddeeva';
import { beforeAll, expect, onTestFinished, test } from 'vitest';

import { startExampleServer } from '../../tools/harness/example-server';

let server;
beforeAll(async () => {
  server = await startExampleServer();
  return server.stop;
}, 120_000);

const get = (path) => fetch(server.origin + path);

test('the example service gives each of many clients its own profile', async () => {
  const requests = Array.from({ length: 30 }, async (_, sigma) => {
    const response = await get(`/voigt?sigma=${sigma}&gamma=0.1&span=2&points=5`);
    const values = new Float64Array(await response.arrayBuffer());
    expect(values).toEqual(voigt([-2, -1, 0, 1, 2], sigma, 0.1));
  });
  await Promise.all(requests);
});

test('it also runs as a cluster', async () => {
  const { origin, stop } = await startExampleServer('--processes=2');
  onTestFinished(stop);
  const response = await fetch(`${origin}/voigt?sigma=1&gamma=0.1&span=2&points=2`);
  expect(new Float64Array(await response.arrayBuffer())).toEqual(voigt([-2, 2], 1, 0.1));
});

test.each([
  ['/voigt?sigma=1&gamma=1&span=1&points=1e9', 400, /points must be/],
  ['/voigt?gamma=1&span=1&points=9', 400, /sigma must be/],
  ['/', 404, /voigt/],
])('it refuses %s', async (path, status, message) => {
  const response = await get(path);
  expect([response.status, await response.text()]).toEqual([
    status,
    expect.stringMatching(message),
  ]);
});
