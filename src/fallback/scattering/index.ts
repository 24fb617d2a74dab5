// The TypeScript version of every routine in src/contract/scattering-routines.ts.
export { blockProducts } from './blocks';
export { clearArray } from './clear';
export { combinedKernel } from './combined-field';
export { factorPanel, solvePanelRows } from './elimination';
export { transformLines } from './fourier';
export { azimuthalModes, harmonicSeries, harmonicTable } from './harmonics';
export { freeSpaceGreen, pairDifferences } from './pairs';
export { addOperators } from './pmchwt';
export { matrixProduct } from './product';
export { rwgSpectra } from './rwg-spectra';
export { sourceSpectra } from './spectra';
export { gatherSites, spreadSites } from './splines';
export { staticMoments } from './static-moments';
