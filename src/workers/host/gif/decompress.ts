import { lzw } from 'gifuct-js/src/lzw.js';
import { throwUndecodable } from '../../undecodable.js';
import type { GifFrame } from './read-blocks.js';

const MOST_CODE_BITS = 12;

function joinSubBlocks(subBlocks: Uint8Array): Uint8Array {
  const codes = new Uint8Array(subBlocks.length);
  let length = 0;
  for (let at = 0; subBlocks[at]; at += 1 + subBlocks[at]) {
    codes.set(subBlocks.subarray(at + 1, at + 1 + subBlocks[at]), length);
    length += subBlocks[at];
  }
  return codes.subarray(0, length);
}

/**
 * How many pixels the codes hold, up to `mostPixels`. It throws at a code that is not in the table.
 * The library checks neither: it makes up the pixels that are missing, and such a code can make it loop for ever.
 */
function countPixels(codes: Uint8Array, minCodeSize: number, mostPixels: number): number {
  const clearCode = 1 << minCodeSize;
  const endCode = clearCode + 1;
  /** The number of pixels that each code stands for. */
  const lengths = new Uint16Array(1 << MOST_CODE_BITS).fill(1);
  let lastCode = endCode;
  let pixels = 0;
  for (let bit = 0; pixels < mostPixels;) {
    const bits = Math.min(32 - Math.clz32(lastCode), MOST_CODE_BITS);
    const at = bit >>> 3;
    const code = ((codes[at] | (codes[at + 1] << 8) | (codes[at + 2] << 16)) >> (bit & 7)) & ((1 << bits) - 1);
    bit += bits;
    if (code === endCode || bit > 8 * codes.length) return pixels;
    if (code > lastCode) throwUndecodable();
    if (code === clearCode) {
      lastCode = endCode;
    } else {
      pixels += lengths[code];
      // Each code adds one that is a pixel longer. A full table takes no more, as the array ignores the write.
      lengths[++lastCode] = lengths[code] + 1;
    }
  }
  return mostPixels;
}

/** A frame's codes, and how many pixels they hold. It throws where they cannot be read. */
export function checkCodes(frame: GifFrame, mostPixels = Infinity): { codes: Uint8Array; pixels: number } {
  const { subBlocks, minCodeSize, width, height } = frame;
  // The format allows no others, and the library would read them otherwise than `countPixels` does.
  if (minCodeSize < 2 || minCodeSize > 8) throwUndecodable();
  const codes = joinSubBlocks(subBlocks);
  return { codes, pixels: countPixels(codes, minCodeSize, Math.min(width * height, mostPixels)) };
}

/** The palette indexes that a frame holds, in the file's order. They may be fewer than its size says. */
export function decompress(frame: GifFrame, mostPixels: number): number[] {
  const { codes, pixels } = checkCodes(frame, mostPixels);
  return lzw(frame.minCodeSize, codes, pixels);
}
