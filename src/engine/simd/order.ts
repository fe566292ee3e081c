// Comparisons of bytes and of keys, which are exact. A key is a float32 cut down to 5 bits of exponent
// and 11 of fraction. Wide values other than 0 lie between 2^−4 and 2^16, so a key fits 16 bits. It
// falls short by less than 2^−11 of the value, which moves a colour by less than 1/8 level.

const KEY_SHIFT = 12;
const KEY_BASE = (127 - 8) << 11;

function keysOf(floats: v128, base: v128): v128 {
  return i32x4.sub(i32x4.shr_s(floats, KEY_SHIFT), base);
}

export function toKeys(to: usize, from: usize, length: usize): void {
  const base = i32x4.splat(KEY_BASE);
  for (const end = to + 8 * length; to < end; to += 16, from += 32) {
    v128.store(to, i16x8.narrow_i32x4_u(keysOf(v128.load(from), base), keysOf(v128.load(from, 16), base)));
  }
}

export function fromKeys(to: usize, from: usize, length: usize): void {
  const base = i32x4.splat(KEY_BASE);
  const zero = i32x4.splat(0);
  for (const end = from + 8 * length; from < end; from += 8, to += 16) {
    const keys = v128.load16x4_u(from);
    v128.store(to, v128.andnot(i32x4.shl(i32x4.add(keys, base), KEY_SHIFT), i32x4.eq(keys, zero)));
  }
}

function pickLanes<Lane>(to: usize, a: usize, b: usize, bytes: usize, largest: bool): void {
  if (largest) {
    for (let i: usize = 0; i < bytes; i += 16) v128.store(to + i, v128.max<Lane>(v128.load(a + i), v128.load(b + i)));
  } else {
    for (let i: usize = 0; i < bytes; i += 16) v128.store(to + i, v128.min<Lane>(v128.load(a + i), v128.load(b + i)));
  }
}

export function pick(to: usize, a: usize, b: usize, bytes: usize, size: usize, largest: bool): void {
  if (size === 4) pickLanes<u8>(to, a, b, bytes, largest);
  else pickLanes<u16>(to, a, b, bytes, largest);
}
