// Our generator's coefficients against Wuttke, J. Numer. Anal. Approx. Theory 54 (2025) 345, which
// confirms these terms of Wang et al., Mathematics 10 (2022) 210.
import { expect, test } from 'vitest';

import { NEAR_GAUSSIAN_SERIES, NEAR_LORENTZIAN_SERIES } from '../../src/math/tables/half-width';
import { worstRelativeError } from '../support';

test('the near-Gaussian series is that of Table 1', () => {
  const published = [
    8.325546111576977564e-1, 5.325471184296121032e-1, 1.360342387014534866e-1,
    -6.383992599534858311e-3, -7.588299417869786805e-3, 7.568545113484510019e-4,
    6.417430972603317018e-4, -1.027861436525744235e-5, -6.68643926383876192e-5,
    -1.880072989914145735e-5, 9.390135825357072457e-6, 5.414999026566755341e-6,
  ];
  // The paper's variable is γ/(σ√2), and its value H/(σ√2).
  const ours = NEAR_GAUSSIAN_SERIES.map((c, n) => c * 2 ** ((n - 1) / 2));
  expect(worstRelativeError(ours, published)).toBeLessThan(5e-16);
});

test('the near-Lorentzian series is that of Table 2', () => {
  expect([...NEAR_LORENTZIAN_SERIES]).toEqual([
    1,
    3 / 2,
    -21 / 8,
    183 / 16,
    -10413 / 2 ** 7,
    198477 / 2 ** 8,
    -9070497 / 2 ** 10,
    241045983 / 2 ** 11,
    -58945112829 / 2 ** 15,
  ]);
});
