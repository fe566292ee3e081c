// Drawing an SVG as an <img> of some size shows it. `drawImage` alone stretches it in Chromium and WebKit,
// ignores its fragment in WebKit, and knows no colour scheme.

import { neverAborted } from '../../base/abort.js';
import { type Area, scaleSize, type Size } from '../../base/pixels.js';
import { isFirefox, isWebKit } from '../../workers/browser.js';
import { drawImage, freshDataUrl, isReadable, loadImage, sizeOfImage } from '../decode/image-element.js';
import { whileOnPage } from './on-page.js';
import type { Display } from '../source.js';
import { readAttribute, readViewBox, svgAddress } from './svg-markup.js';
import { scaleToFit } from './svg-size.js';

/** The size to draw at, and what else the drawing depends on. */
export type View = Size & Display;

const ALIGNMENTS: Record<string, number> = { Min: 0, Mid: 0.5, Max: 1 };

function cssSize(view: View): Size {
  return scaleSize(view, 1 / (view.pixelRatio ?? 1));
}

function styleFor({ width, height }: Size, { colorScheme }: View): string {
  return `display:block;width:${width}px;height:${height}px;color-scheme:${colorScheme ?? 'normal'}`;
}

/**
 * Waits for the `data:` pictures within the SVGs that have loaded so far. WebKit up to 2.48 reports an SVG as loaded before
 * those are, and draws them blank. It reads `data:` addresses in order, so a later one has waited for one `depth` of them.
 */
export async function innerPicturesLoaded(depth: number): Promise<void> {
  if (!isWebKit()) return;
  for (let round = 0; round < depth; round++) await loadImage(freshDataUrl(svgAddress('/>')), neverAborted());
}

/**
 * An image of the view's size that holds a real `<img>` of this `data:` address, so that the browser lays
 * it out, away from the page. Nothing where the browser refuses that, or forbids reading it.
 */
export async function wrapSvg(address: string, view: View): Promise<HTMLImageElement | undefined> {
  const box = cssSize(view);
  const { width, height } = box;
  // WebKit reports a wrapper as loaded, and draws it blank, while another wrapper is still loading the same address.
  const ownAddress = isWebKit() ? freshDataUrl(address) : address;
  // It is escaped for an attribute, and then for the wrapper's own address.
  const src = ownAddress.replace(/["#%&<]/g, (sign) => `&%23${sign.charCodeAt(0)};`);
  // Firefox reports the wrapper as loaded without waiting for an <img>, but it does wait for an <image>.
  const wrapper = await loadImage(
    svgAddress(
      `width="${view.width}" height="${view.height}" viewBox="0 0 ${width} ${height}" preserveAspectRatio="none">` +
        `<image width="0" height="0" href="${src}"/><foreignObject width="${width}" height="${height}">` +
        `<img xmlns="http://www.w3.org/1999/xhtml" style="${styleFor(box, view)}" src="${src}"/></foreignObject></svg>`,
    ),
    neverAborted(),
  );
  // The wrapper holds the file, and that may hold pictures.
  await innerPicturesLoaded(2);
  return wrapper && isReadable(wrapper) ? wrapper : undefined;
}

/** Where an image goes in a box by its root's `preserveAspectRatio`. An unknown root is taken to have the default. */
function placeIn(box: Size, natural: Size, root: string | undefined): Area | undefined {
  const viewBox = root === undefined ? natural : readViewBox(root);
  const rule = readAttribute(root ?? '', 'preserveAspectRatio');
  if (!viewBox || rule.includes('none')) return undefined;
  const scaleIn = (size: Size): number =>
    rule.includes('slice') ? 1 / scaleToFit(size, viewBox) : scaleToFit(viewBox, size);
  const scale = scaleIn(box) / scaleIn(natural);
  const [width, height] = [natural.width * scale, natural.height * scale];
  const [across = 'Mid', down = 'Mid'] = rule.match(/Min|Mid|Max/g) ?? [];
  return { x: (box.width - width) * ALIGNMENTS[across], y: (box.height - height) * ALIGNMENTS[down], width, height };
}

/** Draws an SVG that cannot be wrapped, as its bytes are unknown or a security policy forbids `data:`. */
export function drawUnwrapped(image: HTMLImageElement, view: View, root: string | undefined): ImageBitmap {
  const natural = sizeOfImage(image);
  const isChromium = !isFirefox() && !isWebKit();
  const draw = (): ImageBitmap => drawImage(image, view, isChromium ? placeIn(view, natural, root) : undefined);
  // When an image that is in the document is drawn, Chromium uses its colour scheme, WebKit its layout size, and
  // Firefox neither.
  const isOtherShape =
    Math.abs(view.width * natural.height - view.height * natural.width) > natural.width + natural.height;
  const needsPage = isChromium
    ? view.colorScheme && !matchMedia(`(prefers-color-scheme:${view.colorScheme})`).matches
    : isWebKit() && (isOtherShape || image.src.includes('#'));
  return needsPage ? whileOnPage(image, styleFor(cssSize(view), view), draw) : draw();
}
