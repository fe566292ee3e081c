import { abortable } from '../../base/abort.js';
import { classNameOf } from '../../base/class-name.js';
import { decodeMistake } from '../../base/mistake.js';
import { PictureError } from '../../base/picture-error.js';
import type { StoredImage } from '../stored-image.js';
import { FrameTaker } from './frame-taker.js';
import { explainFailedVideo, mediaError, subjectOf } from './video-errors.js';

export type Video = HTMLVideoElement | MediaStream;

/** Some failures fire no event on the video, so one that is loading is also looked at this often. */
const LOOK_EVERY_MS = 250;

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

/** Whether the page has given it anything to play. */
export function hasMedia(video: HTMLVideoElement): boolean {
  return !!(video.srcObject ?? video.querySelector('source') ?? video.getAttribute('src'));
}

/** Resolves when a video that is loading may have come further. */
function nextNews(video: HTMLVideoElement, signal: AbortSignal): Promise<void> {
  const heard = new AbortController();
  const news = new Promise<void>((resolve) => {
    for (const type of ['loadeddata', 'resize', 'seeked', 'error']) {
      video.addEventListener(type, () => resolve(), { signal: heard.signal });
    }
    video.requestVideoFrameCallback?.(() => resolve());
    setTimeout(resolve, LOOK_EVERY_MS);
  });
  return abortable(news, signal).finally(() => heard.abort());
}

/** Where frames come from: the page's video, which the page drives, or one of its own that plays a stream. */
export class Feed {
  readonly video: HTMLVideoElement;
  readonly #isOwn: boolean;
  readonly #taker = new FrameTaker();

  constructor(given: Video) {
    this.#isOwn = isStream(given);
    this.video = isStream(given)
      ? Object.assign(document.createElement('video'), { muted: true, playsInline: true, srcObject: given })
      : given;
  }

  /** Once a stream has ended, Chromium shows black, and WebKit nothing. */
  get hasFrame(): boolean {
    const { readyState, HAVE_CURRENT_DATA, videoWidth } = this.video;
    return readyState >= HAVE_CURRENT_DATA && videoWidth > 0 && !this.#hasStreamEnded;
  }

  get #hasStreamEnded(): boolean {
    const { srcObject } = this.video;
    return isStream(srcObject) && srcObject.getVideoTracks().every(({ readyState }) => readyState === 'ended');
  }

  /** Waits for a frame, and takes it. Without `waitsForPage`, it refuses a video that loads only when it is played. */
  async first(signal: AbortSignal, waitsForPage: boolean): Promise<StoredImage> {
    const { video } = this;
    this.wake();
    // A video has this state for a moment when it starts to load, and for good when every <source> has failed.
    let hadNoSource = false;
    // WebKit may draw nothing for an early frame. One that is blank twice is taken to be transparent.
    let wasBlank = false;
    for (;;) {
      const hasNoSource = video.networkState === video.NETWORK_NO_SOURCE;
      if (video.error || (hasNoSource && hadNoSource)) throw await explainFailedVideo(video, signal);
      const image = this.take();
      if (image && (wasBlank || !this.#taker.mayBeBlank)) return image;
      image?.release();
      wasBlank = !!image;
      this.#checkFrameCanCome(waitsForPage);
      hadNoSource = hasNoSource;
      await nextNews(video, signal);
    }
  }

  /** The frame that the video shows now, if it has one. The caller must release it. */
  take(): StoredImage | undefined {
    const { video } = this;
    if (video.error) throw mediaError(video);
    if (!this.hasFrame) return undefined;
    // Its frames would come out black.
    if (video.mediaKeys) throw decodeMistake(`${subjectOf(video)} is protected, and may not be read.`);
    return this.#taker.take(video);
  }

  wake(): void {
    // A muted stream may always play, so this fails only when `rest` interrupts it.
    if (this.#isOwn) this.video.play().catch(() => {});
  }

  /** A video that plays is never garbage-collected. */
  rest(): void {
    if (this.#isOwn) this.video.pause();
    this.#taker.rest();
  }

  close(): void {
    this.rest();
    if (this.#isOwn) this.video.srcObject = null;
  }

  #checkFrameCanCome(waitsForPage: boolean): void {
    const { video } = this;
    if (!hasMedia(video)) throw new PictureError('not-ready', 'The video has no source. Set its src or srcObject.');
    if (this.#hasStreamEnded) {
      throw decodeMistake('The stream has no live video track. Ask for video, and do not stop the track first.');
    }
    if (!video.srcObject && video.readyState >= video.HAVE_CURRENT_DATA && !video.videoWidth) {
      throw decodeMistake(`${subjectOf(video)} has no picture that this browser can show, only sound.`);
    }
    const isHeldBack = video.preload === 'none' && video.paused && !video.autoplay && !video.readyState;
    if (isHeldBack && !video.srcObject && !waitsForPage) {
      throw new PictureError('not-ready', `${subjectOf(video)} has preload="none" and no frame yet. Play it first.`);
    }
  }
}

async function takePresentFrame(given: Video | VideoFrame, signal: AbortSignal): Promise<StoredImage> {
  if (isVideo(given)) {
    const feed = new Feed(given);
    return feed.first(signal, false).finally(() => feed.close());
  }
  const image = new FrameTaker().take(given);
  if (!image) throw new PictureError('decode', 'The VideoFrame has no pixels. It may be closed.');
  return image;
}

/** The present frame of a video or a `VideoFrame`, as a still. One that is there is taken before this returns. */
export async function takeStill(given: Video | VideoFrame, signal: AbortSignal): Promise<StoredImage> {
  const image = await takePresentFrame(given, signal);
  try {
    // Workers read a `VideoFrame` only for speed. As pixels, it is scaled and copied like any other still.
    await abortable(image.makeCollectable(), signal);
    return image.retain();
  } finally {
    image.release();
  }
}
