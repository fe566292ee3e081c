// WebAssembly has no gather, so entries are loaded one by one. These kernels are exact.

import { lumaSums } from './luma';

function lookUpByLuma(to: usize, from: usize, table: usize, length: usize): void {
  const alphaBits = i32x4.splat(0xff000000);
  for (const end = to + 4 * length; to < end; to += 16, from += 16) {
    const pixels = v128.load(from);
    const addresses = i32x4.add(i32x4.splat(<i32>table), i32x4.shl(i32x4.shr_u(lumaSums(pixels), 11), 2));
    let colours = v128.load32_zero(i32x4.extract_lane(addresses, 0));
    colours = v128.load32_lane(i32x4.extract_lane(addresses, 1), colours, 1);
    colours = v128.load32_lane(i32x4.extract_lane(addresses, 2), colours, 2);
    colours = v128.load32_lane(i32x4.extract_lane(addresses, 3), colours, 3);
    v128.store(to, v128.bitselect(pixels, colours, alphaBits));
  }
}

export function lookUp(to: usize, from: usize, table: usize, length: usize, byLuma: bool): void {
  if (byLuma) return lookUpByLuma(to, from, table, length);
  for (const end = to + 4 * length; to < end; to += 4, from += 4) {
    const pixel = load<u32>(from);
    const red = <u32>load<u8>(table + 4 * (pixel & 255));
    const green = <u32>load<u8>(table + 4 * ((pixel >> 8) & 255), 1);
    const blue = <u32>load<u8>(table + 4 * ((pixel >> 16) & 255), 2);
    store<u32>(to, red | (green << 8) | (blue << 16) | (pixel & 0xff000000));
  }
}

export function exceeds(means: usize, levels: usize, length: usize, margin: i32): void {
  const redBits = i32x4.splat(255);
  for (const end = means + 4 * length; means < end; means += 16, levels += 16) {
    const excess = i32x4.sub(v128.and(v128.load(levels), redBits), v128.and(v128.load(means), redBits));
    v128.store(means, i32x4.gt_s(excess, i32x4.splat(margin)));
  }
}

function entryOfPair(first: usize, second: usize, table: usize): u32 {
  return <u32>load<u8>(table + 256 * <usize>load<u8>(first) + <usize>load<u8>(second));
}

export function combine(to: usize, first: usize, second: usize, table: usize, length: usize): void {
  for (const end = to + 4 * length; to < end; to += 4, first += 4, second += 4) {
    const red = entryOfPair(first, second, table);
    const green = entryOfPair(first + 1, second + 1, table);
    const blue = entryOfPair(first + 2, second + 2, table);
    store<u32>(to, red | (green << 8) | (blue << 16) | (load<u32>(first) & 0xff000000));
  }
}

function increment(count: usize): void {
  store<u32>(count, load<u32>(count) + 1);
}

export function addToHistograms(counts: usize, row: usize, length: usize, leastAlpha: u32): void {
  for (const end = row + 4 * length; row < end; row += 4) {
    const pixel = load<u32>(row);
    if (pixel >> 24 < leastAlpha) continue;
    increment(counts + ((pixel << 2) & 1020));
    increment(counts + ((pixel >> 6) & 1020) + 1024);
    increment(counts + ((pixel >> 14) & 1020) + 2048);
  }
}
