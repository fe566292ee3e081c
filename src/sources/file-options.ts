// The arguments of `toBlob()`, in both forms.

import { longerSide, type Size } from '../base/pixels.js';
import { warnOfKeys, warnOnce } from '../base/warn.js';
import { throwInvalid } from '../effects/parse/errors.js';
import { readColour } from '../effects/parse/read-colour.js';
import { isBlank, readNumber } from '../effects/parse/read-number.js';
import { fitInto } from '../engine/plan/shapes.js';
import { halvingFor } from '../engine/plan/zoom.js';
import type { Step } from '../engine/step.js';
import type { FileOutput } from '../workers/messages.js';

/** How `toBlob()` saves a picture. */
export interface SaveOptions {
  /** `image/png`, the default, `image/jpeg`, or another type that this browser can write. */
  type?: string | null | undefined;
  /** From 0 to 1, for a type with losses. The default is 0.92, and 0.8 for WebP. */
  quality?: number | null | undefined;
  /** The picture is reduced until its longer side has at most this many pixels. */
  maxSide?: number | null | undefined;
  /** The most bytes in the file. The quality falls first, as far as 0.5, and then the size. */
  maxBytes?: number | null | undefined;
  /** A CSS colour to put under the picture. For JPEG the default is white. */
  background?: string | null | undefined;
  signal?: AbortSignal | null | undefined;
}

/** Those options, checked. */
export interface Saving {
  readonly file: FileOutput;
  readonly maxSide: number;
}

/**
 * Reads the arguments of `toBlob()` as a canvas does. The worker encodes with `convertToBlob()`, where
 * Chromium's default is the top quality, and a quality that is no number is converted to one.
 */
export function toFileOptions(type: unknown, quality: unknown): FileOutput {
  const mediaType = String(type).toLowerCase();
  const isValid = typeof quality === 'number' && quality >= 0 && quality <= 1;
  return { type: mediaType, quality: isValid ? quality : mediaType === 'image/webp' ? 0.8 : 0.92 };
}

/** A `String` object is a type, as for a canvas. */
export function isSaveOptions(value: unknown): value is SaveOptions {
  return typeof value === 'object' && value !== null && !(value instanceof String);
}

function readLimit(name: string, value: unknown): number {
  return isBlank(value) || value === Infinity
    ? Infinity
    : Math.floor(readNumber(name, value, { min: 1, max: Infinity }));
}

function readBackground(value: unknown): string {
  if (typeof value !== 'string') throwInvalid('background', value, 'text, such as "white"');
  return `rgba(${readColour('background', value.trim()).join()})`;
}

/** @throws {PictureError} `invalid-effect` for a value that cannot be. */
export function readSaving(options: SaveOptions): Saving {
  warnOfKeys('the options of toBlob()', options, ['type', 'quality', 'maxSide', 'maxBytes', 'background', 'signal']);
  const { type, quality } = toFileOptions(
    isBlank(options.type) ? 'image/png' : String(options.type).trim(),
    options.quality,
  );
  if (!isBlank(options.quality) && options.quality !== quality) {
    warnOnce('quality is a number from 0 to 1. toBlob() takes its default for anything else.');
  }
  const background = isBlank(options.background) ? [] : [readBackground(options.background)];
  if (type === 'image/jpeg') background.push('white');
  return {
    file: { type, quality, needsType: true, maxBytes: readLimit('maxBytes', options.maxBytes), background },
    maxSide: readLimit('maxSide', options.maxSide),
  };
}

/** How a result of that size is saved. */
export function fileFor({ file, maxSide }: Saving, result: Size): FileOutput {
  return { ...file, size: fitInto(result, { width: maxSide, height: maxSide }, 'scale-down').size };
}

/** The zoom at which a JPEG can be decoded and filtered, for a file that looks the same. Other files gain nothing by one. */
export function savingZoom({ maxSide }: Saving, result: Size, steps: readonly Step[] = []): number {
  return halvingFor(maxSide / longerSide(result), steps);
}
