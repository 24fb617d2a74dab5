import { expect, test, vi } from 'vitest';

import { warn } from '../../src/backend/warnings';
import { columnUse, withColumnCheck } from '../../src/spectrum/column-use';

vi.mock('../../src/backend/warnings');

const listWith = (extra) => ({
  molecule: [5],
  isotopologue: [1],
  wavenumber: [2100],
  intensity: [1e-19],
  gammaAir: [0.05],
  gammaSelf: [0.07],
  lowerEnergy: [300],
  nAir: [0.7],
  deltaAir: [0],
  extra,
});
const SDV = { gamma_sdv_0_air_296: [0.05], y_sdv_air_296: [0.01], y_air: [NaN], y_note: 'text' };

test('a gas acts as air where it broadens another without a column', () => {
  const moleFractions = { CO: 0.1, he: 0.1, H2: 0.1, Ar: 0, air: 0.7 };
  expect(columnUse(listWith({ gamma_h2: [0.1] }), { moleFractions }).gasesAsAir).toEqual(['he']);
});

test.each([
  [{}, ['gamma_sdv_0_air_296'], ['y_sdv_air_296'], []],
  [{ profile: 'sdv' }, [], ['y_sdv_air_296'], []],
  [{ profile: 'sdv', lineMixing: true }, [], [], []],
  [{ lineMixing: true }, ['gamma_sdv_0_air_296'], ['y_sdv_air_296'], ['lineMixing']],
  [{ profile: 'ht' }, ['gamma_sdv_0_air_296'], ['y_sdv_air_296'], ['profile']],
])('%o leaves %j and %j unused, and %j without effect', (settings, profile, mixing, options) => {
  expect(columnUse([listWith(SDV)], settings)).toEqual({
    gasesAsAir: [],
    unusedProfileColumns: profile,
    unusedMixingColumns: mixing,
    optionsWithoutColumns: options,
  });
  vi.mocked(warn).mockClear();
  withColumnCheck(() => 0, listWith(SDV), settings)();
  expect(vi.mocked(warn).mock.calls.map(([code, , cause]) => `${code} ${cause}`)).toEqual(
    options.map((option) => `FADDEEVA_MISSING_COLUMNS ${option}`),
  );
});

test.each([
  [{ CO: { 1: 1, 2: 0 } }, []],
  [{ CO2: { 1: 1 } }, [/isotopologue 1 of CO2, which has no lines/]],
  [{ co: { 1: 0.5, 2: 0.5 } }, [/isotopologue 2 of co, which has no lines/]],
])('the abundances %j warn of a share that has no lines', (abundances, messages) => {
  vi.mocked(warn).mockClear();
  withColumnCheck(() => 0, listWith({}), { abundances })();
  expect(vi.mocked(warn).mock.calls).toEqual(
    messages.map((message) => ['FADDEEVA_MISSING_LINES', expect.stringMatching(message)]),
  );
});
