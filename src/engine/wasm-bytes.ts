import hex from 'embedded:wasm';

let bytes: Uint8Array<ArrayBuffer> | undefined;

/** The compiled SIMD kernels. The page posts them to its workers, so that a build holds them once. */
export function wasmBytes(): Uint8Array<ArrayBuffer> {
  return (bytes ??= Uint8Array.from(hex.match(/../g)!, (pair) => parseInt(pair, 16)));
}
