import type { Size } from '../base/pixels.js';

export interface Sizes {
  /** The source's size in CSS pixels and in its own, once it is loaded. */
  natural: Size | undefined;
  file: Size | undefined;
  /** The result on the canvas, and whether it is the one that is asked for. */
  shown: Size | undefined;
  isReady: boolean;
  /** Whether the result's size comes from the layout, and so must not feed back into it. */
  followsLayout: boolean;
}

/** The size that the element has of itself. Until the next source is known, the last one keeps its place. */
export function intrinsicSize(
  before: Size | undefined,
  { natural, file, shown, isReady, followsLayout }: Sizes,
): Size | undefined {
  if (natural && (!shown || followsLayout)) return natural;
  if (!shown || !isReady) return shown && before;
  const density = natural && file ? file.width / natural.width : 1;
  return { width: shown.width / density, height: shown.height / density };
}

/** The size that the browser gives a file which it chose. After a reload it may still know an older file, of another shape. */
export function shapedLike(chosen: Size | undefined, file: Size): Size {
  if (!chosen) return file;
  const height = (chosen.width * file.height) / file.width;
  // Each side of the chosen size was rounded.
  return Math.abs(height - chosen.height) <= 1 + file.height / file.width
    ? chosen
    : { width: chosen.width, height: Math.round(height) };
}
