import { abortable } from '../../base/abort.js';
import { asPictureError } from '../../base/failure.js';
import { resolveAddress } from '../../sources/fetch/address.js';
import type { Scale } from '../../sources/source.js';
import { checkScale } from '../checks.js';
import { isElement, type PictureElement } from '../picture-element.js';
import { Picture, type PictureSource } from '../picture.js';
import { ElementPicture } from './element-picture.js';

export const IDLE = 0;
export const LOADING = 1;
export const ABORTED = 2;
export const ERRORED = 4;
export const COMPLETE = 8;
export const FLAGS = [LOADING, ABORTED, ERRORED, COMPLETE] as const;

export type Status = typeof IDLE | (typeof FLAGS)[number];

/** An image that a tracker has under one id and at one size. */
export class Entry {
  status: Status = IDLE;
  readonly id: number;
  readonly scale: Scale;
  readonly picture: Picture;
  /** The values by which `removeImage` finds it. */
  readonly keys: unknown[];
  /** Set for an element that was added without a size. Its own loading is watched, in place of the picture's. */
  readonly watched: { element: PictureElement; picture: ElementPicture } | undefined;
  readonly #source: PictureSource;

  constructor(source: PictureSource, id: number, scale: Scale) {
    this.id = id;
    this.scale = checkScale(scale);
    this.#source = source;
    const isScaled = this.scale.width !== undefined || this.scale.height !== undefined;
    if (isElement(source) && !isScaled) {
      this.watched = { element: source, picture: new ElementPicture(source) };
      this.picture = this.watched.picture;
    } else {
      this.picture = source instanceof Picture && !isScaled ? source : new Picture(source, this.scale);
    }
    this.keys = [resolveAddress(source), this.picture];
  }

  /** The status that follows from how the picture or the element stands now. `IDLE` means that it has to be loaded. */
  observe(): Status {
    const { watched, status } = this;
    if (status === ABORTED) return status;
    if (!watched) return this.picture.getPicture() ? COMPLETE : status;
    const { element, picture } = watched;
    // An element without a source has no error of its own, so the one from `decode()` is kept.
    if (element.status === 'empty' && status === ERRORED) return status;
    picture.noteElementError(element.error);
    if (element.error) return ERRORED;
    if (element.status === 'ready') return COMPLETE;
    return status === LOADING ? status : IDLE;
  }

  /** Resolves to how loading ended. */
  async load(signal: AbortSignal): Promise<Status> {
    const { watched } = this;
    try {
      await (watched ? abortable(watched.element.decode(), signal) : this.picture.load({ signal }));
      return COMPLETE;
    } catch (cause) {
      const error = asPictureError(cause);
      if (error.code === 'aborted') return ABORTED;
      watched?.picture.noteElementError(error);
      return ERRORED;
    }
  }

  /** A `Picture` tries again whenever it is asked, but an element keeps its error until it is reloaded. */
  prepareRetry(): void {
    if (isElement(this.#source) && this.#source.error) this.#source.reload();
  }
}
