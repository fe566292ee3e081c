import { abortable, throwIfAborted } from '../../base/abort.js';
import { asPictureError } from '../../base/failure.js';
import { nextTask } from '../../base/pacer.js';
import type { PictureError } from '../../base/picture-error.js';
import type { Size } from '../../base/pixels.js';
import { warmUp } from '../../workers/pool/pool.js';
import { addressOf } from '../fetch/address.js';
import { ImageSource } from '../store/image-source.js';
import type { Display, RenderInput, RenderRequest, Rendered, Source, UseOptions } from '../source.js';
import type { StoredImage } from '../store/stored-image.js';
import { Feed } from './feed.js';
import { shownSize } from './frame-taker.js';
import { streamOf, type Video } from './media.js';
import { watchFrames } from './watch-frames.js';

/** A change of effect or mask waits this long for the next frame, so that one render serves both. */
const LONGEST_FRAME_WAIT_MS = 40;

interface Playback {
  readonly onFrame: () => void;
  /** Lets a render go on that waits for the next frame. */
  endWait?: () => void;
}

/**
 * A video or a stream as a source. Its present frame is a still. The next is taken only as a render starts, so
 * it is always the newest, and a frame that is dropped costs nothing.
 */
export class VideoSource implements Source {
  readonly address: string;
  readonly motion = 'video';
  readonly isVector = false;
  readonly isJpeg = false;
  readonly #feed: Feed;
  #present: Source;
  /** Whether the video has gone on since the present frame was taken, and the next render is to follow it. */
  #isBehind = false;
  #playback: Playback | undefined;
  /** How many renders for the screen are under way. */
  #renders = 0;
  /** Why the video gave no further frame. Only a new source ends that. */
  #error: PictureError | undefined;

  /** Resolves when the video has a frame. */
  static async open(given: Video, signal: AbortSignal): Promise<Source> {
    const feed = new Feed(given);
    warmUp();
    try {
      return new VideoSource(feed, await feed.first(signal, true));
    } catch (error) {
      feed.rest();
      throw error;
    }
  }

  private constructor(feed: Feed, first: StoredImage) {
    this.address = addressOf(feed.video);
    this.#feed = feed;
    this.#present = new ImageSource(first);
  }

  /** The size of the frame that the next render for the screen will take. */
  get size(): Size {
    return this.#isBehind && this.#feed.hasFrame ? shownSize(this.#feed.video) : this.#present.size;
  }

  async render(request: RenderRequest): Promise<Rendered> {
    if (!request.isForScreen) return this.#present.render(request);
    this.#renders++;
    try {
      if (this.#playback && !this.#isBehind && !this.#feed.video.paused) await this.#nextFrame(request.signal);
      throwIfAborted(request.signal);
      this.#catchUp();
      if (this.#error) throw this.#error;
      return await this.#present.render({ ...request, isFrame: true });
    } finally {
      this.#renders--;
      // Until the next task this frame stays the present one, so promises that wait for a result get their turn.
      if (this.#isBehind) void nextTask().then(() => this.#tellOfFrame());
    }
  }

  takeInput(size: Size, display: Display): RenderInput {
    return this.#present.takeInput(size, display);
  }

  play(onFrame: () => void, signal: AbortSignal, view: Window): void {
    const playback: Playback = { onFrame };
    this.#playback = playback;
    this.#isBehind = true;
    signal.addEventListener('abort', () => {
      this.#playback = undefined;
      this.#isBehind = false;
    });
    this.#feed.wake(view);
    const onNewFrame = (): void => {
      this.#isBehind = true;
      playback.endWait?.();
      this.#tellOfFrame();
    };
    watchFrames(this.#feed.video, onNewFrame, signal);
    // The video may have gone on while nobody watched.
    void nextTask().then(() => this.#tellOfFrame());
  }

  lookForFrame(): boolean {
    // In a hidden tab, only a capture reads a camera.
    const { video, hasFrame } = this.#feed;
    this.#isBehind = hasFrame && !(streamOf(video) && video.ownerDocument.hidden);
    return this.#isBehind;
  }

  share(options?: UseOptions): Source {
    return this.#present.share(options);
  }

  rest(): void {
    this.#feed.rest();
    this.#present.rest();
  }

  close(): void {
    this.#feed.rest();
    this.#present.close();
  }

  /** Whether the video has something new to give: a frame, or its error. */
  get #hasNews(): boolean {
    return this.#isBehind && (this.#feed.hasFrame || !!this.#feed.video.error);
  }

  #tellOfFrame(): void {
    // A paused video reports its frame even during a render, so that `decode()` after a seek waits for the new frame.
    if (this.#hasNews && (!this.#renders || this.#feed.video.paused)) this.#playback?.onFrame();
  }

  #nextFrame(signal: AbortSignal): Promise<void> {
    const frame = new Promise<void>((resolve) => {
      this.#playback!.endWait = resolve;
      setTimeout(resolve, LONGEST_FRAME_WAIT_MS);
    });
    return abortable(frame, signal);
  }

  /** Makes the video's newest frame the present one. */
  #catchUp(): void {
    if (!this.#hasNews) return;
    this.#isBehind = false;
    try {
      const newest = this.#feed.take();
      if (!newest) return;
      this.#present.close();
      this.#present = new ImageSource(newest);
    } catch (error) {
      this.#error = asPictureError(error);
    }
  }
}
