// An SVG's size, as an <img> lays it out. One that has only a ratio would fill its parent, and fits 300×150 here.

import { scaleSize, type Size } from '../../base/pixels.js';
import { isFirefox, isWebKit } from '../../workers/browser.js';
import { DEFAULT_SIZE, loadImage, sizeOfImage } from '../decode/image-element.js';
import { whileOnPage } from './on-page.js';
import { attributePattern, readAttribute, readViewBox, svgAddress } from './svg-markup.js';

const ENLARGEMENT = 32;

export function scaleToFit(size: Size, box: Size): number {
  return Math.min(box.width / size.width, box.height / size.height);
}

/** Whether two sides differ only by rounding. */
function isNear(a: Size, b: Size, side: keyof Size): boolean {
  return Math.abs(a[side] - b[side]) < 1;
}

function fitDefault(ratio: Size): Size {
  return scaleSize(ratio, scaleToFit(ratio, DEFAULT_SIZE));
}

/** The size of an SVG of which nothing else is known, by laying it out. */
export function measureSvg(image: HTMLImageElement): Size {
  const natural = sizeOfImage(image);
  // Chromium's natural size is always the one that is wanted, and Firefox's unless it has the default width.
  const mayDiffer = isWebKit() || (isFirefox() && natural.width === DEFAULT_SIZE.width);
  const box = mayDiffer && whileOnPage(image, '', (measured) => measured);
  if (!box || (isNear(natural, box, 'width') && isNear(natural, box, 'height'))) return natural;
  return box.width ? scaleSize(box, 1) : fitDefault(natural);
}

/**
 * The pixels of one of the root's sides, or 0 where it is missing or relative. The browser converts any unit,
 * on a square of that side. It gives NaN where that fails, as for an entity, or under a policy without `data:`.
 */
async function readSide(root: string, side: keyof Size, signal: AbortSignal): Promise<number> {
  const length = readAttribute(root, side);
  if (length.endsWith('%')) return 0;
  if (/^[\d.]*(px)?$/.test(length)) return parseFloat(length) || 0;
  // A natural size is in whole pixels, so the square is made larger.
  const enlarged = length.replace(/^[\d.]+/, (number) => String(Number(number) * ENLARGEMENT));
  const font = root.match(attributePattern('font-size|font-family|style'))?.join('') ?? '';
  const square = await loadImage(
    svgAddress(encodeURIComponent(`width="${enlarged}" height="${enlarged}"${font}/>`)),
    signal,
  );
  if (!square) return NaN;
  if (square.naturalWidth !== square.naturalHeight) return 0;
  return square.naturalWidth / (enlarged === length ? 1 : ENLARGEMENT);
}

/** The size of an SVG with this root tag. */
export async function sizeOfSvg(image: HTMLImageElement, root: string, signal: AbortSignal): Promise<Size> {
  const natural = sizeOfImage(image);
  // Chromium reports the size that it lays out, and fits a bare ratio into the default size itself.
  if (!isFirefox() && !isWebKit() && image.naturalWidth && image.naturalHeight) return natural;
  const viewBox = readViewBox(root);
  // For a side that is missing, a browser reports the default or, in WebKit, the `viewBox`.
  const mayStandIn = (side: keyof Size): boolean =>
    natural[side] === DEFAULT_SIZE[side] || (!!viewBox && isNear(natural, viewBox, side));
  if (!mayStandIn('width') && !mayStandIn('height')) return natural;

  const width = await readSide(root, 'width', signal);
  const height = await readSide(root, 'height', signal);
  if (Number.isNaN(width + height)) return measureSvg(image);
  if (width && height) return natural;
  if (!width && !height) return fitDefault(viewBox ?? natural);
  if (viewBox) return scaleSize(viewBox, width / viewBox.width || height / viewBox.height);
  return scaleSize({ width: width || natural.width, height: height || natural.height }, 1);
}
