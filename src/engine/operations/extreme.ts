import type { Pass, Rows } from '../pass.js';
import { affordable, ring } from '../ring.js';
import { orderedRows } from './ordered.js';

/**
 * The largest or smallest value of the box. Down the columns it is van Herk's method: for a block
 * of rows, the box is a tail of the rows above a cut and a head of those below, and both grow by one
 * comparison a row. Along the row, the span doubles with each comparison.
 */
export function* extreme(
  pass: Pass,
  { kind, radius }: { kind: string; radius: number },
  y: number,
  onBytes: boolean,
): Rows {
  const span = 2 * radius + 1;
  const [{ at, size, length }, finish] = orderedRows(pass, onBytes, radius < 16 ? span : 1, radius);
  const block = affordable(span, size * length);
  const tails = ring(pass, size, length, block, () => {}).at;
  const head = pass.heap.allocate(size * length);
  const pick = (to: number, a: number, b: number, skipped = 0): void =>
    pass.kernels.pick(to, a, b, size * (length - skipped), size, +(kind === 'max'));

  for (;;) {
    for (let i = span - 1; i >= 0; i--) {
      const row = at(y - radius + i);
      pick(tails(Math.min(i, block - 1)), row, i === span - 1 ? row : tails(Math.min(i + 1, block - 1)));
      yield 0;
    }
    for (let i = 0; i < block; i++) {
      const [row, tail] = [at(y++ + radius), tails(i)];
      pick(head, row, i ? head : row);
      pick(tail, tail, head);
      for (let covered = 1; covered < span; covered *= 2) {
        const shift = Math.min(covered, span - covered);
        pick(tail, tail, tail + size * shift, covered + shift - 1);
      }
      yield finish(tail);
    }
  }
}
