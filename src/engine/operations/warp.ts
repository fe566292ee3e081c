// A warp is made in strips of rows, tile by tile. For each tile, the box of the source that it reads is copied and
// widened to floats, which stay in the cache. The strips are the same for every band.

import { clamp } from '../numbers.js';
import { intersect, sidesOf, sizeOf } from '../plan/shapes.js';
import type { Pass } from '../rows/pass.js';
import { BYTES, FLOATS } from '../rows/row-formats.js';
import { PAUSE, type Rows } from '../rows/row-stream.js';
import type { OperationOf, Sides } from '../step.js';

const TILE_WIDTH = 192;
const STRIP_HEIGHT = 48;
/** A tile that reads more than this is halved. */
const MOST_BOX_PIXELS = 2 ** 15;
/** The taps of a sample along an axis. A box goes no further outside the source, where all is alike. */
const TAPS = 4;

/** Where a pixel of the result samples the source: at (u ÷ w, v ÷ w), with the source's pixels at whole numbers. */
type Mapping = (x: number, y: number) => [u: number, v: number, w: number];

function mappingOf({ matrix, size }: OperationOf<'warp'>, { source }: Pass): Mapping {
  return (x, y) => {
    const [across, down] = [(x + 0.5) / size.width, (y + 0.5) / size.height];
    const term = (row: number): number => matrix[row] * across + matrix[row + 1] * down + matrix[row + 2];
    const w = term(6);
    return [term(0) * source.width - w / 2, term(3) * source.height - w / 2, w];
  };
}

/** The pixels of the source's plane that a tile reads. */
function boxOf({ left, top, right, bottom }: Sides, map: Mapping, { source }: Pass): Sides {
  const corners = [map(left, top), map(right - 1, top), map(left, bottom - 1), map(right - 1, bottom - 1)];
  const span = (axis: number, side: number): [start: number, end: number] => {
    const places = corners.map((corner) => clamp(Math.floor(corner[axis] / corner[2]), 1 - TAPS, side + 1));
    return [Math.min(...places) - 1, Math.max(...places) + TAPS];
  };
  const [[boxLeft, boxRight], [boxTop, boxBottom]] = [span(0, source.width), span(1, source.height)];
  return { left: boxLeft, top: boxTop, right: boxRight, bottom: boxBottom };
}

/** Copies a box of the source's plane to the address `to`, row after row. */
function copyBox({ source, workspace }: Pass, box: Sides, hasGround: boolean, to: number): void {
  const { width, height } = sizeOf(box);
  const { i32 } = workspace;
  const inside = intersect(box, sidesOf(source));
  const [before, length] = inside ? [inside.left - box.left, inside.right - inside.left] : [0, 0];
  if (hasGround && (length < width || box.top < 0 || box.bottom > source.height)) {
    i32.fill(0, to / 4, to / 4 + width * height);
  }
  for (let y = box.top, at = to / 4 + before; y < box.bottom && inside; y++, at += width) {
    const row = clamp(y, 0, source.height - 1);
    if (hasGround && row !== y) continue;
    source.copy(row, BYTES.size * at, inside.left, length);
    if (hasGround || length === width) continue;
    i32.fill(i32[at], at - before, at).fill(i32[at + length - 1], at + length, at - before + width);
  }
}

function halves(tile: Sides): Sides[] {
  const { width, height } = sizeOf(tile);
  const [x, y] = [tile.left + (width >> 1), tile.top + (height >> 1)];
  return width >= height
    ? [
        { ...tile, right: x },
        { ...tile, left: x },
      ]
    : [
        { ...tile, bottom: y },
        { ...tile, top: y },
      ];
}

export function* warp(pass: Pass, operation: OperationOf<'warp'>, y: number): Rows {
  const { kernels, width } = pass;
  const map = mappingOf(operation, pass);
  const widen = pass.widener(FLOATS);
  const bytes = pass.allocateRow(BYTES, MOST_BOX_PIXELS);
  const floats = pass.allocateRow(FLOATS, MOST_BOX_PIXELS);
  const samples = pass.allocateRow(FLOATS, TILE_WIDTH);
  // The kernels write up to three pixels past a tile, so tiles go from left to right.
  const stripWidth = width + 3;
  const strip = pass.allocateRow(BYTES, stripWidth * STRIP_HEIGHT);
  const addressOf = (x: number, row: number): number => strip + BYTES.size * (stripWidth * (row % STRIP_HEIGHT) + x);

  function fillTile(tile: Sides): void {
    const box = boxOf(tile, map, pass);
    const size = sizeOf(box);
    if (size.width * size.height > MOST_BOX_PIXELS) return halves(tile).forEach(fillTile);
    copyBox(pass, box, operation.hasGround, bytes);
    widen(floats, bytes, size.width * size.height);
    const length = tile.right - tile.left;
    for (let row = tile.top; row < tile.bottom; row++) {
      const [u, v, w] = map(tile.left, row);
      const [nextU, nextV, nextW] = map(tile.left + 1, row);
      // Counted from the box's corner, places are small enough for float32.
      const growth = nextW / w - 1;
      const [uStep, vStep] = [(nextU - u) / w - box.left * growth, (nextV - v) / w - box.top * growth];
      kernels.sampleCubic(
        samples,
        floats,
        size.width,
        size.height,
        length,
        u / w - box.left,
        v / w - box.top,
        uStep,
        vStep,
        growth,
      );
      pass.narrow(FLOATS, samples, 1, 0, addressOf(tile.left, row), [{ from: 0, to: length }]);
    }
  }

  for (;;) {
    const top = y - (y % STRIP_HEIGHT);
    const bottom = Math.min(top + STRIP_HEIGHT, operation.size.height);
    for (let left = 0; left < width; left += TILE_WIDTH) {
      fillTile({ left, top, right: Math.min(left + TILE_WIDTH, width), bottom });
      yield PAUSE;
    }
    for (; y < bottom; y++) yield addressOf(0, y);
  }
}
