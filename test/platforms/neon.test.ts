import { beforeAll, expect, test } from 'vitest';

import { setUpArm64 } from './arm64';
import { expectModestNeeds } from './linux-binary';
import { binaryIn, expectUnderThreeMegabytes, runSuite, smoke } from './projects';

let project, node;
beforeAll(async () => {
  ({ project, node } = await setUpArm64());
});

test('the package runs on NEON, with threads', async () => {
  const { backend, reason } = await smoke(node, project);
  expect([backend, reason]).toEqual(['neon', undefined]);
});

test('it is under 3 MB', () => expectUnderThreeMegabytes(project));

test('its binary runs on an old and slim Linux', () => expectModestNeeds(binaryIn(project)));

test('NEON keeps the error bounds', () =>
  runSuite(node, project, 'neon', ['backends/accuracy', 'backends/special-values']));
