import type { Pacer } from '../../base/pacer.js';
import type { Animation, FileBytes } from '../messages.js';
import { DecoderCursor } from './decoder-cursor.js';
import type { FrameCursor } from './frame-cursor.js';
import { GifCursor } from './gif/gif-cursor.js';

/** Elements that play one file may be at different frames, and each needs a cursor that is not ahead of it. */
const MOST_CURSORS = 8;
/** About how many frames' worth of memory a cursor and its decoder take. */
const FRAMES_PER_CURSOR = 3;

/** As in `<img>`, a frame that asks for 10 ms or less stays for 100. */
function shownDelay(delay: number): number {
  return delay > 10 ? delay : 100;
}

/** WebKit has no `ImageDecoder`, and no browser has one on plain HTTP. There this throws for all but a GIF. */
function createCursor(data: Uint8Array<ArrayBuffer>, type: string): FrameCursor {
  if (typeof ImageDecoder === 'undefined' && type === 'image/gif') return new GifCursor(data);
  return new DecoderCursor({ data, type });
}

/** The frames of an animated file. It takes one call of `decode` at a time. */
export class Frames {
  readonly animation: Animation;
  readonly #newCursor: () => FrameCursor;
  readonly #cursors: FrameCursor[];
  readonly #bytesPerCursor: number;

  /** Nothing for a still file, or one whose frames cannot be read. */
  static async open(file: FileBytes, type: string): Promise<Frames | undefined> {
    let cursor: FrameCursor | undefined;
    try {
      const data = file instanceof Blob ? new Uint8Array(await file.arrayBuffer()) : file;
      const newCursor = (): FrameCursor => createCursor(data, type);
      cursor = newCursor();
      const { frames, repetitions, delay, width, height } = await cursor.track();
      const animation = { frames, repetitions, delay: shownDelay(delay) };
      const bytes = data.byteLength + FRAMES_PER_CURSOR * 4 * width * height;
      if (frames > 1) return new Frames(newCursor, animation, cursor, bytes);
    } catch {
      // It is shown as a still.
    }
    cursor?.close();
    return undefined;
  }

  private constructor(newCursor: () => FrameCursor, animation: Animation, cursor: FrameCursor, bytesPerCursor: number) {
    this.#newCursor = newCursor;
    this.animation = animation;
    this.#cursors = [cursor];
    this.#bytesPerCursor = bytesPerCursor;
  }

  /** Roughly the memory that the decoders hold. */
  get bytes(): number {
    return this.#cursors.length * this.#bytesPerCursor;
  }

  async decode(frameIndex: number, pace: Pacer): Promise<{ bitmap: ImageBitmap; delay: number }> {
    const { image, delay } = await this.#cursorFor(frameIndex).moveTo(frameIndex, pace);
    return { bitmap: await createImageBitmap(image), delay: shownDelay(delay) };
  }

  close(): void {
    for (const cursor of this.#cursors) cursor.close();
  }

  /** The nearest cursor that is not past the frame, else one that has reached the end, else a new one. */
  #cursorFor(frameIndex: number): FrameCursor {
    const cursors = this.#cursors.sort((a, b) => b.position - a.position);
    const behind = cursors.find(({ position }) => position <= frameIndex);
    if (behind) return behind;
    const [furthest] = cursors;
    if (furthest.position === this.animation.frames - 1 || cursors.length === MOST_CURSORS) return furthest;
    cursors.push(this.#newCursor());
    return cursors.at(-1)!;
  }
}
