import { sameSize, type Size } from '../base/pixels.js';
import { settings } from '../base/settings.js';

/** The pixels that a picture is filtered at, and how many of them a length of the effect counts for. */
export interface Resolution {
  size: Size;
  scale: number;
}

export function sameResolution(a: Resolution, b: Resolution): boolean {
  return a.scale === b.scale && sameSize(a.size, b.size);
}

export function resized({ size, scale }: Resolution, factor: number): Resolution {
  const side = (length: number): number => Math.max(1, Math.round(length * factor));
  return { size: { width: side(size.width), height: side(size.height) }, scale: scale * factor };
}

/** The device pixels that a picture of this natural size covers in a box, under an `object-fit`. */
export function displayResolution(natural: Size, box: Size, objectFit: string, pixelRatio: number): Resolution {
  const ratios = [box.width / natural.width, box.height / natural.height];
  const contained = Math.min(...ratios);
  // Where the picture is not scaled, a pixel of the canvas is a CSS pixel, whatever the screen.
  if (objectFit === 'none' || (objectFit === 'scale-down' && contained > 1))
    return resized({ size: natural, scale: 1 }, 1);
  const factor = objectFit === 'cover' ? Math.max(...ratios) : contained;
  const size = objectFit === 'fill' ? box : { width: natural.width * factor, height: natural.height * factor };
  return resized(
    { size, scale: 1 },
    Math.min(pixelRatio, Math.sqrt(settings.maxPixels / ((size.width + 1) * (size.height + 1)))),
  );
}
