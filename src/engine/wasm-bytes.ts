import text from 'embedded:wasm';

// The code of tools/build/encode-bytes.mjs, which gzips better than base64. A byte is one digit in
// base 86, after a space for 86 more or a "!" for 172 more.
const BYTE_CODE = /[ !]?./g;
const BASE = 86;
const FIRST_DIGIT = '('.charCodeAt(0);
const PREFIXES = ['', ' ', '!'];

/** The instructions `i16x8.q15mulr_sat_s` and `i16x8.relaxed_q15mulr_s`. The build checks that nothing looks alike. */
const STRICT_PRODUCT = [0xfd, 0x82, 0x01];
const RELAXED_PRODUCT = [0xfd, 0x91, 0x02];

let bytes: Uint8Array<ArrayBuffer> | undefined;

function decodeByte(code: string): number {
  const prefix = code.slice(0, -1);
  const digit = code.charCodeAt(prefix.length) - FIRST_DIGIT;
  return PREFIXES.indexOf(prefix) * BASE + digit;
}

/**
 * The module with relaxed products, where the engine has them: on x86 they take one instruction and not five.
 * The two may differ only for −32768 × −32768, which no kernel multiplies.
 */
function withRelaxedProducts(strict: Uint8Array<ArrayBuffer>): Uint8Array<ArrayBuffer> {
  const relaxed = strict.slice();
  const [prefix, second, third] = STRICT_PRODUCT;
  for (let i = 0; i < strict.length; i++) {
    if (strict[i] === prefix && strict[i + 1] === second && strict[i + 2] === third) relaxed.set(RELAXED_PRODUCT, i);
  }
  try {
    return WebAssembly.validate(relaxed) ? relaxed : strict;
  } catch {
    // There is no WebAssembly at all.
    return strict;
  }
}

/** The compiled SIMD kernels. The page posts them to its workers, so that a build holds them once. */
export function wasmBytes(): Uint8Array<ArrayBuffer> {
  bytes ??= withRelaxedProducts(Uint8Array.from(text.match(BYTE_CODE)!, decodeByte));
  return bytes;
}
