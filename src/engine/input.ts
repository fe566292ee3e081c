import type { Pixels } from '../base/pixels.js';

/** A .cube table. */
export interface ColourTable {
  readonly dimensions: 1 | 3;
  /** The entries along each axis: 2 or more. */
  readonly size: number;
  /** For red, green and blue, the input that the first entry stands for. Inputs and values count 1 for level 255. */
  readonly domainMin: readonly number[];
  /** The same for the last entry. Each is above its minimum. */
  readonly domainMax: readonly number[];
  /** Four numbers to an entry: red, green, blue and 0. In three dimensions, red changes fastest. */
  readonly values: Float32Array;
  /** A table of one dimension that comes before one of three. Its values, unrounded and unclipped, are that one's inputs. */
  readonly shaper?: ColourTable;
}

/** What a step reads besides its source: the picture of a mask or an overlay, or a colour table, in one of the forms that it has before and after loading. */
export type Input =
  /** As an effect names it, in `url()`. The address may be relative. */
  | { is: 'address'; address: string }
  /** As a script gave it: anything for a picture, and the file's text for a table. */
  | { is: 'given'; value: unknown }
  /** In a worker's task: the task's input with this index. */
  | { is: 'index'; index: number }
  /** Ready to be read. The engine takes only this. */
  | { is: 'ready'; content: Pixels | ColourTable };

export function contentOf(input: Input): Pixels | ColourTable {
  if (input.is !== 'ready') throw new Error('A mask or table has reached the engine without being loaded.');
  return input.content;
}
