import text from 'embedded:wasm';

// The code of tools/build/encode-bytes.mjs, which gzips better than base64. A byte is one digit in
// base 86, after a space for 86 more or a "!" for 172 more.
const BYTE_CODE = /[ !]?./g;
const BASE = 86;
const FIRST_DIGIT = '('.charCodeAt(0);
const PREFIXES = ['', ' ', '!'];

let bytes: Uint8Array<ArrayBuffer> | undefined;

function decodeByte(code: string): number {
  const prefix = code.slice(0, -1);
  const digit = code.charCodeAt(prefix.length) - FIRST_DIGIT;
  return PREFIXES.indexOf(prefix) * BASE + digit;
}

/** The compiled SIMD kernels. The page posts them to its workers, so that a build holds them once. */
export function wasmBytes(): Uint8Array<ArrayBuffer> {
  bytes ??= Uint8Array.from(text.match(BYTE_CODE)!, decodeByte);
  return bytes;
}
