// What a video element or a stream has to play.

import { classNameOf } from '../../base/class-name.js';

export type Video = HTMLVideoElement | MediaStream;

export function isVideoElement(value: unknown): value is HTMLVideoElement {
  return classNameOf(value) === 'HTMLVideoElement';
}

/** Firefox has a class of its own for the stream of a canvas. */
function isStream(value: unknown): value is MediaStream {
  return classNameOf(value).endsWith('MediaStream');
}

export function isVideo(value: unknown): value is Video {
  return isVideoElement(value) || isStream(value);
}

/** The stream that it is, or that it plays. */
export function streamOf(video: Video): MediaStream | undefined {
  const played = isVideoElement(video) ? video.srcObject : video;
  return isStream(played) ? played : undefined;
}

export function liveTrackOf(video: Video): MediaStreamTrack | undefined {
  return streamOf(video)
    ?.getVideoTracks()
    .find(({ readyState }) => readyState === 'live');
}

/** Whether the page has given it anything to play. */
export function hasMedia(video: Video): boolean {
  const stream = streamOf(video);
  if (stream || !isVideoElement(video)) return !!stream?.getTracks().length;
  return !!(video.srcObject ?? video.querySelector('source[src]') ?? video.getAttribute('src'));
}
