// Usage: npm run bench -- [section ...]. Each section runs in a process of its own.
import { execFileSync } from 'node:child_process';
import { cpus } from 'node:os';

const SECTIONS: Record<string, () => Promise<unknown>> = {
  arrays: async () => (await import('./arrays')).benchmarkArrays(),
  limits: async () => (await import('./limits')).benchmarkLimits(),
  summary: async () => (await import('./summary')).drawSummary(),
  calls: async () => (await import('./small-calls')).benchmarkSmallCalls(),
  hitran: async () => (await import('./hitran')).benchmarkHitran(),
  green: async () => (await import('./green')).benchmarkGreen(),
  'green-plots': async () => (await import('./green-plots')).plotGreen(),
  spectrum: async () => (await import('./spectrum')).benchmarkSpectrum(),
  methods: async () => (await import('./methods')).benchmarkMethods(),
  quad: async () => (await import('./quad')).benchmarkQuad(),
  scattering: async () => (await import('./scattering')).benchmarkScattering(),
  profiles: async () => (await import('./profiles')).benchmarkProfiles(),
  servers: async () => (await import('./servers')).benchmarkServers(),
  threads: async () => (await import('./threads')).benchmarkThreads(),
};

const names = process.argv.slice(2);
const unknown = names.find((name) => !(name in SECTIONS));
if (unknown !== undefined)
  throw new Error(`No section ${unknown} among ${Object.keys(SECTIONS).join(', ')}`);

if (names.length === 1) {
  await SECTIONS[names[0]]();
} else {
  console.log(`${cpus()[0].model}, Node ${process.versions.node}`);
  for (const name of names.length > 0 ? names : Object.keys(SECTIONS)) {
    execFileSync(process.execPath, [...process.execArgv, process.argv[1], name], {
      stdio: 'inherit',
    });
  }
}
