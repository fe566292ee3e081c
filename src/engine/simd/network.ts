// Runs a sorting network from ../operations/median-network.ts. It only compares and copies, so it is exact.
// Each wire is a strip of a row, short enough for all of them to stay in the L1 cache.

const STRIP: usize = 512;

function copyStrip(to: usize, from: usize): void {
  for (let i: usize = 0; i < STRIP; i += 16) v128.store(to + i, v128.load(from + i));
}

function compare<Lane>(
  keepsLow: bool,
  keepsHigh: bool,
  low: usize,
  high: usize,
  a: usize,
  b: usize,
  offset: usize,
): void {
  const first = v128.load(a + offset);
  const second = v128.load(b + offset);
  if (keepsLow) v128.store(low + offset, v128.min<Lane>(first, second));
  if (keepsHigh) v128.store(high + offset, v128.max<Lane>(first, second));
}

function compareStrips<Lane>(keepsLow: bool, keepsHigh: bool, low: usize, high: usize, a: usize, b: usize): void {
  for (const end = a + STRIP; a < end; a += 128, b += 128, low += 128, high += 128) {
    compare<Lane>(keepsLow, keepsHigh, low, high, a, b, 0);
    compare<Lane>(keepsLow, keepsHigh, low, high, a, b, 16);
    compare<Lane>(keepsLow, keepsHigh, low, high, a, b, 32);
    compare<Lane>(keepsLow, keepsHigh, low, high, a, b, 48);
    compare<Lane>(keepsLow, keepsHigh, low, high, a, b, 64);
    compare<Lane>(keepsLow, keepsHigh, low, high, a, b, 80);
    compare<Lane>(keepsLow, keepsHigh, low, high, a, b, 96);
    compare<Lane>(keepsLow, keepsHigh, low, high, a, b, 112);
  }
}

function runNetwork<Lane>(
  to: usize,
  rows: usize,
  span: usize,
  start: usize,
  end: usize,
  slots: usize,
  network: usize,
): void {
  const last = network + 16 * load<u32>(network);
  // The boxes of a strip's last span − 1 pixels reach past it, so the next strip starts at those pixels.
  for (; start < end; start += STRIP - 4 * sizeof<Lane>() * (span - 1)) {
    for (let row: usize = 0; row < span; row++) copyStrip(slots + STRIP * row, load<usize>(rows + 4 * row) + start);
    for (let comparator = network + 16; comparator <= last; comparator += 16) {
      const a = slots + load<u32>(comparator);
      const b = slots + load<u32>(comparator, 4);
      const low = load<i32>(comparator, 8);
      const high = load<i32>(comparator, 12);
      if (high < 0) compareStrips<Lane>(true, false, slots + low, 0, a, b);
      else if (low < 0) compareStrips<Lane>(false, true, 0, slots + high, a, b);
      else compareStrips<Lane>(true, true, slots + low, slots + high, a, b);
    }
    copyStrip(to + start, slots + load<u32>(network, 4));
  }
}

export function medianByNetwork(
  to: usize,
  rows: usize,
  span: usize,
  start: usize,
  end: usize,
  size: usize,
  slots: usize,
  network: usize,
): void {
  if (size === 4) runNetwork<u8>(to, rows, span, start, end, slots, network);
  else runNetwork<u16>(to, rows, span, start, end, slots, network);
}
