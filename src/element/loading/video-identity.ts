import { hasMedia } from '../../sources/video/feed.js';

/** Tells when the page gives a video another source. The element stays the same, so it cannot stand for its source. */
export class VideoIdentity {
  readonly #onChange: () => void;
  /** The video and what it plays. A new array stands for a new source. */
  #identity: unknown[] | undefined;
  #watched: { video: HTMLVideoElement; control: AbortController } | undefined;

  /** `onChange` is called when `identify` may give another value. */
  constructor(onChange: () => void) {
    this.#onChange = onChange;
  }

  /** A value that changes exactly when the video plays something else. Undefined while it has nothing to play. */
  identify(video: HTMLVideoElement): unknown {
    const now = [video, video.srcObject, video.getAttribute('src')];
    if (!this.#identity?.every((part, index) => part === now[index])) this.#identity = now;
    return hasMedia(video) ? this.#identity : undefined;
  }

  /** Listens to this video, and no longer to the one before. */
  watch(video: HTMLVideoElement | undefined): void {
    if (video === this.#watched?.video) return;
    this.#watched?.control.abort();
    this.#watched = video && { video, control: new AbortController() };
    const signal = this.#watched?.control.signal;
    const onEmptied = (): void => {
      this.#identity = undefined;
      this.#onChange();
    };
    video?.addEventListener('emptied', onEmptied, { signal });
    video?.addEventListener('loadstart', this.#onChange, { signal });
  }
}
