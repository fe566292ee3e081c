import { isTransparentOutside } from '../edges.js';
import { LARGEST_WEIGHT } from '../fixed-point.js';
import { BYTES, DOUBLES, type Pass, type Rows, SPLIT } from '../pass.js';
import { byteRows, sourceRows } from '../ring.js';
import { around, column, tapSummer } from '../taps.js';
import type { Shortcuts } from '../workspace.js';
import { running } from './running.js';

/** Beyond this, split rows leave too few bits for the fraction of a radius. */
const LARGEST_SPLIT_RADIUS = 60;

/** The weight of a whole tap beside a fractional one: as large as keeps sums over `side` pixels exact. */
function unitOf(size: number, side: number): number {
  // 256 × (unit × side)² < 2^31
  if (size === BYTES) return Math.floor(2896 / side);
  // 256 × unit × side² ≤ 2^31 on split rows, and 2^30 × unit × side ≤ 2^53 on doubles.
  return Math.floor(size === SPLIT ? Math.min(2 ** 23 / (side * side), LARGEST_WEIGHT) : 2 ** 23 / side);
}

/** The whole radii whose sums fit 16 bits and divide exactly there. */
const SMALL_RADII = [1, 2, 3];

function* smallBox(pass: Pass, { moveSmallColumns, slideSmall }: Shortcuts, radius: number, y: number): Rows {
  const { heap, width, result } = pass;
  const span = 2 * radius + 1;
  const { at, length } = byteRows(pass, span + 1, radius);
  const columns = heap.allocate(2 * BYTES * length);
  let lost = heap.allocate(BYTES * length);
  for (let row = y - radius; row < y + radius; row++) moveSmallColumns(columns, at(row), lost, length);
  for (; ; lost = at(y++ - radius)) {
    moveSmallColumns(columns, at(y + radius), lost, length);
    slideSmall(result, columns, span, width);
    yield result;
  }
}

/** A running sum down each column, and another along the row. Weights are whole numbers, so that both are exact. */
export function* box(pass: Pass, { radius }: { radius: number }, y: number, onBytes: boolean): Rows {
  const { shortcuts } = pass.heap;
  if (shortcuts && onBytes && SMALL_RADII.includes(radius)) return yield* smallBox(pass, shortcuts, radius, y);

  const inner = Math.floor(radius);
  const span = 2 * inner + 1;
  const { size, sumSize, slide } = running(
    pass,
    onBytes,
    radius === inner ? !isTransparentOutside(pass.step.edge) : radius < LARGEST_SPLIT_RADIUS,
  );
  const unit = unitOf(size, 2 * radius + 2);
  const part = Math.round(unit * (radius - inner));
  const whole = part ? unit : 1;
  const weights = around(inner + 1, (offset) => (Math.abs(offset) > inner ? part : whole));
  // What the sum gains when the box moves down by one pixel. All but two or four of these are 0.
  const changes = column(
    [0, ...weights].map((weight, i) => weight - (weights[i] ?? 0)),
    -inner - 2,
  );
  const side = whole * span + 2 * part;

  // A row of a large box has left the cache when it is needed again, so it is quicker to read it twice.
  const sum = tapSummer(
    pass,
    sourceRows(pass, size, span * size < 16 * DOUBLES ? span + 3 : 2, undefined, undefined, 0, 14),
  );
  const { length, start, fill } = pass.padding(sumSize, inner + 1, inner + 1);
  const columns = pass.heap.allocate(sumSize * length);

  yield* sum(columns + start, column(weights, -inner - 1), y);
  for (;;) {
    fill(columns);
    yield slide(columns, columns, span, whole, part, side * side);
    yield* sum(columns + start, changes, ++y, true);
  }
}
