import { expect, test } from 'vitest';

import { runNode } from '../support';

const START = `
  const { wofz } = require('faddeeva/promises');
  for (const Memory of [ArrayBuffer, SharedArrayBuffer]) wofz(new Float64Array(new Memory(8e7)));`;

test('the process can exit with calls in flight', () => {
  const { status, stderr } = runNode(`${START} setTimeout(() => process.exit(7), 3);`);
  expect([status, stderr]).toEqual([7, '']);
});

test('a worker can be terminated with calls in flight', () => {
  const job = `${START} require('node:worker_threads').parentPort.postMessage(0); setInterval(() => {}, 99);`;
  const { status, stdout, stderr } = runNode(`
    const { Worker } = require('node:worker_threads');
    (async () => {
      for (let delay = 0; delay < 8; delay++) {
        const worker = new Worker(${JSON.stringify(job)}, { eval: true });
        await require('node:events').once(worker, 'message');
        await new Promise((resolve) => setTimeout(resolve, delay));
        await worker.terminate();
      }
      console.log('survived');
    })();`);
  expect([status, stdout, stderr]).toEqual([0, 'survived\n', '']);
});

test('arrays that the caller has dropped stay alive through collections', () => {
  const { stdout } = runNode(
    `const timer = setInterval(gc, 1);
    require('faddeeva/promises').erfc(new Float64Array(new SharedArrayBuffer(8e7))).then((result) => {
      clearInterval(timer);
      console.log(result.every((value) => value === 1));
    });`,
    { flags: ['--expose-gc'] },
  );
  expect(stdout).toBe('true\n');
});
