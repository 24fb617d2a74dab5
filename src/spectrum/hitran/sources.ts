// What the readers take their input from.
import { typedArrayName } from '../../arguments/arrays';
import { wrongType } from '../../arguments/errors';

/** A web `ReadableStream`, as far as it is used. Not every browser makes one async iterable. */
export interface WebStream<Chunk> {
  getReader(): {
    read(): Promise<{ done: boolean; value?: Chunk | undefined }>;
    cancel(): Promise<void>;
    releaseLock(): void;
  };
}

export function isChunk(value: unknown): value is string | Uint8Array {
  return typeof value === 'string' || typedArrayName(value) === 'Uint8Array';
}

function hasMethod(value: object, key: PropertyKey): boolean {
  return typeof Reflect.get(value, key) === 'function';
}

async function* readWebStream(stream: WebStream<unknown>): AsyncGenerator<unknown> {
  const reader = stream.getReader();
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
  } finally {
    // This does nothing to a stream that has ended, and repeats the error of one that has failed.
    await reader.cancel().finally(() => reader.releaseLock());
  }
}

/** The chunks of a source, for a `for await`, which closes the source if the loop throws. */
export function chunksOf(source: unknown): AsyncIterable<unknown> | Iterable<unknown> {
  if (typeof source === 'object' && source !== null && !ArrayBuffer.isView(source)) {
    if (hasMethod(source, Symbol.asyncIterator) || hasMethod(source, Symbol.iterator))
      return source as AsyncIterable<unknown> | Iterable<unknown>;
    if (hasMethod(source, 'getReader')) return readWebStream(source as WebStream<unknown>);
  }
  const expected =
    'a stream or an iterable of chunks, such as createReadStream(path) or response.body ' +
    "(parseHitran takes a file's whole contents)";
  throw wrongType('source', expected, source);
}
