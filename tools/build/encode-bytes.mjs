const BASE = 86;
const FIRST_DIGIT = '('.charCodeAt(0);
const PREFIXES = ['', ' ', '!'];

/** The opcodes `local.get`, `local.set` and `local.tee`. */
const isLocalOpcode = (byte) => byte >= 0x20 && byte <= 0x22;

/** Moves the indices of local variables to the end, last first. Without them, more runs of instructions repeat. */
function withIndicesApart(bytes) {
  const isIndex = (_, at) => isLocalOpcode(bytes[at - 1]);
  return [...bytes.filter((byte, at) => !isIndex(byte, at)), ...bytes.filter(isIndex).reverse()];
}

function encodeByte(byte) {
  return PREFIXES[Math.floor(byte / BASE)] + String.fromCharCode(FIRST_DIGIT + (byte % BASE));
}

/**
 * Bytes as the ASCII text that src/engine/run/wasm-bytes.ts reads. A byte always gives the same one or
 * two characters, so gzip finds the binary's repeats. Gzipped, the kernels are 0.9 kB larger in
 * hexadecimal, and 3.3 kB larger in base64.
 */
export function encodeBytes(bytes) {
  return withIndicesApart(bytes).map(encodeByte).join('');
}
