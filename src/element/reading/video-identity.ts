import type { State } from '../../lifecycle/state.js';
import { hasMedia, isVideoElement, liveTrackOf, streamOf, type Video } from '../../sources/video/media.js';
import type { PageListener } from '../page-listener.js';

/** No event tells of a track that a script adds to a stream, so a stream is looked at this often. */
const LOOK_EVERY_MS = 250;

/** What decides which media is played. */
function partsOf(video: Video): unknown[] {
  if (!isVideoElement(video)) return [video];
  const addresses = [video, ...video.querySelectorAll('source')].map((node) => node.getAttribute('src'));
  return [video, video.srcObject, addresses.join()];
}

/** Tells when the page gives a video another source, or a stream another track. Either object stays the same. */
export class VideoIdentity {
  readonly #listener: PageListener;
  /** Whether the stream had a live video track, and has none now. It is as of the last call of `identify`. */
  #hasStreamEnded = false;
  /** Whether the track of the source before this one has been stopped or taken away. */
  #followsEndedStream = false;
  /** A new object stands for a new source. */
  #identity: { parts: unknown[]; track: MediaStreamTrack | undefined } | undefined;
  #watched: { video: Video; stream: MediaStream | undefined; control: AbortController } | undefined;

  constructor(listener: PageListener) {
    this.#listener = listener;
  }

  /** One item, which changes exactly when something else is played. Undefined while there is nothing to play. */
  identify(video: Video): unknown[] | undefined {
    const [parts, track] = [partsOf(video), liveTrackOf(video)];
    const known = this.#identity;
    // A track that ends, or is taken away, leaves its last frame.
    const isSame = known?.parts.every((part, index) => part === parts[index]) && (!track || track === known.track);
    if (!isSame) {
      this.#followsEndedStream = this.#hasStreamEnded || known?.track?.readyState === 'ended';
      this.#identity = { parts, track };
    }
    const hasEnded = !track && !!this.#identity!.track;
    if (hasEnded !== this.#hasStreamEnded) this.#listener.requestUpdate();
    this.#hasStreamEnded = hasEnded;
    return hasMedia(video) || this.#identity!.track ? [this.#identity] : undefined;
  }

  /** Whether the last result is of a stream that has ended, or that could end unnoticed while the element rests. */
  isStreamOff({ hasBeenShown, presence }: State): boolean {
    if (this.#hasStreamEnded || (this.#followsEndedStream && !hasBeenShown)) return true;
    return presence.is === 'resting' && !!this.#identity?.track;
  }

  /** Watches this video, and no longer the one before. */
  watch(video: Video | undefined): void {
    const stream = video && streamOf(video);
    if (video === this.#watched?.video && stream === this.#watched?.stream) return;
    this.#watched?.control.abort();
    this.#watched = video && { video, stream, control: new AbortController() };
    if (!this.#watched) return;
    const { signal } = this.#watched.control;
    const onEmptied = (): void => {
      this.#identity = undefined;
      this.#onChange();
    };
    video!.addEventListener('emptied', onEmptied, { signal });
    video!.addEventListener('loadstart', this.#onChange, { signal });
    if (!stream) return;
    const timer = setInterval(this.#onChange, LOOK_EVERY_MS);
    signal.addEventListener('abort', () => clearInterval(timer));
  }

  readonly #onChange = (): void => this.#listener.readSource();
}
