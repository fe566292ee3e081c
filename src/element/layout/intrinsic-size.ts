// The size that the element has of itself, as an <img> has its picture's.

import type { Size } from '../../base/pixels.js';
import { followsBox } from '../../lifecycle/request.js';
import { openSourceOf, type State } from '../../lifecycle/state.js';
import { madeSize } from '../../lifecycle/resolution.js';

/**
 * The size that the element is laid out at. `before` is what this gave last, and `natural` the source's size in CSS
 * pixels, once it is open.
 */
export function intrinsicSize(before: Size | undefined, state: State, natural: Size | undefined): Size | undefined {
  const { shown, standIn, wanted } = state;
  const file = openSourceOf(state)?.size;
  if (!file || !natural) return shown ? (before ?? shown.size) : standIn?.size;
  // At `display` the result's size comes from the layout, and so must not feed back into it.
  if (!shown || followsBox(wanted)) {
    const made = madeSize(wanted.effect, file);
    return made ? inCssPixels(made, file, natural) : natural;
  }
  // An effect may crop or grow the picture, so the result's size counts, also in a drag.
  const { request } = shown;
  const countsFile = request === wanted || (request.source === wanted.source && !followsBox(request));
  // Any other result keeps its size until the wanted one replaces it.
  return countsFile ? inCssPixels(shown.size, file, natural) : (before ?? shown.size);
}

/** A size that counts the pixels of a file, which has the size `natural` in CSS pixels. */
export function inCssPixels({ width, height }: Size, file: Size, natural: Size): Size {
  const density = file.width / natural.width;
  return { width: width / density, height: height / density };
}

/**
 * A file's size in CSS pixels. `chosen` is what the browser gives a file that it chose from `srcset`.
 * After a reload the browser may still know an older file of another shape, and then only its width is taken.
 */
export function naturalSize(file: Size, chosen: Size | undefined): Size {
  if (!chosen) return file;
  const height = (chosen.width * file.height) / file.width;
  // Each side of the chosen size was rounded.
  const hasSameShape = Math.abs(height - chosen.height) <= 1 + file.height / file.width;
  return hasSameShape ? chosen : { width: chosen.width, height: Math.round(height) };
}

/** The box that an element will likely have with this picture. A side of `box` that is 0 waits for the picture. */
export function expectedBox(natural: Size, box: Size, room: number): Size {
  const ratio = natural.width / natural.height;
  const width = box.width || box.height * ratio || Math.min(natural.width, room);
  return { width, height: box.height || width / ratio };
}
