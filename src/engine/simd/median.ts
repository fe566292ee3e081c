// Huang's method only compares and counts, so it is exact. A box of 201² values fits the
// histogram's 16-bit counts.

/** Adds a column to the histogram or takes it out, and gives the change in the count of values below `middle`. */
function countColumn<Lane>(
  rows: usize,
  span: usize,
  offset: usize,
  change: i32,
  middle: i32,
  singles: usize,
  groups: usize,
): i32 {
  let below = 0;
  for (const end = rows + 4 * span; rows < end; rows += 4) {
    const value = i32(load<Lane>(load<usize>(rows) + offset));
    const group = groups + 2 * (value >> groupBits<Lane>());
    store<u16>(singles + 2 * value, load<u16>(singles + 2 * value) + change);
    store<u16>(group, load<u16>(group) + change);
    below += change & ((value - middle) >> 31);
  }
  return below;
}

function groupBits<Lane>(): i32 {
  return sizeof<Lane>() === 1 ? 3 : 7;
}

function byHistogram<Lane>(to: usize, rows: usize, span: usize, start: usize, end: usize, singles: usize): void {
  const size = 4 * sizeof<Lane>();
  const bits = groupBits<Lane>();
  const group = 1 << bits;
  const groups = singles + (sizeof<Lane>() === 1 ? 2 * 256 : 2 * 65536);
  const half = i32(span * span) >> 1;
  const lead = usize(size) * (span - 1);
  let middle = 0;
  let below = 0;
  for (let first = start; first < start + size; first += sizeof<Lane>()) {
    for (let entering = first; entering < end + 2 * lead; entering += size) {
      if (entering < end + lead) below += countColumn<Lane>(rows, span, entering, 1, middle, singles, groups);
      if (entering < first + lead) continue;
      const offset = entering - lead;
      if (offset < end) {
        while (below > half) {
          below -=
            middle & (group - 1)
              ? load<u16>(singles + 2 * --middle)
              : load<u16>(groups + 2 * ((middle -= group) >> bits));
        }
        for (;;) {
          const pastGroup = below + load<u16>(groups + 2 * (middle >> bits));
          const pastValue = below + load<u16>(singles + 2 * middle);
          if (pastValue > half) break;
          const skips = !(middle & (group - 1)) && pastGroup <= half;
          below = skips ? pastGroup : pastValue;
          middle += skips ? group : 1;
        }
        store<Lane>(to + offset, <Lane>middle);
      }
      below += countColumn<Lane>(rows, span, offset, -1, middle, singles, groups);
    }
  }
}

export function median(
  to: usize,
  rows: usize,
  span: usize,
  start: usize,
  end: usize,
  size: usize,
  counts: usize,
): void {
  if (size === 4) byHistogram<u8>(to, rows, span, start, end, counts);
  else byHistogram<u16>(to, rows, span, start, end, counts);
}
