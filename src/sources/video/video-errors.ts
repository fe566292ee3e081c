// Why a video gives no picture. A `<video>` has one code for a missing file, a refused one and a broken one.

import { decodeMistake } from '../../base/mistake.js';
import { PictureError } from '../../base/picture-error.js';
import { isRemote, quoteName } from '../fetch/address.js';
import { createRequester } from '../fetch/download.js';
import { statusError } from '../fetch/load-address.js';

export function subjectOf({ currentSrc, srcObject }: HTMLVideoElement): string {
  if (srcObject) return 'The stream';
  return isRemote(currentSrc) ? `The video ${quoteName(currentSrc)}` : 'The video';
}

export function corsError(subject: string, cause: unknown): PictureError {
  const cure = 'Give the <video> the attribute crossorigin, and have its server send Access-Control-Allow-Origin';
  return new PictureError('cors', `${subject} is of another origin and may not be read. ${cure}.`, { cause });
}

/** The error for a video that has failed, from what the element itself says. */
export function mediaError(video: HTMLVideoElement): PictureError {
  const cause = video.error;
  if (cause?.code === MediaError.MEDIA_ERR_NETWORK) {
    return new PictureError('network', `${subjectOf(video)} broke off. Load it again.`, { cause });
  }
  const problem = 'is damaged, or is in a format that this browser cannot play. Save it as MP4 or WebM';
  return decodeMistake(`${subjectOf(video)} ${problem}.`, cause);
}

/** The error for a video that has given no frame. Its server is asked, to find out whether the file came at all. */
export async function explainFailedVideo(video: HTMLVideoElement, signal: AbortSignal): Promise<PictureError> {
  const [error, subject] = [mediaError(video), subjectOf(video)];
  const url = video.currentSrc || video.src || (video.querySelector('source')?.src ?? '');
  if (video.srcObject || error.code === 'network' || !isRemote(url)) return error;

  const request = createRequester(url, { crossOrigin: video.crossOrigin, cache: 'no-store' }, signal);
  const ask = async (mode: RequestMode): Promise<Response | undefined> => {
    const reply = await request({ mode, headers: { Accept: '*/*' } }).catch(() => undefined);
    reply?.body?.cancel().catch(() => {});
    return reply;
  };
  const reply = await ask('cors');
  if (reply) return reply.ok ? error : statusError(reply, subject);
  if (await ask('no-cors')) return corsError(subject, video.error);
  const cure = "Check the address, the connection and the page's security policy";
  return new PictureError('network', `${subject} gave no reply. ${cure}.`, { cause: video.error });
}
