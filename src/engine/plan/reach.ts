// How far the kinds of step reach, and which rows they read. The table in kinds.ts picks one of each for a kind.

import type { OperationOf, Sides, Step } from '../step.js';
import { gaussianMargin } from './gaussian-sampling.js';
import { gaussianRadius } from './gaussian-weights.js';
import { ladder } from './ladder.js';
import { lanczosAxis } from './lanczos.js';

/** Gives the first and last row that are read for row `y` of the source's plane. They may lie past its edges. */
export type RowsRead = (y: number) => { first: number; last: number };

export function onAllSides(distance: number): Sides {
  const pixels = Math.ceil(distance);
  return { left: pixels, top: pixels, right: pixels, bottom: pixels };
}

export function radiusReach({ radius }: { radius: number }): Sides {
  return onAllSides(radius);
}

export function gaussianReach({ sigma }: { sigma: number }): Sides {
  return onAllSides(gaussianRadius(sigma));
}

/** The anchor is at floor(size / 2), so an even kernel reaches further left and up. */
export function kernelReach({ width, height }: OperationOf<'kernel'>): Sides {
  return { left: width >> 1, top: height >> 1, right: (width - 1) >> 1, bottom: (height - 1) >> 1 };
}

export function rowsInReach(_operation: unknown, { reach }: { reach: Sides }): RowsRead {
  return (y) => ({ first: y - reach.top, last: y + reach.bottom });
}

function rowsAround(margin: number): RowsRead {
  return (y) => ({ first: y - margin, last: y + margin });
}

export function gaussianRows({ sigma }: { sigma: number }): RowsRead {
  return rowsAround(gaussianMargin(sigma));
}

export function progressiveRows({ sigma }: OperationOf<'progressive'>, { light }: { light: Step['light'] }): RowsRead {
  return rowsAround(ladder(sigma, light).margin);
}

/** Even with a radius of 0, its running sums subtract the row above. */
export function guidedRows(_operation: unknown, { reach }: { reach: Sides }): RowsRead {
  return rowsAround(reach.top || 1);
}

/** How far a shadow stands out on each side, which is what `grow` adds. It reads as far on the opposite side. */
export function shadowGrowth({ x, y, sigma }: OperationOf<'shadow'>): Sides {
  const towards = (offset: number): number => Math.max(gaussianRadius(sigma) + Math.ceil(offset), 0);
  return { left: towards(-x), top: towards(-y), right: towards(x), bottom: towards(y) };
}

export function shadowRows({ y: offset, sigma }: OperationOf<'shadow'>): RowsRead {
  const margin = gaussianMargin(sigma);
  const down = Math.floor(offset);
  return (y) => ({ first: y - Math.max(down + 1 + margin, 0), last: y + Math.max(margin - down, 0) });
}

export function blockRows({ size }: OperationOf<'blocks'>, { height }: { height: number }): RowsRead {
  return (y) => {
    const first = y - (y % size);
    return { first, last: Math.min(first + size, height) - 1 };
  };
}

export function resizeRows(operation: OperationOf<'resize'>, { height }: { height: number }): RowsRead {
  const { first, count } = lanczosAxis(operation, 'height', height);
  return (y) => ({ first: first(y), last: first(y) + count - 1 });
}

export function allRows(_operation: unknown, { height }: { height: number }): RowsRead {
  return () => ({ first: 0, last: height - 1 });
}
