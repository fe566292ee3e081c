import base64 from 'embedded:wasm';

let bytes: Uint8Array<ArrayBuffer> | undefined;

/** The compiled SIMD kernels. The page posts them to its workers, so that a build holds them once. */
export function wasmBytes(): Uint8Array<ArrayBuffer> {
  return (bytes ??= Uint8Array.from(atob(base64), (character) => character.charCodeAt(0)));
}
