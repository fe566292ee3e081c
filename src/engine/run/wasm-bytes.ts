import text from 'embedded:wasm';

// The code of tools/build/encode-bytes.mjs, which gzips better than base64. A byte is one digit in
// base 86, after a space for 86 more or a "!" for 172 more.
const BASE = 86;
const FIRST_DIGIT = '('.charCodeAt(0);
const FIRST_PREFIX = ' '.charCodeAt(0);

/** After the opcodes from `local.get` to `local.tee` comes an index. The text has those at its end, last first. */
const LOCAL_GET = 0x20;
const LOCAL_TEE = 0x22;

/** The instructions `i16x8.q15mulr_sat_s` and `i16x8.relaxed_q15mulr_s`. The build checks that nothing looks alike. */
const STRICT_PRODUCT = [0xfd, 0x82, 0x01];
const RELAXED_PRODUCT = [0xfd, 0x91, 0x02];

let bytes: Uint8Array<ArrayBuffer> | undefined;

/** This runs before a page's first picture, while the code is still interpreted, so it uses plain loops for speed. */
function decode(): Uint8Array<ArrayBuffer> {
  const codes = new Uint8Array(text.length);
  let length = 0;
  for (let at = 0; at < codes.length; at++) {
    const more = text.charCodeAt(at) < FIRST_DIGIT ? (text.charCodeAt(at++) - FIRST_PREFIX + 1) * BASE : 0;
    codes[length++] = more + text.charCodeAt(at) - FIRST_DIGIT;
  }
  const binary = new Uint8Array(length);
  for (let at = 0, front = 0, back = length, byte = 0; at < length; at++) {
    byte = codes[byte >= LOCAL_GET && byte <= LOCAL_TEE ? --back : front++];
    binary[at] = byte;
  }
  return binary;
}

/**
 * The module with relaxed products, where the engine has them: on x86 they take one instruction and not five.
 * The two may differ only for −32768 × −32768, which no kernel multiplies.
 */
function withRelaxedProducts(strict: Uint8Array<ArrayBuffer>): Uint8Array<ArrayBuffer> {
  const relaxed = strict.slice();
  const [prefix, second, third] = STRICT_PRODUCT;
  for (let at = strict.indexOf(second); at >= 0; at = strict.indexOf(second, at + 1)) {
    if (strict[at - 1] === prefix && strict[at + 1] === third) relaxed.set(RELAXED_PRODUCT, at - 1);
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
  bytes ??= withRelaxedProducts(decode());
  return bytes;
}
