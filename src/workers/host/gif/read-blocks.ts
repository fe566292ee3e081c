// The blocks of a GIF, read in place and one at a time, so that memory does not grow with the number of frames.

import type { Size } from '../../../base/pixels.js';

const EXTENSION = 0x21;
const IMAGE = 0x2c;
const GRAPHIC_CONTROL = 0xf9;
const APPLICATION = 0xff;
const LOOP_APPLICATIONS = /NETSCAPE2\.0|ANIMEXTS1\.0/;

/** What a graphic control block says of the frame that follows it. */
interface Control {
  /** In ms. */
  delay: number;
  disposal: number;
  transparentIndex?: number;
}

export interface GifFrame extends Control, Size {
  x: number;
  y: number;
  isInterlaced: boolean;
  /** Red, green and blue for each index. */
  palette: Uint8Array;
  minCodeSize: number;
  /** The LZW codes, in sub-blocks that each start with their length. */
  subBlocks: Uint8Array;
  /** How often the file plays after the first time, if a block before this frame says so. */
  repetitions: number | undefined;
  /** Where the next frame's blocks start in the file. */
  end: number;
}

const wordAt = (file: Uint8Array, at: number): number => file[at] | (file[at + 1] << 8);

const sizeAt = (file: Uint8Array, at: number): Size => ({ width: wordAt(file, at), height: wordAt(file, at + 2) });

/** It is empty where the flags say that there is none. */
function paletteAt(file: Uint8Array, at: number, flags: number): Uint8Array {
  return file.subarray(at, flags & 0x80 ? at + (6 << (flags & 7)) : at);
}

/** The position after a row of sub-blocks. It is past the end of a file that ends within them. */
function skipSubBlocks(file: Uint8Array, at: number): number {
  while (file[at]) at += 1 + file[at];
  return at + 1;
}

/**
 * The frame whose blocks start at `at`, by default the first. There is none where the file ends, be it early,
 * or goes on with a block that makes no sense.
 */
export function readFrame(file: Uint8Array, at?: number): GifFrame | undefined {
  const globalPalette = paletteAt(file, 13, file[10]);
  let control: Control = { delay: 0, disposal: 0 };
  let repetitions: number | undefined;
  for (at ??= 13 + globalPalette.length; file[at] === EXTENSION; at = skipSubBlocks(file, at + 2)) {
    if (file[at + 1] === GRAPHIC_CONTROL) control = readControl(file.subarray(at));
    if (file[at + 1] === APPLICATION) repetitions = readRepetitions(file.subarray(at)) ?? repetitions;
  }
  if (file[at] !== IMAGE) return undefined;

  const flags = file[at + 9];
  const localPalette = paletteAt(file, at + 10, flags);
  const start = at + 11 + localPalette.length;
  const end = skipSubBlocks(file, start);
  if (end > file.length) return undefined;
  return {
    ...control,
    x: wordAt(file, at + 1),
    y: wordAt(file, at + 3),
    ...sizeAt(file, at + 5),
    isInterlaced: (flags & 0x40) > 0,
    palette: localPalette.length ? localPalette : globalPalette,
    minCodeSize: file[start - 1],
    subBlocks: file.subarray(start, end),
    repetitions,
    end,
  };
}

function readControl(block: Uint8Array): Control {
  const flags = block[3];
  return {
    delay: 10 * wordAt(block, 4),
    disposal: (flags >> 2) & 7,
    transparentIndex: flags & 1 ? block[6] : undefined,
  };
}

/** Nothing for an application block that holds no loop count. */
function readRepetitions(block: Uint8Array): number | undefined {
  const isLoopCount = LOOP_APPLICATIONS.test(String.fromCharCode(...block.subarray(3, 14))) && block[15] === 1;
  return isLoopCount ? wordAt(block, 16) || Infinity : undefined;
}

export function readScreenSize(file: Uint8Array): Size {
  return sizeAt(file, 6);
}
