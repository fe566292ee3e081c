// The package has types only for its entry, which would also bring its parser.
declare module 'gifuct-js/src/lzw.js' {
  /** The first `pixelCount` palette indexes of a frame's codes. */
  export function lzw(minCodeSize: number, codes: Uint8Array, pixelCount: number): number[];
}
