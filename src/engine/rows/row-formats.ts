// How the pixels of a row lie in a workspace. Some formats have the same size, so compare formats and never sizes.

export interface RowFormat<Name extends string = string> {
  /** Gives each format a type of its own, so that a function can say which ones it takes. */
  readonly name: Name;
  /** The bytes of one pixel. */
  readonly size: number;
}

/** The pixels of a row from `from` up to `to`. */
export interface Run {
  readonly from: number;
  readonly to: number;
}

/** RGBA, a byte each, not premultiplied. */
export const BYTES: RowFormat<'bytes'> = { name: 'bytes', size: 4 };
/** Four 32-bit weighted sums of `BYTES`. */
export const BYTE_SUMS: RowFormat<'byte-sums'> = { name: 'byte-sums', size: 16 };

/** 64 × the level of each colour, in 16 bits. There is no alpha. */
export const WORDS: RowFormat<'words'> = { name: 'words', size: 6 };

/** For each colour, the pixel's value and a neighbour's, in 16 bits each. There is no alpha. */
export const PAIRS: RowFormat<'pairs'> = { name: 'pairs', size: 12 };
/** Three 32-bit weighted sums of `PAIRS`. */
export const PAIR_SUMS: RowFormat<'pair-sums'> = { name: 'pair-sums', size: 12 };

/** Four float32: each colour's level × alpha, and then 255 × alpha. Colour that is not premultiplied is × 255. */
export const FLOATS: RowFormat<'floats'> = { name: 'floats', size: 16 };
/** The same in float64. */
export const DOUBLES: RowFormat<'doubles'> = { name: 'doubles', size: 32 };

/** The values of `FLOATS` in 16 bits: four lower bytes, then four upper bytes. A pixel sums as two of `BYTES`. */
export const SPLIT: RowFormat<'split'> = { name: 'split', size: 8 };
/** Eight 32-bit weighted sums of `SPLIT`. */
export const SPLIT_SUMS: RowFormat<'split-sums'> = { name: 'split-sums', size: 32 };

/** The values of `FLOATS` as 16-bit whole numbers that sort in the same order. */
export const KEYS: RowFormat<'keys'> = { name: 'keys', size: 8 };

/** One float32: a mask's strength, from 0 to 1. */
export const STRENGTHS: RowFormat<'strengths'> = { name: 'strengths', size: 4 };

/** The floating-point formats. Bytes are widened to them, and narrowed from them. */
export type WideFormat = typeof FLOATS | typeof DOUBLES;

/** The formats in which the source can be read, and whose rows can be weighed and summed. */
export type SourceFormat = typeof BYTES | typeof PAIRS | typeof SPLIT | WideFormat;

/** The alpha bits of a pixel of `BYTES` that is read as one 32-bit number. */
export const ALPHA_BITS = 0xff << 24;
