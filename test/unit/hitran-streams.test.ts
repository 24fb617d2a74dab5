import { Readable } from 'node:stream';

import { expect, test } from 'vitest';

import { readHitran } from '../../src/spectrum/hitran';
import { ENCODINGS, inChunks, listOf, record } from '../support/hitran-records';

const TEXT = `\ufeff${record()}\r\n\ufeff${record({ molecule: '26' })}\r\n`;
const LIST = listOf([{}, { molecule: '26' }]);
const halves = (whole) => [whole.slice(0, 100), whole.slice(100)];
const readerOnly = (stream) => ({ getReader: () => stream.getReader() });

test.each(Object.entries(ENCODINGS))('%s may be split at any byte', async (_, encode) => {
  const bytes = encode(TEXT);
  for (let at = 0; at <= bytes.length; at++)
    expect(await readHitran([bytes.subarray(0, at), bytes.subarray(at)])).toStrictEqual(LIST);
  expect(await readHitran(inChunks(bytes, [1, 0]))).toStrictEqual(LIST);
});

test.each(
  Object.entries({
    'a Node stream': () => Readable.from(halves(Buffer.from(TEXT))),
    'a stream of strings': () => Readable.from(halves(TEXT)),
    'a web stream': () => new Blob([TEXT]).stream(),
    'a web stream that is not iterable': () => readerOnly(new Blob([TEXT]).stream()),
    'a sync iterator': () => halves(Buffer.from(TEXT)).values(),
  }),
)('reads %s', async (_, open) => expect(await readHitran(open())).toStrictEqual(LIST));

test('no chunk is an empty list', async () =>
  expect(await readHitran([])).toStrictEqual(listOf([])));

test.each([
  ['a path', 'co.par', /parseHitran takes/],
  ['a whole file', Buffer.from(TEXT), /parseHitran takes/],
  ['null', null, /received null/],
  ['a Response', new Response(TEXT), /response\.body/],
  ['chunks of numbers', [1, 2], /chunks of source/],
  ['mixed chunks', ['\n', Buffer.from(TEXT)], /all Uint8Arrays or all strings/],
])('rejects %s', async (_, source, message) => {
  const error = await readHitran(source).catch((error) => error);
  expect(error).toBeInstanceOf(TypeError);
  expect(error).toMatchObject({
    code: 'ERR_INVALID_ARG_TYPE',
    message: expect.stringMatching(message),
  });
});

test.each([
  ['digits', '', '1', 'wavenumber'],
  ['blanks', '', ' ', 'molecule'],
  ['blanks after a record', record(), ' ', 'trailing'],
  ['records', '', record(), 'trailing'],
])('refuses an endless line of %s in its first chunk', async (_, start, filler, field) => {
  let chunks = 0;
  function* source() {
    yield Buffer.from(`${record()}\n${start}`);
    while (++chunks < 100) yield Buffer.alloc(2048, filler);
  }
  await expect(readHitran(source())).rejects.toMatchObject({ line: 2, field });
  expect(chunks).toBe(1);
});

test('a bad record closes a Node stream', async () => {
  const stream = new Readable({ read: () => stream.push('garbage\n') });
  await expect(readHitran(stream)).rejects.toThrow(SyntaxError);
  expect(stream.destroyed).toBe(true);
});

test.each([(stream) => stream, readerOnly])(
  'a bad record cancels a web stream, %#',
  async (wrap) => {
    let cancelled = false;
    const stream = new ReadableStream({
      pull: (controller) => controller.enqueue('garbage\n'),
      cancel: () => void (cancelled = true),
    });
    await expect(readHitran(wrap(stream))).rejects.toThrow(SyntaxError);
    expect([cancelled, stream.locked]).toEqual([true, false]);
  },
);

test.each([(stream) => stream, readerOnly])(
  "a source's own error comes through, %#",
  async (wrap) => {
    const failure = new Error('connection lost');
    const stream = new ReadableStream({ pull: (controller) => controller.error(failure) });
    await expect(readHitran(wrap(stream))).rejects.toBe(failure);
  },
);
