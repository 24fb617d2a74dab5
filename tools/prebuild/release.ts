// What a release must be: its binaries, its size, and the same bits on every platform.

/** Below prebuilds/, as prebuildify names them. */
export const BINARIES = [
  'darwin-arm64/faddeeva.node',
  'darwin-x64/faddeeva.node',
  'linux-arm64/faddeeva.glibc.node',
  'linux-arm64/faddeeva.musl.node',
  'linux-x64/faddeeva.glibc.node',
  'linux-x64/faddeeva.musl.node',
  'win32-arm64/faddeeva.node',
  'win32-x64/faddeeva.node',
];

/** The tarball, which every user downloads whole, stays under this many bytes. */
export const SIZE_LIMIT = 9e6;

/** What is wrong with a tarball that has these paths and this size. */
export function faultsOfTarball(paths: string[], bytes: number): string[] {
  const wanted = BINARIES.map((binary) => `package/prebuilds/${binary}`);
  const found = paths.filter((path) => path.endsWith('.node'));
  return [
    ...wanted.filter((path) => !found.includes(path)).map((path) => `It lacks ${path}.`),
    ...found.filter((path) => !wanted.includes(path)).map((path) => `It has a stray ${path}.`),
    ...(bytes < SIZE_LIMIT ? [] : [`It has ${bytes} bytes, and must stay under ${SIZE_LIMIT}.`]),
  ];
}

/** One run of the smoke test. */
export interface Report {
  platform: string;
  backend: string;
  /** Of all its results. */
  digest: string;
  elementwiseDigest: string;
}

/** These fuse the same operations, so their elementwise functions agree. Their sums do not. */
const FUSED = ['avx512', 'avx2', 'neon'];

/** A release is run on whatever processors it is given, and they may lack this. */
const OPTIONAL = 'avx512';

/** The results that differ where they must not, or that have nothing to be compared with. */
export function faultsOfDigests(reports: Report[]): string[] {
  if (reports.length === 0) return ['There is no report.'];
  const faults: string[] = [];
  const distinct = (key: keyof Report, backends: string[]): number =>
    new Set(reports.filter((run) => backends.includes(run.backend)).map((run) => run[key])).size;
  for (const backend of new Set(reports.map((run) => run.backend))) {
    if (distinct('digest', [backend]) > 1) {
      faults.push(`The bits of ${backend} differ between platforms.`);
    }
    if (distinct('platform', [backend]) < 2 && backend !== OPTIONAL) {
      faults.push(`Only one platform ran ${backend}.`);
    }
  }
  if (distinct('elementwiseDigest', FUSED) > 1) {
    faults.push(`The elementwise bits differ among ${FUSED.join(', ')}.`);
  }
  return faults;
}
