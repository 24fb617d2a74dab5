// The sections of the benchmark whose results the manual quotes. `npm run bench -- --record` stores
// each section's results in measurements/, and `npm run docs` presents them.
import type { BackendName } from 'faddeeva';

/** Markdown by name. A page quotes the figure `table` of `fit` as `<!-- fit.table -->…<!-- / -->`. */
export type Figures = Record<string, string>;

/** SVG by the name of its file in docs/images. */
export type Pictures = Record<string, string>;

export interface Settings {
  /** The path of the user's copy of the MIT Faddeeva package. */
  faddeevaCc: string | undefined;
}

/** What a section's module exports. The results must survive a round trip through JSON. */
export interface Section<Results = unknown> {
  measure(settings: Settings): Results | Promise<Results>;
  present(results: Results): Figures;
  draw?(results: Results): Pictures;
}

export interface Machine {
  processor: string;
  cores: number;
  backend: BackendName;
  node: string;
}

export interface Recording {
  machine: Machine;
  results: unknown;
}

export const SECTIONS: Record<string, () => Promise<Section>> = {
  arrays: () => import('./functions/arrays'),
  libmvec: () => import('./functions/libmvec'),
  probability: () => import('./functions/probability'),
  profiles: () => import('./functions/profiles'),
  calls: () => import('./functions/small-calls'),
  quad: () => import('./functions/quad'),
  methods: () => import('./methods/methods'),
  fit: () => import('./fit/speed'),
  'fit-starts': () => import('./fit/starts'),
  spectrum: () => import('./spectrum/spectrum'),
  'cross-sections': () => import('./spectrum/cross-sections'),
  'hartmann-tran': () => import('./spectrum/hartmann-tran'),
  hitran: () => import('./spectrum/hitran'),
  'long-lists': () => import('./spectrum/long-lists'),
  green: () => import('./green/green'),
  'green-plots': () => import('./green/green-plots'),
  acoustic: () => import('./scattering/acoustic'),
  bean: () => import('./scattering/bean'),
  'large-cells': () => import('./scattering/large-cells'),
  electromagnetic: () => import('./scattering/electromagnetic'),
  substrate: () => import('./scattering/substrate'),
  prism: () => import('./scattering/prism'),
  remeshing: () => import('./scattering/remeshing'),
  threads: () => import('./servers/threads'),
  servers: () => import('./servers/servers'),
};
