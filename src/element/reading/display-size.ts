// The resolution that `resolution="display"` asks for.

import { scaleSize, type Size } from '../../base/pixels.js';
import { settings } from '../../base/settings.js';
import type { EffectRequest } from '../../lifecycle/effect-request.js';
import type { Box } from '../../lifecycle/look.js';
import { madeSize, type Resolution } from '../../lifecycle/resolution.js';
import type { Source } from '../../sources/source.js';
import { inCssPixels } from '../layout/intrinsic-size.js';

/** Under `object-fit: cover`, a picture of another shape reaches far outside its box. It may have this many times the box's pixels. */
const MOST_BOXES = 4;

/** A resolution with this many times the pixels each way, rounded to whole ones. */
export function scaleResolution(resolution: Resolution, factor: number): Resolution {
  return { ...resolution, size: scaleSize(resolution.size, factor), scale: resolution.scale * factor };
}

/** The CSS pixels that a picture covers in a box. Undefined where `object-fit` leaves it at its natural size. */
export function fittedSize(natural: Size, { size, objectFit }: Box): Size | undefined {
  const ratios = [size.width / natural.width, size.height / natural.height];
  const containing = Math.min(...ratios);
  if (objectFit === 'none' || (objectFit === 'scale-down' && containing > 1)) return undefined;
  if (objectFit === 'fill') return size;
  const factor = objectFit === 'cover' ? Math.max(...ratios) : containing;
  return { width: natural.width * factor, height: natural.height * factor };
}

/** The device pixels that a file covers in a box. `natural` is its size in CSS pixels. */
function resolutionInBox(file: Size, natural: Size, box: Box): Resolution {
  const fitted = fittedSize(natural, box);
  // Where the picture is not scaled, a pixel of the canvas is a CSS pixel, whatever the screen.
  if (!fitted) return scaleResolution({ size: natural, scale: 1, from: 'box' }, 1);
  // A pixel more each way leaves room for rounding up.
  const ratioFor = (pixels: number): number => Math.sqrt(pixels / ((fitted.width + 1) * (fitted.height + 1)));
  const mostOfBox = MOST_BOXES * box.size.width * box.size.height * box.pixelRatio ** 2;
  const reachesFar = fitted.width * fitted.height * box.pixelRatio ** 2 > mostOfBox;
  const wanted = Math.min(box.pixelRatio, ratioFor(settings.maxPixels));
  const capped = reachesFar ? Math.min(wanted, ratioFor(mostOfBox)) : wanted;
  const ofFile = file.width / fitted.width;
  // The cap never costs pixels that the file has.
  if (capped < ofFile && ofFile < wanted) return { size: file, scale: ofFile, from: 'box' };
  return scaleResolution({ size: fitted, scale: 1, from: 'box' }, ofFile < wanted ? capped : wanted);
}

/** The same for a source under an effect, whose geometry may make another picture of it. */
export function displayResolution(
  effect: EffectRequest,
  { size: file, isVector }: Pick<Source, 'size' | 'isVector'>,
  natural: Size,
  box: Box,
): Resolution {
  const made = madeSize(effect, file);
  const resolution = made
    ? resolutionInBox(made, inCssPixels(made, file, natural), box)
    : resolutionInBox(file, natural, box);
  return { ...resolution, file, made, decoding: isVector ? 'vector' : 'halved' };
}
