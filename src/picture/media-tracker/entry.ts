import { abortable, asPictureError } from '../../base/failure.js';
import { checkScale, type Scale } from '../checks.js';
import { fixAddress, isElement, type PictureElement } from '../layer.js';
import { Picture, type PictureSource, SET_ERROR } from '../picture.js';

export const IDLE = 0;
export const LOADING = 1;
export const ABORTED = 2;
export const ERRORED = 4;
export const COMPLETE = 8;
export const FLAGS = [LOADING, ABORTED, ERRORED, COMPLETE] as const;

export type Status = typeof IDLE | (typeof FLAGS)[number];

/** One image under one id and at one size: how it is loaded, and how it stands whoever loaded it. */
export class Entry {
  status: Status = IDLE;
  readonly id: number;
  readonly scale: Scale;
  readonly picture: Picture;
  /** What it can be removed by. */
  readonly keys: unknown[];
  /** An element that is followed, not copied: a copy would filter its picture a second time. */
  readonly element: PictureElement | undefined;
  readonly #source: PictureSource;

  constructor(source: PictureSource, id: number, scale: Scale) {
    const { width, height } = (this.scale = checkScale(scale));
    const isScaled = width ?? height;
    this.id = id;
    this.#source = source;
    this.picture = source instanceof Picture && !isScaled ? source : new Picture(source, this.scale);
    this.keys = [fixAddress(source), this.picture];
    this.element = isElement(source) && !isScaled ? source : undefined;
  }

  /** The status that the picture or the element calls for now. `IDLE` means that it has to be loaded. */
  observe(): Status {
    const { element, picture, status } = this;
    if (status === ABORTED) return status;
    if (!element) return picture.getPicture() ? COMPLETE : status;
    // An element without a source has no error of its own, so the one from loading it stands.
    if (element.status === 'empty' && status === ERRORED) return status;
    picture[SET_ERROR](element.error);
    if (element.error) return ERRORED;
    if (element.status === 'ready') return COMPLETE;
    return status === LOADING ? status : IDLE;
  }

  /** Resolves to how loading ended. */
  async load(signal: AbortSignal): Promise<Status> {
    const { element, picture } = this;
    try {
      await (element ? abortable(element.decode(), signal) : picture.load({ signal }));
      return COMPLETE;
    } catch (cause) {
      const error = asPictureError(cause);
      if (error.code === 'aborted') return ABORTED;
      if (element) picture[SET_ERROR](error);
      return ERRORED;
    }
  }

  /** A `Picture` tries again whenever it is asked, but an element keeps its error until it is told. */
  prepareRetry(): void {
    if (isElement(this.#source) && this.#source.error) this.#source.reload();
  }
}
