import type { Pacer } from '../../../base/pacer.js';
import { throwUndecodable } from '../../undecodable.js';
import type { CursorFrame, FrameCursor, Track } from '../frame-cursor.js';
import { checkCodes, decompress } from './decompress.js';
import { clearFrame, drawFrame } from './draw-frame.js';
import { measureGif } from './measure.js';
import { type GifFrame, readFrame } from './read-blocks.js';

const RESTORE_BACKGROUND = 2;
/** The standard says 3. Browsers also take 4, which some encoders write. */
const RESTORE_PREVIOUS = [3, 4];
/** A frame may reach outside the picture. To bound memory, it is read only up to this many pixels more. */
const MOST_PIXELS_OUTSIDE = 1 << 22;

/** A cursor on a GIF that needs no `ImageDecoder`. */
export class GifCursor implements FrameCursor {
  position = -1;
  readonly #file: Uint8Array<ArrayBuffer>;
  readonly #first: GifFrame;
  /** The frames so far, drawn over each other. It is made at the first move, after the page has checked its size. */
  #image: ImageData | undefined;
  #frame: GifFrame | undefined;
  /** The pixels from before the present frame, if that asks to have them restored. */
  #previous: Uint8ClampedArray | undefined;

  constructor(file: Uint8Array<ArrayBuffer>) {
    this.#file = file;
    this.#first = readFrame(file) ?? throwUndecodable();
  }

  /** It throws where even the first frame cannot be read. The browser may still show that as a still. */
  async track(): Promise<Track> {
    checkCodes(this.#first);
    let frames = 0;
    let repetitions = 0;
    for (let frame: GifFrame | undefined = this.#first; frame; frame = readFrame(this.#file, frame.end)) {
      frames++;
      repetitions = frame.repetitions ?? repetitions;
    }
    return { frames, repetitions, delay: this.#first.delay, ...(await measureGif(this.#file, this.#first)) };
  }

  async moveTo(index: number, pace?: Pacer): Promise<CursorFrame> {
    const image = (this.#image ??= await this.#createImage());
    if (index < this.position) this.#rewind(image);
    while (this.position < index) {
      await pace?.();
      this.#advance(image);
    }
    return { image, delay: this.#frame!.delay };
  }

  /** It holds nothing that the garbage collector would not free. */
  close(): void {}

  async #createImage(): Promise<ImageData> {
    const { width, height } = await measureGif(this.#file, this.#first);
    return new ImageData(width, height);
  }

  /** A damaged frame throws before anything changes, so the present one stays good. */
  #advance(image: ImageData): void {
    const next = readFrame(this.#file, this.#frame?.end) ?? throwUndecodable();
    const indexes = decompress(next, image.width * image.height + MOST_PIXELS_OUTSIDE);
    if (this.#frame?.disposal === RESTORE_BACKGROUND) clearFrame(image, this.#frame);
    if (this.#previous) image.data.set(this.#previous);
    this.#previous = RESTORE_PREVIOUS.includes(next.disposal) ? image.data.slice() : undefined;
    drawFrame(image, next, indexes);
    this.#frame = next;
    this.position++;
  }

  #rewind(image: ImageData): void {
    image.data.fill(0);
    this.#frame = this.#previous = undefined;
    this.position = -1;
  }
}
