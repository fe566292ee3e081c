import { CELL_PLACES } from '../fixed-point.js';
import { type ColourTable, contentOf } from '../input.js';
import { clamp } from '../numbers.js';
import type { Pass } from '../rows/pass.js';
import { STRENGTHS } from '../rows/row-formats.js';
import type { Rows } from '../rows/row-stream.js';
import type { OperationOf } from '../step.js';
import { tone } from './tone.js';

/** A level's position on the axis of its channel is level × scale + offset. */
function axisOf({ size, domainMin, domainMax }: ColourTable, channel: number): { scale: number; offset: number } {
  // The bound keeps both finite as float32.
  const perUnit = Math.min((size - 1) / (domainMax[channel] - domainMin[channel]), 1e15);
  return { scale: perUnit / 255, offset: -domainMin[channel] * perUnit };
}

/** What a table of one dimension gives for a level. */
function valueOnLine(table: ColourTable, channel: number, level: number): number {
  const { scale, offset } = axisOf(table, channel);
  const position = clamp(level * scale + offset, 0, table.size - 1);
  const cell = Math.min(Math.floor(position), table.size - 2);
  const place = position - cell;
  return (1 - place) * table.values[4 * cell + channel] + place * table.values[4 * cell + 4 + channel];
}

/** A table of one dimension, as that of a `tone` step. */
function toneTable(table: ColourTable, amount: number): Uint8ClampedArray {
  return new Uint8ClampedArray(4 * 256).map((_, i) => {
    const level = i >> 2;
    const channel = i % 4;
    return channel === 3 ? 0 : level + amount * (255 * clamp(valueOnLine(table, channel, level), 0, 1) - level);
  });
}

/** For each colour in turn, `CELL_PLACES` × the position on the cube's axis that the shaper gives each level. */
function shapedPositions(cube: ColourTable, shaper: ColourTable): number[] {
  return Array.from({ length: 3 * 256 }, (_, i) => {
    const channel = i >> 8;
    const { scale, offset } = axisOf(cube, channel);
    const position = 255 * valueOnLine(shaper, channel, i % 256) * scale + offset;
    return clamp(Math.round(CELL_PLACES * position), 0, CELL_PLACES * (cube.size - 1) - 1);
  });
}

function* inCube(pass: Pass, table: ColourTable, amount: number, y: number): Rows {
  const { scratch, kernels, width, result } = pass;
  const axes = [0, 1, 2].flatMap((channel) => {
    const { scale, offset } = axisOf(table, channel);
    return [CELL_PLACES * scale, CELL_PLACES * offset];
  });
  const axesTable = scratch.table('f32', axes);
  const shaped = table.shaper ? scratch.table('i32', shapedPositions(table, table.shaper)) : 0;
  const values = pass.keptTable('f32', table.values);
  const zeros = pass.allocateRow(STRENGTHS);
  const { at } = pass.planeRows(1);
  for (; ; y++) {
    const row = at(y);
    kernels.lookUpInCube(result, row, axesTable, shaped, values, table.size, width);
    // With a scale of 0, every pixel's strength is the offset, `amount`.
    if (amount < 1) kernels.blend(result, row, result, zeros, width, 0, amount);
    yield result;
  }
}

export function lut(pass: Pass, { input, amount }: OperationOf<'lut'>, y: number): Rows {
  const table = contentOf(input) as ColourTable;
  if (table.dimensions === 3) return inCube(pass, table, amount, y);
  return tone(pass, { byLuma: false, table: toneTable(table, amount) }, y);
}
