import { throwIfAborted } from '../base/abort.js';
import { asPictureError } from '../base/failure.js';
import type { Size } from '../base/pixels.js';
import { addressOf } from './fetch/address.js';
import type { RequestOptions } from './fetch/download.js';
import { ImageSource, scaled } from './store/image-source.js';
import type { OpenWork } from './decode/open-file.js';
import { openImage } from './decode/open-image.js';
import { providerOf } from './providers.js';
import { type CallOptions, type FirstRender, type Source, toWorkOptions, type UseOptions } from './source.js';
import { isVideo } from './video/media.js';
import { VideoSource } from './video/video-source.js';

export type OpenOptions = RequestOptions & Omit<UseOptions, 'address'> & Pick<OpenWork, 'firstRender'>;

async function openAsItIs(given: unknown, options: OpenOptions, call: CallOptions): Promise<Source> {
  const provider = providerOf(given);
  if (provider) return provider(call.signal);
  const { firstRender = (file: Size): FirstRender => ({ size: scaled(file, options) }) } = options;
  return new ImageSource(await openImage(given, options, { ...toWorkOptions(call, 'load'), firstRender }));
}

/**
 * Opens whatever a user may give as a picture. Pixels and canvases are copied before this returns.
 * It rejects only with a `PictureError`, and the caller must close the source.
 */
export async function openSource(given: unknown, options: OpenOptions, call: CallOptions): Promise<Source> {
  let original: Source | undefined;
  try {
    if (options.plays && isVideo(given)) return await VideoSource.open(given, call.signal);
    original = await openAsItIs(given, options, call);
    throwIfAborted(call.signal);
    return original.share({ ...options, address: addressOf(given) });
  } catch (error) {
    throw asPictureError(error);
  } finally {
    original?.close();
  }
}
