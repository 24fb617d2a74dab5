import { voigt, wofz } from 'faddeeva';
import { expect, test } from 'vitest';

import { TABLE_2 } from '../support/algorithm-916';
import { bothPaths, hitranFile, worstRelativeError } from '../support';

test.each(TABLE_2)('w(%d + %di) agrees with the table of Algorithm 916', (x, y, re, im) => {
  for (const w of bothPaths(wofz, { re: x, im: y })) {
    expect(worstRelativeError([w.re, w.im], [re, im])).toBeLessThan(2e-14);
  }
});

test('the lines of carbon monoxide, summed with voigt, give the cross-section of HAPI', (context) => {
  const records = hitranFile(context, 'co.par').toString().trimEnd().split('\n');
  const isotopologues = JSON.parse(hitranFile(context, 'isotopologues.json'));
  const [{ temperature, wavenumber, crossSection }] = JSON.parse(
    hitranFile(context, 'co-cross-sections.json'),
  );
  const grid = Float64Array.from(wavenumber);
  const sum = new Float64Array(grid.length);
  for (const record of records) {
    const field = (first, last) => Number(record.slice(first - 1, last));
    const { molarMass } = isotopologues.find(
      (each) => each.molecule === 5 && each.isotopologue === field(3, 3),
    );
    const sigma = (field(4, 15) / 299792458) * Math.sqrt((8314.462618 * temperature) / molarMass);
    const center = field(4, 15) + field(60, 67);
    voigt(
      grid.map((nu) => nu - center),
      sigma,
      field(36, 40),
    ).forEach((value, i) => (sum[i] += field(16, 25) * value));
  }
  expect([records.length, temperature]).toEqual([573, 296]);
  expect(worstRelativeError(sum, crossSection)).toBeLessThan(1e-6);
});
