// The command `faddeeva`, as a shell runs it.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { join, resolve } from 'node:path';
import { text } from 'node:stream/consumers';
import { setTimeout } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';

import { describe, expect, test } from 'vitest';

import { csv } from '../../src/cli/csv';
import { plot } from '../../src/cli/plot';
import { readRequest } from '../../src/cli/request';
import { countPoints, evenAxis } from '../../src/spectrum/simulate/axis';
import { copyOfPackage, fc, hitranFile, temporaryFolder, worstRelativeError } from '../support';
import { record } from '../support/hitran-records';
import { BUILT_IN_BOUND, SPECTRA } from '../support/spectra';

const manifest = JSON.parse(fs.readFileSync('package.json', 'utf8'));
const COMMAND = resolve(manifest.bin.faddeeva);
const onPosix = test.skipIf(process.platform === 'win32');

const LINE = {
  molecule: '5',
  isotopologue: '1',
  wavenumber: '2100.000000',
  intensity: '1.000E-19',
  gammaAir: '.0500',
  gammaSelf: '0.050',
  deltaAir: '0.000000',
};
const line = (changes = {}) => `${record({ ...LINE, ...changes })}\n`;
const CO = line();
const WATER = line({ molecule: '1', wavenumber: '2101.000000' });
const NEAR = '--range 2099:2101 --step 0.5';

/** p/kT at 1 atm and 296 K, in cm⁻³. */
const DENSITY = 101325 / (1.380649e-23 * 296) / 1e6;
/** `CO` at so many atmospheres, where its Doppler width changes it by under 2e-5. */
const DENSE = 10;
const lorentzian = (nu) => (1e-19 * 0.5) / Math.PI / ((nu - 2100) ** 2 + 0.25);

function folderWith(files = {}) {
  const cwd = temporaryFolder();
  for (const [name, content] of Object.entries({ 'co.par': CO, ...files }))
    fs.writeFileSync(join(cwd, name), content);
  return cwd;
}

function run(words, { cwd = folderWith(), env = {}, ...options } = {}) {
  const parameters = Array.isArray(words) ? words : words.split(' ').filter(Boolean);
  const environment = { ...process.env, FADDEEVA_BACKEND: '', ...env };
  const settings = { cwd, env: environment, encoding: 'utf8', maxBuffer: Infinity, ...options };
  return spawnSync(process.execPath, [COMMAND, ...parameters], settings);
}

function table(words, { warning, ...options } = {}) {
  const { status, stdout, stderr } = run(words, options);
  expect([status, stderr]).toEqual([0, warning ? expect.stringMatching(warning) : '']);
  const [header, ...rows] = stdout.trimEnd().split('\n');
  const cells = rows.map((row) => row.split(',').map(Number));
  return { header, columns: cells[0].map((_, k) => cells.map((row) => row[k])) };
}

const read = (cwd, name) => fs.readFileSync(join(cwd, name), 'utf8');

describe('the quantities', () => {
  test('a cross-section counts a line outside the range', () => {
    const { header, columns } = table(`spectrum co.par --pressure ${DENSE} --range 2101:2102`, {
      warning: /^faddeeva: warning: The range .* holds no line.*\n$/,
    });
    expect([header, columns[0][0], columns[0].at(-1)]).toEqual([
      'wavenumber_cm-1,cross_section_cm2',
      2101,
      2102,
    ]);
    expect(worstRelativeError(columns[1], columns[0].map(lorentzian))).toBeLessThan(3e-5);
  });

  test('each gas has its own cross-section, from all files', () => {
    const cwd = folderWith({ 'both.par': WATER + CO });
    const { header, columns } = table(`spectrum co.par both.par --pressure ${DENSE} ${NEAR}`, {
      cwd,
    });
    const [nu, water, co] = columns;
    expect(header).toBe('wavenumber_cm-1,cross_section_H2O_cm2,cross_section_CO_cm2');
    const expected = [...nu.map((x) => lorentzian(x - 1)), ...nu.map((x) => 2 * lorentzian(x))];
    expect(worstRelativeError([...water, ...co], expected)).toBeLessThan(1e-4);
  });

  test('a fraction gives the absorption coefficient', () => {
    const { header, columns } = table(`spectrum co.par --pressure ${DENSE} --fraction CO=0.01`);
    const expected = columns[0].map((nu) => 0.01 * DENSE * DENSITY * lorentzian(nu));
    expect(header).toBe('wavenumber_cm-1,absorption_coefficient_cm-1');
    expect(worstRelativeError(columns[1], expected)).toBeLessThan(3e-5);
  });

  test.each([0.1, 2])('an instrument of width %d sees the transmittance, to both ends', (fwhm) => {
    const transmittance = (nu) => Math.exp(-0.01 * DENSE * DENSITY * lorentzian(nu) * 30);
    function seen(nu) {
      let [sum, weights] = [0, 0];
      for (let t = -4; t <= 4; t += 0.001) {
        sum += 2 ** (-4 * t * t) * transmittance(nu + t * fwhm);
        weights += 2 ** (-4 * t * t);
      }
      return sum / weights;
    }
    const path = `spectrum co.par --pressure ${DENSE} --fraction 5=0.01 --length 30`;
    const { header, columns } = table(
      `${path} --range 2100.5:2103 --step 1.25 --resolution ${fwhm}`,
      { warning: /holds no line/ },
    );
    expect([header, columns[0]]).toEqual([
      'wavenumber_cm-1,transmittance',
      [2100.5, 2101.75, 2103],
    ]);
    expect(worstRelativeError(columns[1], columns[0].map(seen))).toBeLessThan(3e-5);
  });

  test.each([1, 1e-4])('the default grid holds the area and the peak at %d atm', (pressure) => {
    const [nu, values] = table(`spectrum co.par --pressure ${pressure}`).columns;
    const area = values.reduce((a, b) => a + b) * (nu[1] - nu[0]);
    expect(Math.abs(area / 1e-19 - 1)).toBeLessThan(0.011);
    expect(values.filter((value) => value > Math.max(...values) / 2).length).toBeGreaterThan(8);
  });

  test('an unknown lower-state energy gets a warning, away from 296 K alone', () => {
    const input = CO + line({ lowerEnergy: '-1.0000' });
    expect(run(`spectrum ${NEAR}`, { input }).stderr).toBe('');
    expect(run(`spectrum ${NEAR} --temperature 500`, { input })).toMatchObject({
      status: 0,
      stderr: expect.stringMatching(/^faddeeva: warning: .*unknown for 1 of 2 lines.*\n$/),
    });
  });

  test.each(SPECTRA.absorption)(
    'a mixture at $state.temperature K gives what mpmath does',
    ({ state, grid, values }) => {
      const gases = Object.entries(state.moleFractions).map(([gas, x]) => `--fraction ${gas}=${x}`);
      const conditions = `--temperature ${state.temperature} --pressure ${state.pressure}`;
      const [nu, result] = table(
        `spectrum ${conditions} ${gases.join(' ')} --range 690:710 --step 2`,
        {
          input: Object.values(SPECTRA.records).flat().join('\n'),
          warning: /^(faddeeva: warning: .* as air does.*\n)*$/,
        },
      ).columns;
      const expected = nu.map((x) => values[grid.indexOf(x)]);
      expect(worstRelativeError(result, expected)).toBeLessThan(BUILT_IN_BOUND);
    },
  );

  test('a real list gives what HAPI does', (context) => {
    const cold = JSON.parse(hitranFile(context, 'co-cross-sections.json'))[1];
    const state = `--temperature ${cold.temperature} --pressure ${cold.pressure}`;
    const [nu, values] = table(`spectrum ${state} --range 2000:2100 --step 1`, {
      input: hitranFile(context, 'co.par'),
    }).columns;
    const expected = nu.map((x) => cold.crossSection[cold.wavenumber.indexOf(x)]);
    expect(worstRelativeError(values, expected)).toBeLessThan(2e-4);
  });
});

describe('the flags', () => {
  const EMISSION = JSON.parse(fs.readFileSync('test/data/emission.json', 'utf8'));

  test.each([
    ['--pressure 760 Torr', { pressure: 1 }],
    ['--pressure=1013.25hPa', { pressure: 1 }],
    ['--pressure 1013.25mbar', { pressure: 1 }],
    ['--pressure 1.01325 bar', { pressure: 1 }],
    ['--pressure 101.325kpa', { pressure: 1 }],
    ['--pressure 101325Pa --temperature 300 K', { pressure: 1, temperature: 300 }],
    ['--fraction CO=5% --length 2 km', { moleFractions: { CO: 0.05 }, length: 2e5 }],
    ['--fraction CO=5 ppm --length 2m', { moleFractions: { CO: 5e-6 }, length: 200 }],
    ['--fraction CO=5ppb --length 2mm', { moleFractions: { CO: 5e-9 }, length: 0.2 }],
    ['--abundance CO:1=0.25 --abundance CO:2=75%', { abundances: { CO: { 1: 0.25, 2: 0.75 } } }],
    ['--unit µm --range 4:5um --resolution 1 µm', { unit: 'um', range: [4, 5], slit: { fwhm: 1 } }],
    [
      '--profile ht --tolerance 1e-6 --line-mixing',
      { profile: 'ht', tolerance: 1e-6, lineMixing: true },
    ],
  ])('%s is understood', (words, options) => {
    expect(readRequest([...words.split(' '), 'co.par'])).toMatchObject({
      files: ['co.par'],
      options,
    });
  });

  test.each([
    [0, '--slit triangular --resolution 0.5', (c) => c['slit_triangular_0.5nm']],
    [1, '--abundance CO:2=1 --resolution 0.5', (c) => c['slit_gaussian_0.5nm']],
    [2, '--wing 25 --pedestal', (c) => c],
  ])('give the radiance of reference %d with %s', (index, words, part) => {
    const { state, nm } = EMISSION.cases[index];
    const gas = `--temperature ${state.T} --fraction CO=${state.x} --length ${state.L}`;
    const axis = '--unit nm --range 4640:4770 --step 0.1';
    const { header, columns } = table(`spectrum --quantity radiance ${gas} ${axis} ${words}`, {
      input: EMISSION.csv,
    });
    const values = nm.map((each) => columns[1][columns[0].indexOf(each)]);
    expect(header).toBe('wavelength_nm,radiance_W_per_cm2_sr_nm');
    expect(worstRelativeError(values, part(EMISSION.cases[index]).radiance_per_nm)).toBeLessThan(
      1e-4,
    );
  });

  test('keep the chosen isotopologues, and warn of one that is absent', () => {
    const input = CO + line({ isotopologue: '2' });
    const warning = /^faddeeva: warning: --isotopologues names 3,.*\n$/;
    expect(table(`spectrum ${NEAR} --isotopologues 1,3`, { input, warning })).toEqual(
      table(`spectrum co.par ${NEAR}`),
    );
  });

  test('keep their last value if repeated, with a warning if another is lost', () => {
    const warning = /^faddeeva: warning: --pressure is given more than once, .*"2".*\n$/;
    expect(table(`spectrum co.par ${NEAR} --pressure 3 --pressure 2`, { warning })).toEqual(
      table(`spectrum co.par ${NEAR} --pressure 2 --pressure 2`),
    );
  });

  test.each([
    ['--plot a.PNG', ['--plot always writes SVG, even to a name that ends in .PNG']],
    ['--out a.csv.gz', ['--out always writes CSV, even to a name that ends in .gz']],
    ['--out a.txt --plot png', []],
  ])('%s warn if a name suggests another format', (words, warnings) => {
    expect(readRequest(['co.par', ...words.split(' ')]).warnings).toEqual(warnings);
  });

  test('are named in warnings, and a pressure with a unit gets none', () => {
    const words = 'spectrum co.par --range 4700:4800 --step 50 --pressure';
    expect(run(`${words} 760`).stderr).toMatch(/^.*give --unit nm\n.*760 atm.*\n$/);
    expect(run(`${words} 760atm --unit nm`).stderr).toBe('');
  });
});

describe('the inputs', () => {
  test('named columns after a record broaden its line', () => {
    const input = `par_line,gamma_H2\n${CO.replace('\n', ',0.95\n')}`;
    const gases = '--fraction CO=0.5 --fraction H2=0.5';
    const [nu, values] = table(`spectrum ${gases} ${NEAR}`, { input }).columns;
    const expected = nu.map((x) => 0.5 * DENSITY * lorentzian(x));
    expect(worstRelativeError(values, expected)).toBeLessThan(3e-5);
  });

  test('gzip and standard input give what the file does', () => {
    const cwd = folderWith({ packed: gzipSync(CO), 'plain.gz': CO });
    const { stdout } = run(`spectrum co.par ${NEAR}`, { cwd });
    expect(stdout.split('\n')).toHaveLength(7);
    for (const [file, input] of [['packed'], ['plain.gz'], ['-', CO], ['', gzipSync(CO)]])
      expect(run(`spectrum ${file} ${NEAR}`, { cwd, input }).stdout).toBe(stdout);
  });

  test.each([
    ['a.data', Buffer.from, 'a.header'],
    ['a.data.gz', gzipSync, ''],
  ])('%s is read with its header', (name, pack, also) => {
    const cwd = folderWith({
      [name]: pack(CO.replace('\n', ',0.95\n')),
      'a.header': JSON.stringify({ extra: ['gamma_He'], extra_format: { gamma_He: '%6.4f' } }),
    });
    const gases = '--fraction CO=0.5 --fraction He=0.5';
    const [nu, values] = table(`spectrum ${name} ${also} ${gases} ${NEAR}`, { cwd }).columns;
    const expected = nu.map((x) => 0.5 * DENSITY * lorentzian(x));
    expect(worstRelativeError(values, expected)).toBeLessThan(3e-5);
  });
});

describe('a mistake', () => {
  test.each([
    ['--temp 300', /no option --temp/],
    ['--out --plot a.svg', /--out needs a value/],
    ['--temperature -5', /--temperature must be a number above 0/],
    ['--pressure 0x10', /--pressure must/],
    ['--range 2:1', /--range must/],
    ['--length 1', /--length needs a --fraction/],
    ['--pressure 10 psi', /--pressure must .* Torr, not "10 psi"/],
    ['--pressure 10 millibar', /--pressure must .* Torr, not "10 millibar"/],
    ['--range 4600:4700 nm', /--range must .*--unit/],
    ['--unit nm --range 0:1', /0 < FROM/],
    ['--quantity radiance', /needs a --fraction/],
    ['--quantity radiance --fraction CO=1', /needs --length/],
    ['--quantity colour', /--quantity must be one of/],
    ['--slit box', /--slit needs --resolution/],
    ['--pedestal', /--pedestal needs --wing/],
    ['--log', /--log needs --plot/],
    ['--line-mixing=no', /takes no value/],
    ['--isotopologues 0', /--isotopologues must/],
    ['--abundance CO=1', /--abundance must/],
    ['--fraction CO=101%', /--fraction must/],
    ['--fraction CO', /--fraction must/],
    ['--fraction CO=0.1 --fraction CO=0.2', /CO twice/],
  ])('%j is refused by name', (words, message) => {
    expect(() => readRequest(['co.par', ...words.split(' ')])).toThrow(message);
  });

  const files = {
    'cut.par': CO + CO.slice(0, 30),
    'cut.gz': gzipSync(CO).subarray(0, -9),
    'empty.par': '',
    'water.par': WATER,
    'a.data': CO,
    'a.header': '{',
    'old.csv': 'old',
    'co.trans.bz2': 'BZh9',
    'odd.par': line({ isotopologue: '9' }),
  };
  test.each([
    ['', /command is missing/],
    ['spectra', /no command "spectra"/],
    ['info now', /no arguments/],
    ['spectrum co.par --temperature 1e6', /temperature.*\d+ to \d+/],
    ['spectrum co.par water.par --fraction CO=0.1', /--fraction.*H2O|H2O.*--fraction/],
    ['spectrum co.par --step 1e-9', /the limit is 5\.0e7: .*--step/],
    ['spectrum co.par --range 0:1e7 --step 1e6 --resolution 1', /limit.*--resolution/],
    ['spectrum no\nfile', /no\\x0afile: no such file/],
    ['spectrum cut.par --out old.csv', /cut\.par: .*line 2/],
    ['spectrum cut.gz', /cut\.gz: .*gzip/],
    ['spectrum empty.par', /no lines/],
    ['spectrum co.par --isotopologues 2', /no lines of the given --isotopologues/],
    ['spectrum co.trans.bz2', /ExoMol's \.trans/],
    ['spectrum odd.par', /No mass is built in for molecule 5, isotopologue 9/],
    ['spectrum co.par --fraction CO=0.1 --fraction Foo=0.1', /--fraction .*"Foo"/],
    ['spectrum co.par --abundance CO:9=1', /--abundance.*"9"/],
    ['spectrum a.data', /a\.header/],
    ['spectrum co.par ./co.par', /given twice/],
    ['spectrum co.par --out ./co.par', /is an input/],
    ['spectrum a.data --plot a.header', /is an input/],
    ['spectrum co.par --out a --plot ./a', /both go to/],
    ['spectrum co.par --out old.csv --plot no/a.svg', /write no\/a\.svg: there is no folder no /],
  ])('%j gets one line, and changes no file', (words, message) => {
    const cwd = folderWith(files);
    const contents = () => fs.readdirSync(cwd).map((name) => [name, read(cwd, name)]);
    const before = contents();
    const { status, stdout, stderr } = run(words, { cwd });
    expect([status, stdout, contents()]).toEqual([1, '', before]);
    expect(stderr).toMatch(/^faddeeva: .*\n$/);
    expect(stderr).toMatch(message);
  });

  test.each([
    ['LONG', /no command/],
    ['info LONG', /no arguments/],
    ['spectrum LONG', /Cannot read/],
    ['spectrum co.par --LONG', /no option/],
    ['spectrum co.par --step LONG', /--step must/],
    ['spectrum co.par --out LONG', /Cannot write/],
    ['spectrum co.par --fraction LONG=0 --fraction LONG=0', /twice/],
  ])('%j repeats only the start of a long word', (words, message) => {
    const { stderr } = run(words.replaceAll('LONG', 'x'.repeat(10_000)));
    expect(stderr).toMatch(message);
    expect(stderr.length).toBeLessThan(600);
  });

  test('a gzipped header is not unpacked past the limit', () => {
    // The damage at its end shows whether it was read so far.
    const header = gzipSync(Buffer.alloc(2 ** 26, ' ')).subarray(0, -9);
    const cwd = folderWith({ 'a.data': CO, 'a.header.gz': header });
    expect(run('spectrum a.data', { cwd }).stderr).toMatch(/a\.header\.gz: .*limit of 4 MiB/);
  });

  test('in loading the library gets one line too', () => {
    const { status, stderr } = run('info', { env: { FADDEEVA_BACKEND: 'abacus' } });
    expect([status, stderr]).toEqual([1, expect.stringMatching(/^faddeeva: .*abacus.*\n$/)]);
  });
});

describe('the outputs', () => {
  const start = (words, cwd) => spawn(process.execPath, [COMMAND, ...words.split(' ')], { cwd });

  test('a closed pipe is no error, and the plot is still written', async () => {
    const cwd = folderWith();
    const child = start('spectrum co.par --step 1e-5 --plot a.svg', cwd);
    child.stdout.once('data', () => child.stdout.destroy());
    const [stderr, [status]] = await Promise.all([text(child.stderr), once(child, 'exit')]);
    expect([status, stderr, read(cwd, 'a.svg').slice(-7)]).toEqual([0, '', '</svg>\n']);
  });

  onPosix('Ctrl-C leaves what was there', async () => {
    const cwd = folderWith({ 'a.svg': 'old' });
    // Nothing reads the CSV, so the command waits with the plot in its draft.
    const child = start('spectrum co.par --step 1e-5 --plot a.svg', cwd);
    const exit = once(child, 'exit');
    while (fs.readdirSync(cwd).length === 2 && child.exitCode === null) await setTimeout(5);
    child.kill('SIGINT');
    expect(await exit).toEqual([null, 'SIGINT']);
    expect([fs.readdirSync(cwd), read(cwd, 'a.svg')]).toEqual([['a.svg', 'co.par'], 'old']);
  });

  onPosix('a write that fails half way leaves no file', () => {
    const cwd = folderWith();
    const script = 'ulimit -f 400; "$0" "$1" spectrum co.par --step 1e-4 --out a.csv --plot a.svg';
    const { status, stderr } = spawnSync('sh', ['-c', script, process.execPath, COMMAND], { cwd });
    expect([status, fs.readdirSync(cwd)]).toEqual([1, ['co.par']]);
    expect(String(stderr)).toBe('faddeeva: Cannot write a.csv: file too large\n');
  });

  onPosix('links stay links, and a file keeps its mode', () => {
    const cwd = folderWith({ 'old.csv': 'old' });
    fs.chmodSync(join(cwd, 'old.csv'), 0o600);
    fs.symlinkSync('old.csv', join(cwd, 'table'));
    fs.symlinkSync('new.svg', join(cwd, 'picture'));
    expect(run('spectrum co.par --out table --plot picture', { cwd }).status).toBe(0);
    expect(read(cwd, 'old.csv')).toMatch(/^wavenumber/);
    expect(read(cwd, 'new.svg')).toMatch(/^<svg/);
    expect(fs.statSync(join(cwd, 'old.csv')).mode & 0o777).toBe(0o600);
    expect(fs.readlinkSync(join(cwd, 'table'))).toBe('old.csv');
  });

  onPosix('/dev/stdout appends where the shell does', () => {
    const cwd = folderWith({ log: 'old\n' });
    const log = fs.openSync(join(cwd, 'log'), 'a');
    run(`spectrum co.par ${NEAR} --out /dev/stdout`, { cwd, stdio: ['ignore', log, 'ignore'] });
    fs.closeSync(log);
    expect(read(cwd, 'log')).toMatch(/^old\nwavenumber.*\n2099\.0,/);
  });

  test('a terminal gets a progress bar, which is erased', () => {
    const cwd = folderWith({ 'terminal.cjs': 'process.stderr.isTTY = true;' });
    const env = { NODE_OPTIONS: '--require ./terminal.cjs' };
    const { stderr } = run('spectrum co.par --out a.csv', { cwd, env });
    expect(stderr).toMatch(/\rsumming +\[#+\] 100%.*\r +\r$/s);
  });

  test('the CSV has every value to its digits', () => {
    const values = fc.oneof(
      fc.double({ noNaN: true, noDefaultInfinity: true }),
      fc
        .tuple(fc.integer({ min: -320, max: 20 }), fc.constantFrom(1, 1 - 2e-16, 1 - 1e-13, 0.7))
        .map(([exponent, factor]) => factor * Number(`1e${exponent}`)),
    );
    const check = (value, digits) => {
      const curve = { column: 'y', values: [value], digits };
      const written = [...csv({ column: 'x', points: [0.5], decimals: 3 }, [curve])].join('');
      const [, field] = /^x,y\n0\.500,(0|-?[1-9]\.\d+e[+-]\d+)\n$/.exec(written);
      expect(Math.abs(field - value)).toBeLessThanOrEqual(5.01 * 10 ** -digits * Math.abs(value));
    };
    fc.assert(fc.property(values, fc.constantFrom(9, 12), check), { numRuns: 2000 });
  });

  test('the CSV has the very points that were summed, up to the end of the range', () => {
    const check = (first, stride, steps, divisor) => {
      const range = [first / divisor, (first + steps * stride) / divisor];
      const step = stride / divisor;
      const output = {
        column: 'x',
        ...evenAxis(range[0], step, countPoints(range, step, 'cm-1', 1)),
      };
      const written = [...csv(output, [])].join('').trim().split('\n').slice(1).map(Number);
      expect(written).toEqual([...output.points]);
      expect([written.length, written[0]]).toEqual([steps + 1, range[0]]);
    };
    const small = fc.integer({ min: 1, max: 50 });
    const divisor = fc.constantFrom(1, 10, 1e4, 1e9, 1e30, 3);
    fc.assert(
      fc.property(
        fc.maxSafeNat().map((n) => n % 1e13),
        small,
        small,
        divisor,
        check,
      ),
    );
  });

  test("the plot keeps a peak of one point, and a file's name as text", () => {
    const points = Float64Array.from({ length: 1e5 }, (_, i) => i);
    const values = points.map((i) => (i === 54321 ? 1 : 0));
    const svg = plot({ points }, [{ label: 'y', baseline: 0, values }], '<a>&\x01\uffff.par', '');
    expect(svg).toContain('>&lt;a&gt;&amp;\\x01\\uffff.par</text>');
    const heightOfOne = /y="([\d.]+)"[^>]*>1\.0</.exec(svg)[1];
    expect(svg).toContain(`,${heightOfOne} `);
    expect(svg.length).toBeLessThan(1e5);
  });

  test('the axes of any plot have ticks that differ', () => {
    const size = fc.double({ min: 0, max: 1e30, noNaN: true });
    const value = fc.double({ min: -1e30, max: 1e30, noNaN: true });
    const check = (from, span, low, high, baseline, isLogarithmic) => {
      const svg = plot(
        { points: [from, from + span] },
        [{ label: 'y', baseline, values: [low, high] }],
        '',
        '',
        isLogarithmic,
      );
      expect(svg).not.toMatch(/NaN|Infinity/);
      for (const anchor of ['middle', 'end']) {
        const labels = svg.match(new RegExp(`(?<="${anchor}">)[-\\d][^<]*`, 'g'));
        expect(labels.length).toBeGreaterThan(1);
        expect(new Set(labels).size).toBe(labels.length);
      }
    };
    fc.assert(fc.property(size, size, value, value, fc.nat(1), fc.boolean(), check), {
      numRuns: 300,
    });
  });
});

describe.skipIf(process.platform === 'win32')('an existing output file', () => {
  const NOBODY = 65534;
  const isRoot = process.getuid?.() === 0;
  const asRoot = test.runIf(isRoot);
  const WORDS = 'spectrum co.par --step 1e-4 --out';
  const expected = () => run(`${WORDS} -`).stdout;
  const attributes = (path) => {
    const { uid, gid, mode, nlink } = fs.statSync(path);
    return { uid, gid, mode, nlink };
  };

  /** Runs in a folder of that mode. Root may write anywhere, so it becomes another user. */
  function runAsUser(words, cwd, mode) {
    const copy = copyOfPackage();
    const preload = join(copy, 'user.cjs');
    const drop = `process.setgroups([]); process.setgid(${NOBODY}); process.setuid(${NOBODY});`;
    fs.writeFileSync(preload, isRoot ? drop : '');
    spawnSync('chmod', ['-R', 'a+rX', copy, join(cwd, 'co.par')]);
    const command = ['-r', preload, join(copy, manifest.bin.faddeeva), ...words.split(' ')];
    const env = { ...process.env, FADDEEVA_BACKEND: 'typescript' };
    fs.chmodSync(cwd, mode);
    const result = spawnSync(process.execPath, command, { cwd, env, encoding: 'utf8' });
    fs.chmodSync(cwd, 0o700);
    return result;
  }

  asRoot('keeps its owner, group and mode, and is replaced atomically', () => {
    const cwd = folderWith({ 'a.csv': 'old' });
    const path = join(cwd, 'a.csv');
    fs.chownSync(path, 1234, 5678);
    fs.chmodSync(path, 0o2640);
    const [before, reader] = [attributes(path), fs.openSync(path, 'r')];
    expect(run(`${WORDS} a.csv`, { cwd }).status).toBe(0);
    expect([attributes(path), fs.readFileSync(reader, 'utf8')]).toEqual([before, 'old']);
    fs.closeSync(reader);
    expect(read(cwd, 'a.csv')).toBe(expected());
  });

  test.each([0, 3, 1e6, 1e7])('of %i bytes keeps its hard links', (size) => {
    const cwd = folderWith({ 'a.csv': 'x'.repeat(size) });
    fs.linkSync(join(cwd, 'a.csv'), join(cwd, 'b.csv'));
    expect(run(`${WORDS} a.csv`, { cwd }).status).toBe(0);
    expect(read(cwd, 'b.csv') === expected()).toBe(true);
  });

  test.each([
    ['read-only', 0o555],
    ['shared', 0o777],
    ['sticky', 0o1777],
  ])('in a %s folder is written by any user who may', (_, mode) => {
    const cwd = folderWith({ 'a.csv': 'old', 'a.svg': 'old' });
    const paths = ['a.csv', 'a.svg'].map((name) => join(cwd, name));
    for (const path of paths) fs.chmodSync(path, 0o666);
    const before = paths.map(attributes);
    const { status, stderr } = runAsUser(
      `spectrum co.par ${NEAR} --out a.csv --plot a.svg`,
      cwd,
      mode,
    );
    expect([status, stderr, paths.map(attributes)]).toEqual([0, '', before]);
    expect(read(cwd, 'a.csv')).toMatch(/^wavenumber.*\n(2\d+\.\d,.*\n){5}$/);
    expect(read(cwd, 'a.svg')).toMatch(/^<svg.*<\/svg>\n$/s);
    expect(fs.readdirSync(cwd)).toEqual(['a.csv', 'a.svg', 'co.par']);
  });

  test.each([
    ['a.csv', /a\.csv: the file is not writable \(permission denied\)/],
    ['new.csv', /new\.csv: no file can be made in the folder \/.* \(permission denied\)/],
    ['shut/a.csv', /a\.csv: a folder on its path may not be entered/],
  ])('or folder that forbids writing %s is named', (name, message) => {
    const cwd = folderWith({ 'a.csv': 'old' });
    fs.chmodSync(join(cwd, 'a.csv'), 0o444);
    fs.mkdirSync(join(cwd, 'shut'), 0o600);
    const { status, stderr } = runAsUser(`${WORDS} ${name}`, cwd, 0o555);
    expect([status, stderr, read(cwd, 'a.csv')]).toEqual([
      1,
      expect.stringMatching(message),
      'old',
    ]);
  });

  test('that is overwritten in place is left as it was if the other has no room', () => {
    const cwd = folderWith({ 'a.csv': 'old', 'a.svg': 'old' });
    for (const end of ['csv', 'svg']) fs.linkSync(join(cwd, `a.${end}`), join(cwd, `b.${end}`));
    const script = `ulimit -f 400; "$0" "$1" ${WORDS} a.csv --plot a.svg`;
    const { stderr } = spawnSync('sh', ['-c', script, process.execPath, COMMAND], { cwd });
    expect(String(stderr)).toBe('faddeeva: Cannot write a.csv: file too large\n');
    expect([read(cwd, 'a.csv'), read(cwd, 'a.svg')]).toEqual(['old', 'old']);
  });

  test('that is a mount point is overwritten', () => {
    const busy = `require('fs').renameSync = () => { throw Object.assign(Error(), { code: 'EBUSY' }) }`;
    const cwd = folderWith({ 'a.csv': 'old', 'busy.cjs': busy });
    const env = { NODE_OPTIONS: '--require ./busy.cjs' };
    expect(run(`${WORDS} a.csv`, { cwd, env }).stderr).toBe('');
    expect(read(cwd, 'a.csv') === expected()).toBe(true);
    expect(fs.readdirSync(cwd)).toEqual(['a.csv', 'busy.cjs', 'co.par']);
  });

  test('that is open but deleted is written through its descriptor', () => {
    const cwd = folderWith();
    const file = fs.openSync(join(cwd, 'a.csv'), 'w+');
    fs.unlinkSync(join(cwd, 'a.csv'));
    run(`${WORDS} /dev/fd/3`, { cwd, stdio: ['ignore', 'ignore', 'ignore', file] });
    expect([fs.fstatSync(file).size, fs.readdirSync(cwd)]).toEqual([expected().length, ['co.par']]);
    fs.closeSync(file);
  });
});

test('--help names every option of the manual, and --version the version', () => {
  const options = (page) => [...new Set(page.match(/--[a-z][a-z-]*/g))].sort();
  expect(options(run('spectrum --help').stdout)).toEqual(options(read('docs', 'command.md')));
  expect(run('--version').stdout).toBe(`${manifest.version}\n`);
});

test('info tells the backend, the threads, why, and the speed', () => {
  expect(run('info', { env: { FADDEEVA_BACKEND: 'typescript' } }).stdout).toMatch(
    /^backend +typescript\nthreads +1\nwhy +FADDEEVA_BACKEND.*\nspeed +[\d.]+ million .*\n$/,
  );
});
