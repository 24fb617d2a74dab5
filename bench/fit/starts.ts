// How often `fitPeaks` misses the optimum from rough centres. It shows the effect of src/fit/tuning.ts.
import { fitPeaks } from 'faddeeva/fit';

import { type Family, peakProblem } from '../../tools/harness/peak-problems';
import { table } from '../../tools/harness/table';
import type { Figures } from '../sections';
import { curveFit } from '../peers/curve-fit';

const SPECTRA = 200;
/** The tuning used other seeds, and the tests use those below this one. */
const FIRST_SEED = 1000;

const FAMILIES: Record<string, Family> = {
  'as described': {},
  'widths up to 1:8': { widthRatio: 8 },
  'peaks and dips together': { dips: 0.3, separation: [1, 3] },
  'centres off by up to 0.5 FWHM, heights up to 1:10': { roughness: 0.5, heightRatio: 10 },
  'one peak, off by up to 1.5 FWHM': { peakCount: 1, roughness: 1.5 },
  'peaks 0.5 to 1.2 FWHM apart': { separation: [0.5, 1.2] },
};

/** For each family, the fits whose χ² exceeds SciPy's at all, and by over four variances. */
type Results = Record<string, number[]>;

function misses(family: Family): number[] {
  const problems = Array.from({ length: SPECTRA }, (_, k) => peakProblem(FIRST_SEED + k, family));
  const optima = curveFit(problems, 'jacobian');
  const excesses = problems.map(({ x, y, roughCenters }, k) => {
    const fit = fitPeaks(x, y, { peaks: roughCenters });
    return (fit.chiSquare / optima[k].chiSquare - 1) * fit.degreesOfFreedom;
  });
  return [1e-3, 4].map((limit) => excesses.filter((excess) => excess > limit).length);
}

export function measure(): Results {
  return Object.fromEntries(Object.entries(FAMILIES).map(([name, each]) => [name, misses(each)]));
}

export function present(results: Results): Figures {
  return {
    table: table(
      ['spectra', `missed, of ${SPECTRA}`, 'missed by more than 4 in χ²/variance'],
      Object.entries(results).map(([name, counts]) => [name, ...counts.map(String)]),
    ),
  };
}
