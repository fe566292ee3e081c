// The row kernels in plain TypeScript. Each has a twin in ../simd, in a file of the same name, that
// gives the same bytes. Rows and tables are byte addresses in the workspace, and lengths count pixels.
// ../rows/row-formats.ts describes the rows.

export * from './blocks.js';
export * from './bytes.js';
export * from './cube.js';
export * from './doubles.js';
export * from './floats.js';
export * from './grain.js';
export * from './guided.js';
export * from './look-up.js';
export * from './mask.js';
export * from './median.js';
export * from './mix.js';
export * from './order.js';
export * from './pairs.js';
export * from './rungs.js';
export * from './sample.js';
export * from './sharpen.js';
export * from './slide.js';
export * from './sobel.js';
export * from './underlay.js';
export * from './weigh.js';
export * from './weights.js';
export * from './wide-box.js';
export * from './words.js';
