declare module 'node-gyp-build' {
  /** Loads the addon in build/Release or prebuilds/ under the directory. */
  export default function loadBuild(directory: string): unknown;
}
