import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';

import loadBuild from 'node-gyp-build';
import { expect, test, vi } from 'vitest';

import { unpacked } from '../../src/math/packed';

const byAddon = ({ name, routines }) => [
  name,
  (arrays) => routines.fillNodes(1, 0, 0, 1, 1, ...arrays),
];

test.each([['typescript', undefined], ...loadBuild('.').targets.map(byAddon)])(
  "the Taylor nodes by %s are mpmath's, to the last bit",
  async (_, fill) => {
    vi.resetModules();
    const { fillNodesBy, TAYLOR_CURVATURES, TAYLOR_NODES } =
      await import('../../src/math/taylor-nodes');
    if (fill) fillNodesBy(fill);
    const digests = [TAYLOR_NODES, TAYLOR_CURVATURES].map((table) =>
      createHash('sha256').update(unpacked(table)).digest('hex'),
    );
    expect(digests).toEqual(JSON.parse(readFileSync('test/data/taylor-digests.json', 'utf8')));
  },
);

test.each([
  [[], TypeError],
  [['kNoTable'], RangeError],
  [['kErfFine', new Float64Array(1e4)], TypeError],
  [['kErfFine', 1], TypeError],
])('the addon refuses a bad table (%#)', (values, type) => {
  expect(() => loadBuild('.').fillTable(...values)).toThrow(type);
});
