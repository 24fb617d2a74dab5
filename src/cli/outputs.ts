// Where results go. Files appear whole, and only once everything has been written.
import { randomBytes } from 'node:crypto';
import * as fs from 'node:fs';
import { open, writeFile } from 'node:fs/promises';
import { basename, dirname, isAbsolute, join, sep } from 'node:path';
import { setImmediate } from 'node:timers/promises';

import { isSameFile, STANDARD } from './files';
import { codeOf, explained } from './messages';

export interface Target {
  /** For messages. */
  name: string;
  /** Of what is there now. */
  stats: fs.BigIntStats | undefined;
  /** A path with no links in it if the target is replaced. */
  place: string | NodeJS.WriteStream;
  /** A file is replaced. A stream, a device or a pipe is written as it stands. */
  isReplaced: boolean;
}

type Content = Iterable<string | Uint8Array>;
export type Output = [Target, Content];

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** The file that a write to `path` would reach, which need not exist yet. */
function followLinks(path: string): string {
  const folder = fs.realpathSync.native(dirname(path));
  const file = join(folder, basename(path));
  if (!fs.lstatSync(file, { throwIfNoEntry: false })?.isSymbolicLink()) return file;
  const link = fs.readlinkSync(file);
  return followLinks(isAbsolute(link) ? link : folder + sep + link);
}

function locate(path: string): Omit<Target, 'name'> {
  const standard = [process.stdout, process.stderr].map((place) => ({
    stats: fs.fstatSync(place.fd, { bigint: true }),
    place,
    isReplaced: false,
  }));
  if (path === STANDARD) return standard[0];
  const stats = fs.statSync(path, { bigint: true, throwIfNoEntry: false });
  // Such as /dev/stdout, which may lead to a file that the shell is appending to.
  const stream = standard.find((each) => isSameFile(each.stats, stats));
  if (stream) return stream;
  if (stats?.isDirectory() || path.endsWith('/') || path.endsWith(sep))
    throw new Error('it is a folder');
  if (stats) fs.accessSync(path, fs.constants.W_OK);
  if (stats && !stats.isFile()) return { stats, place: path, isReplaced: false };
  const place = followLinks(path);
  fs.accessSync(dirname(place), fs.constants.W_OK);
  return { stats, place, isReplaced: true };
}

/** Finds what would keep a path from being written, before the work is done. */
export async function findTarget(path: string): Promise<Target> {
  const name = path === STANDARD ? 'standard output' : path;
  return { name, ...(await explained(`Cannot write ${name}`, () => locate(path))) };
}

/** Whether what is written to one would spoil the other. A device, such as /dev/null, takes both. */
export function collide(a: Target, b: Target): boolean {
  return (a.place === b.place || isSameFile(a.stats, b.stats)) && !a.stats?.isCharacterDevice();
}

/** A reader that has seen enough, such as `head`, is no error. */
async function pour({ place }: Target, content: Content): Promise<void> {
  try {
    if (typeof place === 'string') return await writeFile(place, content);
    for (const chunk of content) {
      await new Promise<void>((resolve, reject) => {
        place.write(chunk, (error) => (error ? reject(error) : resolve()));
      });
      // These writes may be synchronous, and a signal is handled only between turns.
      await setImmediate();
    }
  } catch (error) {
    if (!['EPIPE', 'ECONNRESET', 'EOF'].includes(codeOf(error) ?? '')) throw error;
  }
}

async function writeDraft(path: string, { stats }: Target, content: Content): Promise<void> {
  // Made synchronously, so that it cannot appear after a signal's handler has looked for it.
  fs.writeFileSync(path, '', { flag: 'wx' });
  const file = await open(path, 'r+');
  try {
    // Some file systems have no modes.
    if (stats) await file.chmod(Number(stats.mode) & 0o777).catch(() => undefined);
    await writeFile(file, content);
  } finally {
    await file.close();
  }
}

/** Writes drafts beside the files, then the streams, and then gives each draft its file's name. */
export async function writeAll(outputs: Output[]): Promise<void> {
  const drafts = new Map<string, Target>();
  function cleanUp(): void {
    for (const draft of drafts.keys()) if (fs.existsSync(draft)) fs.unlinkSync(draft);
    for (const signal of SIGNALS) process.off(signal, stop);
  }
  function stop(signal: NodeJS.Signals): void {
    cleanUp();
    process.kill(process.pid, signal);
  }
  const attempt = (target: Target, task: () => unknown): Promise<unknown> =>
    explained(`Cannot write ${target.name}`, task);

  for (const signal of SIGNALS) process.on(signal, stop);
  try {
    for (const [target, content] of outputs.filter(([{ isReplaced }]) => isReplaced)) {
      const folder = dirname(target.place as string);
      const draft = join(folder, `.faddeeva-${randomBytes(6).toString('hex')}.part`);
      drafts.set(draft, target);
      await attempt(target, () => writeDraft(draft, target, content));
    }
    for (const [target, content] of outputs.filter(([{ isReplaced }]) => !isReplaced))
      await attempt(target, () => pour(target, content));
    for (const [draft, target] of drafts)
      await attempt(target, () => fs.renameSync(draft, target.place as string));
  } finally {
    cleanUp();
  }
}

export async function print(text: string): Promise<void> {
  await writeAll([[await findTarget(STANDARD), [text]]]);
}
