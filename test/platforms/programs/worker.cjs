// A call large enough for threads, in a Worker that then ends.
const { parentPort } = require('node:worker_threads');

const { wofz } = require('faddeeva');

parentPort.postMessage(wofz(new Float64Array(2e5)).re.at(-1));
