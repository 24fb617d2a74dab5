import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';

import loadBuild from 'node-gyp-build';
import { expect, test } from 'vitest';

import { unpacked } from '../../src/math/packed';
import { TAYLOR_CURVATURES, TAYLOR_NODES } from '../../src/math/taylor-nodes';

test("the Taylor nodes are mpmath's, to the last bit", () => {
  const digests = [TAYLOR_NODES, TAYLOR_CURVATURES].map((table) =>
    createHash('sha256').update(unpacked(table)).digest('hex'),
  );
  expect(digests).toEqual(JSON.parse(readFileSync('test/data/taylor-digests.json', 'utf8')));
});

test.each([
  [[], TypeError],
  [['kNoTable'], RangeError],
  [['kErfFine', new Float64Array(1e4)], TypeError],
  [['kErfFine', 1], TypeError],
])('the addon refuses a bad table (%#)', (values, type) => {
  expect(() => loadBuild('.').fillTable(...values)).toThrow(type);
});
