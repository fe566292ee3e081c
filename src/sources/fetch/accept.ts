// The Accept header of this browser's <img>. A server that chooses by it must give `fetch` the same file,
// and the HTTP cache shares a reply with `Vary: Accept` only between requests whose headers are equal.
// No browser tells its header, so this is a guess from the engine and from what it decodes.

import { isWebKit } from '../../workers/browser.js';

/** A black picture, and among the shortest JPEG XL files. WebKitGTK reads no file of under 14 bytes, so zeros follow it. */
const JPEG_XL = [255, 10, 255, 7, 8, 131, 4, 12, 0, 75, 32, 24, 0, 0, 0, 0];

const { userAgent = '', platform = '' } = globalThis.navigator ?? {};

/** False until the probe has ended. */
let decodesJpegXl = false;
let probe: Promise<unknown> | undefined;

async function probeJpegXl(): Promise<void> {
  if (typeof ImageDecoder !== 'undefined') {
    decodesJpegXl = await ImageDecoder.isTypeSupported('image/jxl');
  } else {
    (await createImageBitmap(new Blob([new Uint8Array(JPEG_XL)]))).close();
    decodesJpegXl = true;
  }
}

/** Resolves once `imageAccept` and `isImageType` know all the formats of this browser. */
export function probeFormats(): Promise<unknown> {
  return (probe ??= probeJpegXl().catch(() => {}));
}

export function imageAccept(): string {
  const jxl = decodesJpegXl ? 'image/jxl,' : '';
  const rest = 'image/png,image/svg+xml,image/*;q=0.8,*/*;q=0.5';
  if (isWebKit()) {
    // Safari gained HEIC together with JPEG XL.
    const heic = jxl && /^(Mac|iP)/.test(platform) ? 'image/heic,image/heic-sequence,' : '';
    return `image/webp,image/avif,${jxl}${heic}video/*;q=0.8,${rest}`;
  }
  if (Number(/Firefox\/(\d+)/.exec(userAgent)?.[1]) < 128) return 'image/avif,image/webp,*/*';
  if (userAgent.includes('Gecko/')) return `image/avif,${jxl}image/webp,${rest}`;
  return `${jxl}image/avif,image/webp,image/apng,image/svg+xml,image/*,*/*;q=0.8`;
}

/** Whether the browser takes a `<source>` with this `type`. */
export function isImageType(type: string): boolean {
  const essence = type.split(';')[0].trim().toLowerCase();
  return /^(image\/(jpe?g|a?png|gif|bmp|x-icon))?$/.test(essence) || imageAccept().split(',').includes(essence);
}
