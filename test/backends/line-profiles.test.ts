import { readFileSync } from 'node:fs';

import {
  absorptionCoefficient,
  crossSection,
  crossSectionAsync,
  hartmannTran,
  parseHitran,
} from 'faddeeva/spectrum';
import { expect, test } from 'vitest';

import { Random } from '../../tools/harness/random';
import { expectMisuse, fc, hitranFile, worstRelativeError } from '../support';
import { publishedSum } from '../support/spectra';

const read = (name) => JSON.parse(readFileSync(`test/data/${name}.json`, 'utf8'));
const [PROFILES, BEYOND] = ['profiles', 'beyond-voigt'].map(read);
const RUNS = Number(process.env.RUNS ?? 12);

test.each(PROFILES.cases)(
  '$profile with mixing at $state.temperature K agrees with mpmath',
  async ({ profile, state, values }) => {
    const lines = parseHitran(PROFILES.csv);
    for (const tolerance of [undefined, 1e-7]) {
      const options = {
        ...state,
        profile,
        lineMixing: true,
        partitionSum: publishedSum,
        tolerance,
      };
      const result = crossSection(lines, PROFILES.grid, options);
      expect(worstRelativeError(result, values)).toBeLessThan(tolerance ?? 1e-9);
      expect(await crossSectionAsync(lines, PROFILES.grid, options)).toEqual(result);
    }
  },
);

test.each(BEYOND.cases)(
  'the table $table, which lacks values, agrees at $T K',
  ({ table, profile, T, p, x, mixing, cross_section: expected }) => {
    const lines = parseHitran(BEYOND.tables[table]);
    const options = { profile, temperature: T, pressure: p, selfFraction: x, lineMixing: mixing };
    const partitionSum = (...key) => BEYOND.q[key.join()];
    const at = (more) => crossSection(lines, BEYOND.wavenumber, { ...options, ...more });
    expect(worstRelativeError(at({ partitionSum }), expected)).toBeLessThan(1e-7);
    expect(worstRelativeError(at({ tolerance: 1e-6 }), expected)).toBeLessThan(1e-4);
  },
);

test("a real table's speed dependence raises a peak as it does in HAPI", (context) => {
  const lines = parseHitran(hitranFile(context, 'co2-sdv.data'), {
    header: hitranFile(context, 'co2-sdv.header'),
  });
  const [sdv, voigt] = ['sdv', 'voigt'].map(
    (profile) => crossSection(lines, [6359.968], { profile, pressure: 0.1 })[0],
  );
  expect(sdv / voigt).toBeCloseTo(1.026, 2);
});

/** Lines of CO₂ at 296 K and 1 atm, whose columns are therefore the parameters of their profiles. */
function drawProblem(seed, count, points) {
  const r = new Random(seed);
  const column = (draw) => Float64Array.from({ length: count }, (_, k) => draw(k));
  const gamma = r.decades(-6, 0.5);
  const span = Math.max(gamma, 0.005) * r.decades(0, 4);
  const spread = r.pick([0.05, 0.3, 1]);
  const gammaAir = column(() => gamma * r.decades(-spread, spread));
  const ofWidth = (...draws) => {
    const draw = r.pick([() => 0, ...draws]);
    return gammaAir.map((width) => width * draw());
  };
  const extra = {
    gamma_ht_0_air_296: gammaAir,
    gamma_ht_2_air_296: ofWidth(
      () => r.uniform(0.05, 0.15),
      () => r.uniform(0, 2 / 3),
      () => r.pick([0, 0.6666]),
    ),
    delta_ht_2_air_296: ofWidth(
      () => r.uniform(-0.02, 0.02),
      () => 0,
      () => r.uniform(-1, 1),
    ),
    nu_ht_air: ofWidth(
      () => 0,
      () => r.uniform(0, 0.5),
      () => r.decades(-1, 2),
    ),
    eta_ht_air: column(
      r.pick([() => 0, () => 0, () => r.uniform(0, 0.4), () => r.pick([0, 0.9, 1])]),
    ),
    y_ht_air_296: column(r.pick([() => 0, () => r.uniform(-0.05, 0.05), () => r.uniform(-1, 1)])),
  };
  const lines = {
    molecule: column(() => 2),
    isotopologue: column(() => 1),
    wavenumber: column(() => 6000 + 3 * span + span * r.uniform(-0.2, 1.2)),
    intensity: column((k) => (k === seed % (2 * count) ? 1e20 : r.decades(-9, 0))),
    gammaAir,
    gammaSelf: gammaAir,
    lowerEnergy: column(() => 0),
    nAir: column(() => 0),
    deltaAir: ofWidth(
      () => r.uniform(-0.1, 0.1),
      () => r.uniform(-1, 1),
    ),
    extra,
  };
  const power = r.pick([1, 1, 4]);
  const grid = Float64Array.from(
    { length: points },
    (_, i) => 6000 + 3 * span + span * (i / points) ** power,
  );
  return { lines, grid, wing: r.pick([undefined, undefined, span * r.decades(-2, 0)]) };
}

/** Sums line by line with `hartmannTran`, which is checked against Arb. */
function reference({ lines, grid, wing = Infinity }) {
  const { extra } = lines;
  const [values, sizes] = [0, 1].map(() => new Float64Array(grid.length));
  const doppler =
    Math.sqrt((2 * Math.LN2 * 1.380649e-23 * 6.02214076e26 * 296) / 43.98983) / 299792458;
  lines.wavenumber.forEach((nu, k) => {
    const [delta0, eta, y] = [lines.deltaAir[k], extra.eta_ht_air[k], extra.y_ht_air_296[k]];
    const offsets = grid.map((x) => x - (nu + delta0));
    const { re, im } = hartmannTran(
      offsets.map((x) => x + delta0),
      {
        gammaD: nu * doppler,
        gamma0: lines.gammaAir[k],
        delta0,
        eta,
        gamma2: extra.gamma_ht_2_air_296[k],
        delta2: extra.delta_ht_2_air_296[k],
        nuVC: extra.nu_ht_air[k],
      },
    );
    for (let i = 0; i < grid.length; i++) {
      if (Math.abs(offsets[i]) > wing) continue;
      values[i] += lines.intensity[k] * (re[i] + y * im[i]);
      sizes[i] += lines.intensity[k] * (Math.abs(re[i]) + Math.abs(y * im[i]));
    }
  });
  return { values, sizes };
}

test.each([
  [1, 2000],
  [10, 1000],
  [100, 200],
  [500, 60],
])('%d lines on %d points keep every tolerance', (count, points) => {
  fc.assert(
    fc.property(fc.noBias(fc.nat()), (seed) => {
      const problem = drawProblem(seed, count, points);
      const { values, sizes } = reference(problem);
      for (const tolerance of [1e-3, 1e-6, 1e-9, 1e-11, undefined]) {
        const options = { profile: 'ht', lineMixing: true, wing: problem.wing, tolerance };
        const errors = crossSection(problem.lines, problem.grid, options).map(
          (value, i) => Math.abs(value - values[i]) / (sizes[i] || 1),
        );
        expect(Math.max(...errors), `at ${tolerance}`).toBeLessThan(tolerance ?? 2e-12);
      }
    }),
    { numRuns: count < 100 ? RUNS : RUNS / 2, endOnFailure: true },
  );
});

test('the bits depend on neither the threads nor the pieces', async () => {
  const lines = parseHitran(PROFILES.csv + PROFILES.csv.replace(/.*\n/, '').repeat(30));
  const grid = Float64Array.from({ length: 20_011 }, (_, i) => 6340 + i / 1000);
  const options = { profile: 'ht', lineMixing: true, tolerance: 1e-6 };
  const alone = crossSection(lines, grid, { ...options, threads: 1 });
  expect(crossSection(lines, grid, options)).toEqual(alone);
  expect(await crossSectionAsync(lines, grid, options)).toEqual(alone);
});

test('a gas is read from its own columns, and acts as air without them', () => {
  const [inAir, inHelium] = [
    BEYOND.tables.ht,
    BEYOND.tables.ht.replace(/(?<=ht_\w*)air/g, 'he'),
  ].map((text) => parseHitran(text));
  const at = (lines, gases) =>
    absorptionCoefficient(lines, BEYOND.wavenumber, {
      profile: 'ht',
      lineMixing: true,
      temperature: 250,
      moleFractions: { CO2: 0.25, ...gases },
    });
  expect(at(inAir, { He: 0.75 })).toEqual(at(inAir, {}));
  expect(worstRelativeError(at(inHelium, { He: 0.75 }), at(inAir, {}))).toBeLessThan(1e-9);
});

test("an asymmetric line's pedestal is the straight line between its cutoffs", () => {
  const lines = parseHitran(BEYOND.tables.sdv.split('\n').slice(0, 2).join('\n'));
  const center = 6350 - 0.0054;
  const options = { profile: 'sdv', lineMixing: true };
  const [below, inside, above] = crossSection(lines, [center - 2, center + 1, center + 2], options);
  const cut = crossSection(lines, [center - 3, center + 1], {
    ...options,
    wing: 2,
    pedestal: true,
  });
  expect(cut[0]).toBe(0);
  expect(cut[1] / (inside - (below + 3 * above) / 4)).toBeCloseTo(1, 9);
});

test.each([
  [{ profile: 'SDVoigt' }, {}, RangeError, /profile to be one of 'voigt', 'sdv', 'ht'/],
  [{ profile: 1 }, {}, TypeError, /profile/],
  [{ lineMixing: 'yes' }, {}, TypeError, /lineMixing to be true or false/],
  [
    { profile: 'ht' },
    { gamma_ht_2_air_296: [0.06, 0, 0] },
    RangeError,
    /line at 6349.9946.*physical range/,
  ],
  [{ profile: 'ht' }, { eta_ht_air: [0, 1.1, 0] }, RangeError, /η = 1.1/],
])('%o with %o is refused', (options, extra, type, message) => {
  const lines = parseHitran(BEYOND.tables.ht);
  Object.assign(lines.extra, extra);
  expectMisuse(
    () => crossSection(lines, [6350], options),
    type,
    expect.stringMatching(/^ERR_/),
    message,
  );
});
