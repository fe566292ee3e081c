import { scaleSize, type Size } from '../base/pixels.js';

/** What a replaced element gets where nothing gives it a size. */
export const DEFAULT_SIZE: Size = { width: 300, height: 150 };

const PIXELS_PER: Partial<Record<string, number>> = {
  '': 1,
  px: 1,
  pt: 4 / 3,
  pc: 16,
  em: 16,
  in: 96,
  cm: 96 / 2.54,
  mm: 96 / 25.4,
};

function readAttribute(tag: string, name: string): string {
  return new RegExp(`\\s${name}\\s*=\\s*["']([^"']*)`).exec(tag)?.[1].trim() ?? '';
}

/** A length in pixels. It is 0 or NaN where it is missing or relative. */
function readPixels(length: string): number {
  const unit = length.replace(/^[\d.+]+(e\d+)?/, '');
  return parseFloat(length) * (PIXELS_PER[unit] ?? 0);
}

/** The pixels for one unit of the `viewBox`: from the side that is given, else so that it fits the default size. */
function scaleOf(viewBox: Size, { width, height }: Size): number {
  if (width > 0) return width / viewBox.width;
  if (height > 0) return height / viewBox.height;
  return Math.min(DEFAULT_SIZE.width / viewBox.width, DEFAULT_SIZE.height / viewBox.height);
}

/**
 * The size of an SVG whose root tag has a `viewBox` and lacks a side. CSS takes the missing side
 * from the ratio, but each browser reports something else as the image's natural size.
 */
export function impliedSvgSize(rootTag: string): Size | undefined {
  const given = {
    width: readPixels(readAttribute(rootTag, 'width')),
    height: readPixels(readAttribute(rootTag, 'height')),
  };
  const viewBoxNumbers = readAttribute(rootTag, 'viewBox').split(/[\s,]+/);
  const viewBox = { width: Number(viewBoxNumbers[2]), height: Number(viewBoxNumbers[3]) };
  const hasBothSides = ({ width, height }: Size): boolean => width > 0 && height > 0;
  if (!hasBothSides(viewBox) || hasBothSides(given)) return undefined;

  const scale = scaleOf(viewBox, given);
  if (!Number.isFinite((viewBox.width + viewBox.height) * scale)) return undefined;
  return scaleSize(viewBox, scale);
}
