// Usage: npm run bench -- [section ...] [--faddeeva-cc PATH],
// or npm run bench -- race --against COMMIT_OR_FOLDER [--only PATTERN].
// Each section runs in a process of its own.
import { execFileSync } from 'node:child_process';
import { cpus } from 'node:os';
import { resolve } from 'node:path';
import { parseArgs } from 'node:util';

import { MissingPeerError } from './peers/peer';

const { positionals: names, values: flags } = parseArgs({
  allowPositionals: true,
  options: {
    'faddeeva-cc': { type: 'string' },
    against: { type: 'string' },
    only: { type: 'string' },
  },
});
// npm runs a script in the package's folder, and keeps the user's in INIT_CWD.
const faddeevaCc =
  flags['faddeeva-cc'] && resolve(process.env.INIT_CWD ?? '', flags['faddeeva-cc']);

const SECTIONS: Record<string, () => Promise<unknown>> = {
  arrays: async () => (await import('./functions/arrays')).benchmarkArrays(faddeevaCc),
  libmvec: async () => (await import('./functions/libmvec')).benchmarkLibmvec(),
  limits: async () => (await import('./functions/limits')).benchmarkLimits(),
  summary: async () => (await import('./functions/summary')).drawSummary(),
  calls: async () => (await import('./functions/small-calls')).benchmarkSmallCalls(),
  probability: async () => (await import('./functions/probability')).benchmarkProbability(),
  fit: async () => (await import('./fit/speed')).benchmarkFit(),
  'fit-large': async () => (await import('./fit/speed')).benchmarkLargeFit(),
  'fit-starts': async () => (await import('./fit/starts')).benchmarkFitStarts(),
  hitran: async () => (await import('./spectrum/hitran')).benchmarkHitran(),
  green: async () => (await import('./green/green')).benchmarkGreen(),
  'green-plots': async () => (await import('./green/green-plots')).plotGreen(),
  spectrum: async () => (await import('./spectrum/spectrum')).benchmarkSpectrum(),
  'hot-lines': async () => (await import('./spectrum/spectrum')).benchmarkHotLines(),
  'long-lists': async () => (await import('./spectrum/long-lists')).benchmarkLongLists(),
  'cross-sections': async () =>
    (await import('./spectrum/cross-sections')).benchmarkCrossSections(),
  'hartmann-tran': async () => (await import('./spectrum/hartmann-tran')).benchmarkHartmannTran(),
  methods: async () => (await import('./methods/methods')).benchmarkMethods(),
  quad: async () => (await import('./functions/quad')).benchmarkQuad(),
  scattering: async () => (await import('./scattering/scattering')).benchmarkScattering(),
  bean: async () => (await import('./scattering/bean')).benchmarkBean(),
  substrate: async () => (await import('./scattering/substrate')).benchmarkSubstrate(),
  prism: async () => (await import('./scattering/prism')).benchmarkPrism(),
  remeshing: async () => (await import('./scattering/remeshing')).benchmarkRemeshing(),
  'large-cells': async () => (await import('./scattering/large-cells')).benchmarkLargeCells(),
  profiles: async () => (await import('./functions/profiles')).benchmarkProfiles(),
  servers: async () => (await import('./servers/servers')).benchmarkServers(),
  threads: async () => (await import('./servers/threads')).benchmarkThreads(),
};

const { against, only } = flags;
if (names.includes('race') || against !== undefined || only !== undefined) {
  if (against === undefined || names.join() !== 'race')
    throw new Error('Run the section race alone, and give it --against COMMIT_OR_FOLDER');
  SECTIONS.race = async () => (await import('./race/race')).race(against, new RegExp(only ?? '.'));
}

const unknown = names.find((name) => !(name in SECTIONS));
if (unknown !== undefined)
  throw new Error(`No section ${unknown} among ${Object.keys(SECTIONS).join(', ')}`);
if (faddeevaCc !== undefined && names.length > 0 && !names.includes('arrays'))
  throw new Error('--faddeeva-cc adds a peer to the section arrays alone');

if (names.length === 1) {
  try {
    await SECTIONS[names[0]]();
  } catch (error) {
    if (!(error instanceof MissingPeerError)) throw error;
    console.log(`Skipped the rest of ${names[0]}, which needs ${error.message}`);
  }
} else {
  console.log(`${cpus()[0].model}, Node ${process.versions.node}`);
  for (const name of names.length > 0 ? names : Object.keys(SECTIONS)) {
    const peer = name === 'arrays' && faddeevaCc !== undefined ? ['--faddeeva-cc', faddeevaCc] : [];
    execFileSync(process.execPath, [...process.execArgv, process.argv[1], name, ...peer], {
      stdio: 'inherit',
    });
  }
}
