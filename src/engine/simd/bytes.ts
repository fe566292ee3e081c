// Tests and copies of pixels, with no arithmetic. All but the last two stop exactly at the end, as they also work on parts of rows.

export function isOpaque(row: usize, length: usize): bool {
  const end = row + 4 * length;
  let all = i32x4.splat(-1);
  for (; row + 64 <= end; row += 64) {
    all = v128.and(
      all,
      v128.and(v128.and(v128.load(row), v128.load(row, 16)), v128.and(v128.load(row, 32), v128.load(row, 48))),
    );
  }
  for (; row < end; row += 4) all = v128.and(all, v128.load32_splat(row));
  return i32x4.all_true(i32x4.ge_u(all, i32x4.splat(0xff000000)));
}

export function markBlocks(marks: usize, row: usize, length: usize, mark: i32): bool {
  const opaque = i32x4.splat(0xff000000);
  const last = row + 4 * length - 128;
  let hasPlainBlock = false;
  for (; row < last + 128; row += 128, marks += 8) {
    let at = select(row, last, row < last);
    let isOpaque = load<u8>(at, 3) === 255;
    let isClear = load<u8>(at, 3) === 0;
    if (isOpaque || isClear) {
      const first = v128.load32_splat(at);
      let differences = i32x4.splat(0);
      for (const end = at + 128; at < end; at += 16) differences = v128.or(differences, v128.xor(v128.load(at), first));
      if (i32x4.all_true(i32x4.eq(v128.and(differences, opaque), i32x4.splat(0)))) hasPlainBlock = true;
      else isOpaque = isClear = false;
    }
    if (!isOpaque) store<i32>(marks, mark);
    if (!isClear) store<i32>(marks, mark, 4);
  }
  return hasPlainBlock;
}

/** On some AMD processors, `memory.copy` is ten times slower where `to` lies a few bytes further into its page. */
export function copy(to: usize, from: usize, length: usize): void {
  const end = to + 4 * length;
  for (; to + 64 <= end; to += 64, from += 64) {
    v128.store(to, v128.load(from));
    v128.store(to, v128.load(from, 16), 16);
    v128.store(to, v128.load(from, 32), 32);
    v128.store(to, v128.load(from, 48), 48);
  }
  for (; to < end; to += 4, from += 4) store<u32>(to, load<u32>(from));
}

export function merge(row: usize, original: usize, length: usize, kept: u32, forced: u32): void {
  const end = row + 4 * length;
  const keptLanes = i32x4.splat(kept);
  const forcedLanes = i32x4.splat(forced);
  for (; row + 16 <= end; row += 16, original += 16) {
    v128.store(row, v128.or(v128.bitselect(v128.load(original), v128.load(row), keptLanes), forcedLanes));
  }
  for (; row < end; row += 4, original += 4) {
    store<u32>(row, (load<u32>(row) & ~kept) | (load<u32>(original) & kept) | forced);
  }
}

export function move(row: usize, moves: usize, count: usize, size: usize): void {
  for (const end = moves + 8 * count; moves < end; moves += 8) {
    const to = row + load<u32>(moves);
    const from = row + load<u32>(moves, 4);
    if (size < 16) {
      // The first and the last four bytes cover a pixel of 4, 6 or 8.
      store<u32>(to, load<u32>(from));
      store<u32>(to + size - 4, load<u32>(from + size - 4));
    } else {
      v128.store(to, v128.load(from));
      v128.store(to + size - 16, v128.load(from + size - 16));
    }
  }
}

/** It may read three pixels before the row. */
export function reverse(to: usize, from: usize, length: usize): void {
  for (let at = from + 4 * length; at > from; at -= 16, to += 16) {
    const pixels = v128.load(at - 16);
    v128.store(to, i32x4.shuffle(pixels, pixels, 3, 2, 1, 0));
  }
}

export function gather(to: usize, from: usize, stride: usize, length: usize): void {
  const step: usize = 4 * stride;
  for (const end = to + 4 * length; to < end; to += 16, from += 4 * step) {
    let pixels = v128.load32_zero(from);
    pixels = v128.load32_lane(from + step, pixels, 1);
    pixels = v128.load32_lane(from + 2 * step, pixels, 2);
    v128.store(to, v128.load32_lane(from + 3 * step, pixels, 3));
  }
}
