// What `Picture.toBlob()` renders when it has options.

import { PictureError } from '../base/picture-error.js';
import type { Size } from '../base/pixels.js';
import { zoomedSize } from '../engine/plan/zoom.js';
import { fileFor, type Saving, savingZoom } from '../sources/file-options.js';
import type { Source } from '../sources/source.js';

/** The size at which a JPEG is decoded, for a file that looks the same. */
export function sizeToDecode(saving: Saving, size: Size): Size {
  return zoomedSize(size, savingZoom(saving, size));
}

/** An earlier picture could show what the failed effect was to hide, so nothing is saved in its place. */
export function refuseAfterFailure(cause: PictureError): never {
  const message = `An apply() that this picture comes from has failed, so nothing is saved. ${cause.message}`;
  throw new PictureError(cause.code, message, { cause, status: cause.status });
}

export async function saveSource(source: Source, saving: Saving, signal: AbortSignal): Promise<Blob> {
  const size = source.isJpeg ? sizeToDecode(saving, source.size) : source.size;
  const { file } = await source.render({ size, output: { file: fileFor(saving, source.size) }, signal });
  return file!;
}
