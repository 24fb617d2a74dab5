// Tests the tools that carry measurements into the manual. `npm run docs -- --check` applies them.
import { expect, test } from 'vitest';

import { search } from '../../tools/accuracy/search';
import { formatArgument, parseArgument } from '../../tools/accuracy/worst-cases';
import { quoteInKernel, quoteInPage } from '../../tools/figures/quote';
import { Random } from '../../tools/harness/random';

const FIGURES = { 'a.time': '$& 5', 'a.table': '| x |\n| - |' };
const quote = (page) => quoteInPage(page, (name) => FIGURES[name]);

test('marked figures are replaced, and nothing else is', () => {
  const page = (time, table) =>
    `It takes <!-- a.time -->${time}<!-- / --> ns. <!-- a remark -->\n\n<!-- a.table -->${table}<!-- / -->\n`;
  expect(quote(page('7', '\n| old |\n'))).toBe(page('$& 5', '\n\n| x |\n| - |\n\n'));
});

test.each([
  ['A <!-- a.other -->1<!-- / -->', /No figure is called a\.other/],
  ['A <!-- a.time -->1, and text <!-- a.time -->2<!-- / -->', /lacks its partner/],
  ['A 1<!-- / -->', /lacks its partner/],
  ['A\n<!-- a.time -->1<!-- / --> ns', /must not start a line/],
  ['A <!-- a.table --><!-- / -->', /must start a line/],
])('the page %j is refused', (page, message) => {
  expect(() => quote(page)).toThrow(message);
});

test("a kernel's worst errors are replaced, and its formulas stay", () => {
  const source = (lines) =>
    `// Method:\n//   w = 1.\n//\n// Worst known errors, from \`npm run sweep\`, with\n// x first:\n${lines}#pragma once\n`;
  expect(quoteInKernel(source('//   old\n//     more\n'), '//   new\n')).toBe(source('//   new\n'));
  expect(() => quoteInKernel('#pragma once\n', '')).toThrow(/lacks the line/);
});

test('a recorded argument keeps every bit', () => {
  const argument = [-0, 0, 5e-324, 0.1 + 0.2, -Number.MAX_VALUE];
  expect(parseArgument(formatArgument(argument))).toEqual(argument);
});

test('the search climbs to the edge of a region, and never leaves it', () => {
  const regions = {
    low: (r) => [r.uniform(0, 1), 0],
    high: (r) => [r.uniform(2, 3), r.pick([0, 1])],
  };
  const seen = [];
  const evaluate = (points) => {
    seen.push(...points.map(([x]) => x));
    return points.map(([x, y]) => ({ argument: [x, y], error: x + y, overflows: false }));
  };
  const { error } = search(regions, evaluate, new Random(1), 0);
  expect(error).toBeGreaterThan(4 - 1e-4);
  expect(seen.filter((x) => !((x >= 0 && x < 1) || (x >= 2 && x < 3)))).toEqual([]);
});
