import type { Size } from '../base/pixels.js';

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

/**
 * The size of an SVG whose root tag has a `viewBox` and lacks a side. CSS takes the missing side
 * from the ratio, but each browser reports something else as the image's natural size.
 */
export function impliedSvgSize(rootTag: string): Size | undefined {
  const read = (name: string): string => new RegExp(`\\s${name}\\s*=\\s*["']([^"']*)`).exec(rootTag)?.[1].trim() ?? '';
  const [width, height] = ['width', 'height']
    .map(read)
    .map((text) => parseFloat(text) * (PIXELS_PER[text.replace(/^[\d.+]+(e\d+)?/, '')] ?? 0));
  const [, , across, down] = read('viewBox')
    .split(/[\s,]+/)
    .map(Number);
  if (!(across > 0 && down > 0) || (width > 0 && height > 0)) return undefined;
  const scale =
    width > 0
      ? width / across
      : height > 0
        ? height / down
        : Math.min(DEFAULT_SIZE.width / across, DEFAULT_SIZE.height / down);
  const side = (length: number): number => Math.max(1, Math.round(length * scale));
  return Number.isFinite((across + down) * scale) ? { width: side(across), height: side(down) } : undefined;
}
