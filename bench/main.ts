// Usage: npm run bench -- [section ...] [--record] [--faddeeva-cc PATH],
// npm run bench -- race --against COMMIT_OR_FOLDER [--only PATTERN], or npm run bench -- error-maps.
// Each section runs in a process of its own. `--record` also writes its results to measurements/,
// and uses AVX2 where the processor has it, unless FADDEEVA_BACKEND is set.
import { spawnSync } from 'node:child_process';
import { resolve } from 'node:path';
import { parseArgs } from 'node:util';

import { writeMeasurement } from '../tools/figures/measurements';
import { nativeBackends } from '../tools/harness/backends';
import { scipyPeer } from './peers/further-peers';
import { missingLibraries, MissingPeerError } from './peers/peer';
import { type Recording, SECTIONS } from './sections';

const { positionals: names, values: flags } = parseArgs({
  allowPositionals: true,
  options: {
    record: { type: 'boolean' },
    'faddeeva-cc': { type: 'string' },
    against: { type: 'string' },
    only: { type: 'string' },
  },
});
const { record, against, only } = flags;
// npm runs a script in the package's folder, and keeps the user's in INIT_CWD.
const faddeevaCc =
  flags['faddeeva-cc'] && resolve(process.env.INIT_CWD ?? '', flags['faddeeva-cc']);

function prepareToRecord(): void {
  const missing = [...missingLibraries().values(), scipyPeer()].filter(
    (peer) => typeof peer === 'string',
  );
  if (missing.length > 0) throw new Error(`A recording needs ${missing.join(' ')}`);
  if (nativeBackends().includes('avx2')) process.env.FADDEEVA_BACKEND ??= 'avx2';
}

async function runSection(name: string): Promise<void> {
  // These imports load the package, so they must follow the choice of its backend.
  const machine = (await import('./support/machine')).thisMachine();
  const section = await SECTIONS[name]();
  try {
    const results = await section.measure({ faddeevaCc });
    console.log(`\n${name}, on ${Object.values(machine).join(', ')}`);
    for (const [key, text] of Object.entries(section.present(results)))
      console.log(text.includes('\n') ? `\n${key}:\n${text}\n` : `${key}: ${text}`);
    if (record) await writeMeasurement(name, { machine, results } satisfies Recording);
  } catch (error) {
    if (record || !(error instanceof MissingPeerError)) throw error;
    console.log(`Skipped ${name}, which needs ${error.message}`);
  }
}

function runEach(chosen: string[]): void {
  const failed = chosen.filter((name) => {
    const start = performance.now();
    const command = [...process.execArgv, process.argv[1], name, ...(record ? ['--record'] : [])];
    if (name === 'arrays' && faddeevaCc) command.push('--faddeeva-cc', faddeevaCc);
    const { status } = spawnSync(process.execPath, command, { stdio: 'inherit' });
    console.log(`${name} took ${((performance.now() - start) / 1000).toFixed(0)} s`);
    return status !== 0;
  });
  if (failed.length > 0) {
    console.error(`\nThese sections failed: ${failed.join(' ')}`);
    process.exitCode = 1;
  }
}

if (faddeevaCc !== undefined && (record || (names.length > 0 && !names.includes('arrays'))))
  throw new Error('--faddeeva-cc adds a peer to the section arrays alone, without --record');

if (names.includes('race') || against !== undefined || only !== undefined) {
  if (against === undefined || names.join() !== 'race' || record)
    throw new Error('Run race alone, and give it --against COMMIT_OR_FOLDER');
  (await import('./race/race')).race(against, new RegExp(only ?? '.'));
} else if (names.includes('error-maps')) {
  if (names.length > 1 || record) throw new Error('Run error-maps alone');
  (await import('./methods/error-maps')).drawErrorMaps();
} else {
  const unknown = names.find((name) => !Object.hasOwn(SECTIONS, name));
  if (unknown !== undefined)
    throw new Error(`No section ${unknown} among ${Object.keys(SECTIONS).join(', ')}`);
  if (record) prepareToRecord();
  if (names.length === 1) await runSection(names[0]);
  else runEach(names.length > 0 ? names : Object.keys(SECTIONS));
}
