// The exports of the WebAssembly module: the row kernels in AssemblyScript. What each one does is
// told at its twin in ../scalar. They work in whole groups of pixels, so they may pass a row's end.

export { isOpaque, merge, move } from './bytes';
export { narrow, widen } from './convert';
export { median } from './median';
export { mix } from './mix';
export { fromKeys, pick, toKeys } from './order';
export { sharpen } from './sharpen';
export { sobel } from './sobel';
export { integrate, weigh, weighBytes } from './weigh';
