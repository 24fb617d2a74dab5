import { crossSection, crossSectionAsync, parseHitran } from 'faddeeva/spectrum';
import { expect, test } from 'vitest';

import { expectMisuse, hitranFile, worstRelativeError } from '../support';

test.for([0, 1, 2])('carbon monoxide agrees with HAPI in case %d', async (index, context) => {
  const lines = parseHitran(hitranFile(context, 'co.par'));
  const {
    wavenumber,
    crossSection: expected,
    partitionSums,
    ...gas
  } = JSON.parse(hitranFile(context, 'co-cross-sections.json'))[index];
  const partitionSum = (_, isotopologue, temperature) =>
    partitionSums.find((each) => each.isotopologue === isotopologue)[
      temperature === 296 ? 'at296' : 'atTemperature'
    ];
  for (const tolerance of [undefined, 1e-7]) {
    const options = { ...gas, partitionSum, tolerance };
    const result = crossSection(lines, wavenumber, options);
    expect(worstRelativeError(result, expected)).toBeLessThan(1e-6);
    expect(await crossSectionAsync(lines, wavenumber, options)).toEqual(result);
  }
});

const line = {
  length: 1,
  molecule: [5],
  isotopologue: [1],
  wavenumber: [2100],
  intensity: [1e-19],
  gammaAir: [0.05],
  gammaSelf: [0.07],
  lowerEnergy: [300],
  nAir: [0.7],
  deltaAir: [-0.003],
};

test('a made-up line agrees with the model in mpmath', () => {
  const options = {
    temperature: 500,
    pressure: 0.1,
    selfFraction: 0.25,
    partitionSum: (m, i, t) => t ** 1.5,
  };
  expect(
    worstRelativeError(crossSection(line, [2100.002], options), [4.62176130564113e-18]),
  ).toBeLessThan(1e-9);
});

test('molarMass serves an isotopologue that is not built in', () => {
  const unknown = { ...line, isotopologue: [99] };
  expectMisuse(
    () => crossSection(unknown, [2100]),
    RangeError,
    'ERR_INVALID_ARG_VALUE',
    /molarMass.*molecule 5, isotopologue 99/,
  );
  expect(crossSection(unknown, [2100], { molarMass: () => 27.994915 })).toEqual(
    crossSection(line, [2100]),
  );
});

test.each([
  [{ temperature: 300 }, TypeError, /partitionSum to be a function.*300 K/],
  [{ temperature: 300, partitionSum: () => undefined }, TypeError, /partitionSum\(5, 1, 296\)/],
  [{ temperature: 300, partitionSum: () => 0 }, RangeError, /positive/],
  [{ temperature: -1 }, RangeError, /temperature/],
  [{ pressure: NaN }, RangeError, /pressure/],
  [{ selfFraction: 2 }, RangeError, /selfFraction/],
])('%o is refused', (options, type, message) => {
  expectMisuse(
    () => crossSection(line, [2100], options),
    type,
    expect.stringMatching(/^ERR_/),
    message,
  );
});
