// Validates the options `profile` and `lineMixing`, and names the extra columns that they read.
import { readChoice, readFlag, type Settings } from '../arguments/options';
import type { Columns } from './line-columns';

const PROFILES = ['voigt', 'sdv', 'ht'] as const;

export type Profile = (typeof PROFILES)[number];

export interface LineModel {
  profile: Profile;
  lineMixing: boolean;
}

export function readLineModel({ profile = 'voigt', lineMixing }: Settings): LineModel {
  return {
    profile: readChoice(profile, 'profile', PROFILES),
    lineMixing: readFlag(lineMixing, 'lineMixing'),
  };
}

/** The column of a gas's speed-averaged half width. `gas` is a suffix such as `air` or `h2o`. */
export function widthColumn(gas: string, profile: Profile): string {
  return profile === 'voigt' ? `gamma_${gas}` : `gamma_${profile}_0_${gas}_296`;
}

/** The column of a gas's first-order line-mixing coefficient. */
export function mixingColumn(gas: string, profile: Profile): string {
  return profile === 'voigt' ? `y_${gas}` : `y_${profile}_${gas}_296`;
}

/** Whether a list tells how this gas broadens its lines. If not, the gas acts as air. */
export function hasWidthFor(list: Columns, gas: string, profile: Profile): boolean {
  return [widthColumn(gas, 'voigt'), widthColumn(gas, profile)].some((name) => list.extra(name));
}
