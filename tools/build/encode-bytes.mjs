const BASE = 86;
const FIRST_DIGIT = '('.charCodeAt(0);
const PREFIXES = ['', ' ', '!'];

function encodeByte(byte) {
  return PREFIXES[Math.floor(byte / BASE)] + String.fromCharCode(FIRST_DIGIT + (byte % BASE));
}

/**
 * Bytes as the ASCII text that src/engine/wasm-bytes.ts reads. A byte always gives the same one or
 * two characters, so gzip finds the binary's repeats. Gzipped, the kernels are 0.9 kB larger in
 * hexadecimal, and 3.3 kB larger in base64.
 */
export function encodeBytes(bytes) {
  return Array.from(bytes, encodeByte).join('');
}
