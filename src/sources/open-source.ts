import { throwIfAborted } from '../base/abort.js';
import { asPictureError } from '../base/failure.js';
import { addressOf } from './fetch/address.js';
import type { RequestOptions } from './fetch/download.js';
import { ImageSource, scaled } from './store/image-source.js';
import type { OpenWork } from './decode/open-file.js';
import { openImage } from './decode/open-image.js';
import { providerOf } from './providers.js';
import { type CallOptions, type Source, toWorkOptions, type UseOptions } from './source.js';
import { isVideo } from './video/media.js';
import { VideoSource } from './video/video-source.js';

export type OpenOptions = RequestOptions & Omit<UseOptions, 'address'> & Pick<OpenWork, 'firstRender'>;

/**
 * Opens whatever a user may give as a picture. Pixels and canvases are copied before this returns.
 * It rejects only with a `PictureError`, and the caller must close the source.
 */
export async function openSource(given: unknown, options: OpenOptions, call: CallOptions): Promise<Source> {
  let source: Source | undefined;
  try {
    if (options.plays && isVideo(given)) return await VideoSource.open(given, call.signal);
    // An image element may have no address until it has loaded.
    const use = (): UseOptions => ({ ...options, address: addressOf(given) });
    const provider = providerOf(given);
    if (provider) {
      const original = await provider(call.signal);
      source = original.share(use());
      original.close();
    } else {
      const { firstRender = (file) => ({ size: scaled(file, options) }) } = options;
      source = new ImageSource(await openImage(given, options, { ...toWorkOptions(call, 'load'), firstRender }), use());
    }
    throwIfAborted(call.signal);
    return source;
  } catch (error) {
    source?.close();
    throw asPictureError(error);
  }
}
