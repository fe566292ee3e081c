// The exports of the WebAssembly module: the row kernels in AssemblyScript. Each is documented at
// its twin in ../scalar, or at `Shortcuts` in ../rows/workspace.ts. ../rows/row-formats.ts describes the rows.
// They work in whole groups of pixels, so they may pass a row's end.
// Constant vectors are made before a loop and passed to helpers, as browsers would rebuild them on every turn.

export { blockBytes, blockDoubles } from './blocks';
export { copy, gather, isOpaque, markBlocks, merge, move, reverse } from './bytes';
export { countColumns, medianOfColumns } from './columns';
export { lookUpInCube } from './cube';
export { narrowDoubles, widenDoubles } from './doubles';
export { narrowFloats, sumsToFloats, toSplit, widenFloats } from './floats';
export { addGrain } from './grain';
export { applyLines, fitLines, moveMoments, moveTerms } from './guided';
export { addToHistograms, combine, exceeds, lookUp } from './look-up';
export { blend, gradientRow, stretch, toStrengths } from './mask';
export { median } from './median';
export { medianOf25 } from './median-of-25';
export { mixBytes, mixDoubles } from './mix';
export { medianByNetwork } from './network';
export { fromKeys, pick, toKeys } from './order';
export { opaqueBlockMeans } from './opaque-blocks';
export { dividePairSums, stackPairs, toPairs } from './pairs';
export { addEnlarged, markRanges, rungShares } from './rungs';
export { sampleCubic, weighAlong } from './sample';
export { sharpenBytes, sharpenFloats } from './sharpen';
export { slideDoubles, slideSplit, slideSums } from './slide';
export { moveSmallColumns, slideSmall } from './small-box';
export { sobelBytes, sobelFloats } from './sobel';
export { underlay } from './underlay';
export { resample, weighBytes, weighDoubles, weighFloats, weighPairs } from './weigh';
export { applyWeights, removeWeights } from './weights';
export { moveWideColumns, slideWide } from './wide-box';
export { floatsToWords, toWords, weighWords } from './words';
