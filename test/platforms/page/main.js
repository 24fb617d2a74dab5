// entries.js, which the test writes, re-exports every entry point.
import { info, wofz } from 'faddeeva';
import { erfc } from 'faddeeva/promises';

import * as entries from './entries.js';

async function report() {
  let turns = 0;
  const timer = setInterval(() => turns++);
  const values = await erfc(new Float64Array(4e6).fill(1));
  clearInterval(timer);
  return {
    info: info(),
    exports: Object.values(entries).map((entry) => Object.keys(entry).sort()),
    wofz: wofz({ re: [1], im: [2] }).re[0],
    erfc: values.at(-1),
    yielded: turns > 0,
  };
}

globalThis.report = report;
