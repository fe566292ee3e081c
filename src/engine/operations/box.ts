import { BYTES, DOUBLES, type Pass, type Rows, SUMS } from '../pass.js';
import { sourceRows } from '../ring.js';
import { around, column, tapSummer } from '../taps.js';

/** On bytes, the weights across the box add up to at most this, so that 255 × its square fits 31 bits. */
const LARGEST_SIDE = 2900;
/** On doubles, the weight of a whole tap. */
const UNIT = 4096;

/** A running sum down each column, and another along the row. Weights are whole numbers, so that both are exact. */
export function* box(pass: Pass, { radius }: { radius: number }, y: number, onBytes: boolean): Rows {
  const { heap, kernels, width, result } = pass;
  const inner = Math.floor(radius);
  const span = 2 * inner + 1;
  const whole = radius === inner ? 1 : onBytes ? Math.floor(LARGEST_SIDE / (2 * radius + 2)) : UNIT;
  const part = Math.round(whole * (radius - inner));
  const weights = around(inner + 1, (offset) => (Math.abs(offset) > inner ? part : whole));
  // What the sum gains when the box moves down by one pixel. All but two or four of these are 0.
  const changes = column([0, ...weights].map((weight, i) => weight - (weights[i] ?? 0)), -inner - 2);
  const area = (whole * span + 2 * part) ** 2;
  // Without a part, the sum along the row is taken as it is.
  const divisor = part ? area : area / whole;

  const size = onBytes ? SUMS : DOUBLES;
  const sum = tapSummer(pass, sourceRows(pass, onBytes ? BYTES : DOUBLES, onBytes || inner < 8 ? span + 3 : 2));
  const { length, start, fill } = pass.padding(size, inner + 1, inner + 1);
  const columns = heap.allocate(size * length);
  const row = heap.allocate(size * width);

  yield* sum(columns + start, column(weights, -inner - 1), y);
  for (;;) {
    fill(columns);
    if (onBytes) kernels.slideSums(result, columns, columns, span, width, whole, part, divisor);
    else kernels.slideDoubles(row, columns, columns, span, width, whole, part);
    yield onBytes ? result : pass.narrow(DOUBLES, row, divisor);
    yield* sum(columns + start, changes, ++y, true);
  }
}
