import { isWebKit } from '../browser.js';
import type { FileBytes, FileFormat } from '../messages.js';
import { throwUndecodable } from '../undecodable.js';
import { createSurface } from '../surface.js';
import { decodeJpeg } from './decode-jpeg.js';
import { type Decoded, toDecoded } from './decoded.js';

/** The points along each side at which a bitmap is tested for being blank. */
const SAMPLES = 64;

/** Decodes a still. A JPEG may come out `reduction` times smaller each way. */
export async function decodeFile(file: FileBytes, format: FileFormat | undefined, reduction: number): Promise<Decoded> {
  const decoded = format?.jpeg && (await decodeJpeg(file, format.jpeg, reduction));
  if (decoded) return decoded;
  // Without `none`, Chromium applies a PNG's gamma after premultiplying, and differs from <img>.
  // It costs a copy, which a file without alpha is spared.
  const premultiplyAlpha = format?.type === 'image/jpeg' ? 'default' : 'none';
  const blob = new Blob([file], { type: format?.type });
  return toDecoded(await createImageBitmap(blob, { premultiplyAlpha }).catch(throwUndecodable));
}

/**
 * Whether a bitmap is blank in WebKit, which gives such a one for a file that ends early where others
 * refuse. A picture that is almost wholly transparent looks the same, so this is only a suspicion.
 */
export async function mayHaveFailed(bitmap: ImageBitmap): Promise<boolean> {
  if (!isWebKit()) return false;
  // Drawing the bitmap itself would copy all of it.
  const samples = await createImageBitmap(bitmap, { resizeWidth: SAMPLES, resizeHeight: SAMPLES });
  const surface = createSurface(samples);
  surface.drawImage(samples, 0, 0);
  samples.close();
  return !surface.getImageData(0, 0, SAMPLES, SAMPLES).data.some(Boolean);
}
