import { abortable } from '../../base/abort.js';
import { decodeMistake } from '../../base/mistake.js';
import { PictureError } from '../../base/picture-error.js';
import { isWebKit } from '../../workers/browser.js';
import type { StoredImage } from '../store/stored-image.js';
import { FrameTaker } from './frame-taker.js';
import { hasMedia, isVideo, isVideoElement, liveTrackOf, streamOf, type Video } from './media.js';
import { StreamPlayer } from './stream-player.js';
import { explainFailedVideo, mediaError, subjectOf } from './video-errors.js';

/** Some failures fire no event on the video, so one that is loading is also looked at this often. */
const LOOK_EVERY_MS = 250;
/**
 * A video gets this long before it counts as having no frames: its load may be starting, or a call's video track
 * may follow its audio.
 */
const PATIENCE_MS = 200;
/** A video that claims a frame and gives none is checked this often, for about three seconds, and then fails. */
const MOST_LOOKS_IN_VAIN = 12;
/** A paused video that has no frame, and has not been loading for this long, is waiting to be played. */
const LONGEST_IDLE_MS = 3000;
/** WebKit also says that it is loading a video which it holds back. With nothing to show for it, that is believed for this long. */
const LONGEST_CLAIM_MS = 12_000;

/** Resolves when a loading video may have changed its state. */
function nextNews(video: HTMLVideoElement, signal: AbortSignal): Promise<void> {
  const heard = new AbortController();
  const news = new Promise<void>((resolve) => {
    for (const type of ['loadeddata', 'resize', 'seeked', 'error']) {
      video.addEventListener(type, () => resolve(), { signal: heard.signal });
    }
    const handle = video.requestVideoFrameCallback?.(() => resolve());
    heard.signal.onabort = () => video.cancelVideoFrameCallback?.(handle);
    setTimeout(resolve, LOOK_EVERY_MS);
  });
  return abortable(news, signal).finally(() => heard.abort());
}

/** Whether a video has no frame and is not loading one, as on iOS until `play()` or `load()`. */
function isIdle(video: HTMLVideoElement, waitedMs: number): boolean {
  const isOnlyClaim = isWebKit() && !video.readyState && waitedMs > LONGEST_CLAIM_MS;
  const isLoading = (video.networkState === video.NETWORK_LOADING && !isOnlyClaim) || video.seeking;
  return video.paused && video.readyState < video.HAVE_CURRENT_DATA && !isLoading;
}

/** The attribute that keeps a video from loading, if one does. */
function holdingAttribute(video: HTMLVideoElement): string | undefined {
  if (video.readyState || !video.paused) return undefined;
  if (video.preload === 'none' && !video.autoplay) return 'preload="none"';
  const isLazy = 'loading' in video && video.loading === 'lazy';
  return isLazy && !video.getClientRects().length ? 'loading="lazy"' : undefined;
}

/** Throws for a video that loads only when the page plays or shows it. */
function checkLoadsUnplayed(video: HTMLVideoElement, idleMs: number): void {
  const attribute = holdingAttribute(video);
  if (video.srcObject || (!attribute && idleMs < LONGEST_IDLE_MS)) return;
  const problem = attribute
    ? `has ${attribute} and no frame yet`
    : 'has no frame yet, and the browser is not loading one';
  throw new PictureError('not-ready', `${subjectOf(video)} ${problem}. Play it first.`);
}

/** Where frames come from: the page's video, which the page drives, or one of its own that plays a stream. */
export class Feed {
  readonly video: HTMLVideoElement;
  readonly #given: Video;
  readonly #player: StreamPlayer | undefined;
  readonly #taker = new FrameTaker();

  constructor(given: Video) {
    this.#given = given;
    this.#player = isVideoElement(given) ? undefined : new StreamPlayer(given);
    this.video = this.#player?.video ?? (given as HTMLVideoElement);
  }

  /** Once a stream has ended, Chromium shows black, and WebKit nothing. */
  get hasFrame(): boolean {
    const { readyState, HAVE_CURRENT_DATA, videoWidth } = this.video;
    return readyState >= HAVE_CURRENT_DATA && videoWidth > 0 && !this.#hasStreamEnded;
  }

  get #hasStreamEnded(): boolean {
    return !!streamOf(this.#given) && !liveTrackOf(this.#given);
  }

  /** Waits for a frame, and takes it. Without `waitsForPage`, it refuses a video that loads only when it is played. */
  async first(signal: AbortSignal, waitsForPage: boolean): Promise<StoredImage> {
    const { video } = this;
    this.wake(window);
    const start = performance.now();
    let busyAt = start;
    let looksInVain = 0;
    for (;;) {
      const isLate = performance.now() - start > PATIENCE_MS;
      const hasEverySourceFailed = isLate && video.networkState === video.NETWORK_NO_SOURCE;
      if (video.error || hasEverySourceFailed) throw await explainFailedVideo(video, signal);
      const image = this.take();
      // WebKit may draw nothing for an early frame. One that stays blank is transparent.
      if (image && (isLate || !this.#taker.wasBlank)) return image;
      image?.release();
      // A file that is cut within its first frame is said to have one, and reports no error.
      const isFrameOwed = !image && this.hasFrame && !video.srcObject && !video.ownerDocument.hidden;
      looksInVain = isFrameOwed ? looksInVain + 1 : 0;
      if (looksInVain > MOST_LOOKS_IN_VAIN) throw mediaError(video);
      if (!isIdle(video, performance.now() - start)) busyAt = performance.now();
      if (isLate) this.#checkFrameCanCome();
      if (isLate && !waitsForPage) checkLoadsUnplayed(video, performance.now() - busyAt);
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

  /** `view` is the window that shows it. */
  wake(view: Window): void {
    this.#player?.play(view);
  }

  /** Frees all that the garbage collector would not. It stays usable. */
  rest(): void {
    this.#player?.stop();
    this.#taker.rest();
  }

  #checkFrameCanCome(): void {
    const { video } = this;
    if (this.#hasStreamEnded) {
      throw decodeMistake('The stream has no live video track. Ask for video, and do not stop the track first.');
    }
    if (!hasMedia(video)) throw new PictureError('not-ready', 'The video has no source. Set its src or srcObject.');
    if (!video.srcObject && video.readyState >= video.HAVE_CURRENT_DATA && !video.videoWidth) {
      throw decodeMistake(`${subjectOf(video)} has no picture that this browser can show, only sound.`);
    }
  }
}

async function takePresentFrame(given: Video | VideoFrame, signal: AbortSignal): Promise<StoredImage> {
  if (isVideo(given)) {
    const feed = new Feed(given);
    return feed.first(signal, false).finally(() => feed.rest());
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
