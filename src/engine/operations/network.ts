// A sorting network for the median of a box, made of Batcher's odd-even merges. A wire is a strip of a
// row, so moving it by some pixels gives the neighbour's wire: columns are sorted once, and shared.

/** The bytes of a strip, as in ../simd/network.ts. */
const STRIP = 512;

/** A numbered value, as the pixel `shift` to the right has it. */
type Wire = [value: number, shift: number];
type Comparator = [a: Wire, b: Wire, low: number, high: number];

/** The comparators for a box, and the wire with its median. Values below `span` are the rows. */
function design(span: number): [Comparator[], Wire] {
  const comparators: Comparator[] = [];
  const compare = (a: Wire, b: Wire): Wire[] => {
    const low = span + 2 * comparators.length;
    comparators.push([a, b, low, low + 1]);
    return [
      [low, 0],
      [low + 1, 0],
    ];
  };
  const merge = (a: Wire[], b: Wire[]): Wire[] => {
    if (a.length * b.length < 2) return a.length && b.length ? compare(a[0], b[0]) : [...a, ...b];
    const [[first, ...even], odd] = [0, 1].map((parity) =>
      merge(
        a.filter((_, i) => i % 2 === parity),
        b.filter((_, i) => i % 2 === parity),
      ),
    );
    const pairs = Math.min(even.length, odd.length);
    return [
      first,
      ...odd.slice(0, pairs).flatMap((wire, i) => compare(wire, even[i])),
      ...even.slice(pairs),
      ...odd.slice(pairs),
    ];
  };
  const sort = (wires: Wire[]): Wire[] =>
    wires.length < 2 ? wires : merge(sort(wires.slice(0, wires.length >> 1)), sort(wires.slice(wires.length >> 1)));

  const sorted = [[], sort(Array.from({ length: span }, (_, row) => [row, 0]))];
  const columns = (count: number): Wire[] => {
    if (!sorted[count]) {
      const left = 1 << (31 - Math.clz32(count - 1));
      const wires = merge(
        columns(left),
        columns(count - left).map(([value, shift]) => [value, shift + left]),
      );
      // Of more than half the box, the outermost values cannot be its median.
      const spare = Math.max(wires.length - ((span * (span - count) + wires.length + 1) >> 1), 0);
      sorted[count] = wires.slice(spare, wires.length - spare);
    }
    return sorted[count];
  };
  const [median] = columns(span);
  return [comparators, median];
}

/**
 * The network as a table, in groups of four: first the number of comparators and the result's
 * offset, then each comparator's offsets a, b, low and high, with −1 for an output that nothing reads.
 */
export function medianNetwork(span: number, size: number): number[] {
  const [comparators, median] = design(span);
  // Going backwards, a value gets a slot where it is last read, and frees it where it is made.
  const slots = new Map<number, number>();
  const free: number[] = [];
  let used = span;
  const read = ([value, shift]: Wire): number => {
    if (!slots.has(value)) slots.set(value, value < span ? value : (free.pop() ?? used++));
    return STRIP * slots.get(value)! + size * shift;
  };
  const write = (value: number): number => {
    const slot = slots.get(value);
    if (slot === undefined) return -1;
    free.push(slot);
    return STRIP * slot;
  };
  const result = read(median);
  const table: number[][] = [];
  for (const [a, b, low, high] of comparators.reverse()) {
    const outputs = [write(low), write(high)];
    if (Math.max(...outputs) >= 0) table.push([read(a), read(b), ...outputs]);
  }
  return [table.length, result, 0, 0, ...table.reverse().flat()];
}
