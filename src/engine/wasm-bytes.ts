import text from 'embedded:wasm';

let bytes: Uint8Array<ArrayBuffer> | undefined;

/** A byte's code is a digit in base 86 from "(", after a space for 86 more or a "!" for 172 more. */
function toByte(code: string): number {
  return 86 * (' !'.indexOf(code[0]) + 1) + code.charCodeAt(code.length - 1) - 40;
}

/** The compiled SIMD kernels. The page posts them to its workers, so that a build holds them once. */
export function wasmBytes(): Uint8Array<ArrayBuffer> {
  return (bytes ??= Uint8Array.from(text.match(/[ !]?./g)!, toByte));
}
