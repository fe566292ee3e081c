import { releaseWorkspace, takeWorkspace } from './backend.js';
import { edgeIndex, isTransparentOutside } from './edges.js';
import { computedAreas, outputArea, outputSize, reach, rowsRead } from './geometry.js';
import { kindOf } from './kinds.js';
import { ALPHA, BYTES, Pass, type Rows } from './pass.js';
import type { Band, Pixels } from '../base/pixels.js';
import type { Sides, Step } from './step.js';
import { outOfMemory } from './workspace.js';

/** The bits of a computed pixel that are the source's. */
function keptBits({ step, keepsAlpha }: Pass): number {
  return [0, 1, 2].reduce(
    (bits, channel) => (step.channels & (1 << channel) ? bits : bits | (0xff << (8 * channel))),
    keepsAlpha ? ALPHA : 0,
  );
}

/** Whether an operation can work on the source's bytes as they are, or undefined if it can where they are opaque. */
function worksOnBytes({ step, premultiplied }: Pass): boolean | undefined {
  if (step.light === 'linear' && !kindOf(step).worksOnBytesInLinearLight) return false;
  if (!premultiplied) return true;
  if (isTransparentOutside(step.edge)) return false;
  return step.alpha === 'opaque' || undefined;
}

function* fillRows(pass: Pass, target: Band): Generator<number, void> {
  const { step, source, heap, kernels, left, width } = pass;
  const areas = computedAreas(step, source);
  const firstRow = outputArea(step, source).top + target.top;
  const windowOf = rowsRead(step, source.height);
  const kept = keptBits(pass);
  const forced = step.alpha === 'opaque' ? ALPHA : 0;
  const always = worksOnBytes(pass);
  // The source's row, with the transparent ground that a grown result has around it.
  const original = heap.allocate(BYTES * Math.max(width, source.width));
  const originalStart = original + BYTES * Math.max(-left, 0);
  const underResult = originalStart + BYTES * left;
  const mark = heap.used;
  const opacity = new Map<number, boolean>();
  const borders = new Set(areas.flatMap(({ top, bottom }) => [top, bottom]));
  let spans: Sides[] = [];
  let isWhole = false;
  let nextToScan = -Infinity;
  let lastTranslucent = -Infinity;
  let rows: Rows | undefined;
  let onBytes = false;

  for (let done = 0; BYTES * width * done < target.data.length; yield ++done) {
    const y = firstRow + done;
    const start = BYTES * (width * done - left);
    if (!done || borders.has(y)) {
      spans = areas.filter(({ top, bottom }) => y >= top && y < bottom);
      isWhole = spans.some((span) => span.right - span.left === width);
    }
    if (!isWhole || kept) {
      if (y >= 0 && y < source.height) heap.u8.set(pass.sourceRow(y), originalStart);
      else heap.u8.fill(0, original, original + BYTES * width);
    }
    if (!isWhole) target.data.set(heap.bytes(underResult, BYTES * width), start + BYTES * left);
    if (!spans.length) {
      rows = undefined;
      continue;
    }

    // A row's path depends on the rows that it reads and on nothing else, so bands cannot change a byte.
    const { first: from, last: to } = windowOf(y);
    for (nextToScan = Math.max(nextToScan, from); always === undefined && nextToScan <= to; nextToScan++) {
      const row = edgeIndex(nextToScan, source.height, step.edge);
      if (!opacity.has(row)) {
        opacity.set(row, pass.isOpaque(row));
        if (nextToScan < to) yield done;
      }
      if (!opacity.get(row)) lastTranslucent = nextToScan;
    }
    const canUseBytes = always ?? lastTranslucent < from;
    if (!rows || onBytes !== canUseBytes) {
      heap.used = mark;
      rows = kindOf(step).start(pass, step, y, (onBytes = canUseBytes));
    }

    let row: number;
    while (!(row = rows.next().value!)) yield done;
    if (kept || forced) kernels.merge(row, underResult, width, kept, forced);
    for (const span of spans) {
      target.data.set(
        heap.bytes(row + BYTES * (span.left - left), BYTES * (span.right - span.left)),
        start + BYTES * span.left,
      );
    }
  }
}

/**
 * Fills the rows of a step's result that `target` holds, from a `source` that holds the rows they
 * need. It yields how many are finished after each row, and every few milliseconds within a slow one.
 * Runs may be interleaved, and `return()` cancels one.
 */
export function* runStep(step: Step, source: Band, target: Band): Generator<number, void> {
  const heap = takeWorkspace();
  const mark = heap.used;
  try {
    const alpha = kindOf(step).alpha(step);
    yield* fillRows(
      new Pass({ step, source, heap, area: outputArea(step, source), reach: reach(step), alpha }),
      target,
    );
  } finally {
    heap.used = mark;
    releaseWorkspace(heap);
  }
}

function allocate(bytes: number): Uint8ClampedArray {
  try {
    return new Uint8ClampedArray(bytes);
  } catch (cause) {
    throw outOfMemory(cause);
  }
}

/** Runs steps one after another, at once. `into` must be large enough for the result, and lie apart from the source. */
export function runSteps(steps: readonly Step[], source: Pixels, into?: Uint8ClampedArray): Pixels {
  let { data, width, height } = source;
  if (!steps.length) {
    const copy = into?.subarray(0, data.length) ?? allocate(data.length);
    copy.set(data);
    data = copy;
  }
  // Steps write to two buffers in turn.
  const buffers: Uint8ClampedArray[] = [];
  for (const [i, step] of steps.entries()) {
    const band = { data, width, height, top: 0 };
    ({ width, height } = outputSize(step, band));
    const bytes = BYTES * width * height;
    if (buffers[i % 2]?.length !== bytes) buffers[i % 2] = (i === steps.length - 1 && into) || allocate(bytes);
    data = (i === steps.length - 1 && into) || buffers[i % 2];
    if (data.length > bytes) data = data.subarray(0, bytes);
    const run = runStep(step, band, { data, width, height, top: 0 });
    while (!run.next().done);
  }
  return { data, width, height };
}
