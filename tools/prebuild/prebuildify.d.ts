declare module 'prebuildify' {
  interface Options {
    name: string;
    napi: boolean;
    platform: string;
    arch: string;
    libc: string | undefined;
    tagLibc: boolean;
    strip: boolean;
    stripBin: string | undefined;
    /** Where the builder runs. */
    cwd: string;
    /** The folder that gets prebuilds/. */
    out: string;
    nodeGyp: string;
    shell: boolean;
  }

  export default function prebuildify(options: Options, done: (error?: Error) => void): void;
}
