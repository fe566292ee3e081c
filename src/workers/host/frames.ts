import type { Pacer } from '../../base/pacer.js';
import type { Animation, FileBytes } from '../messages.js';
import { FrameCursor } from './frame-cursor.js';

/** Elements that play one file may be at different frames, and each needs a cursor that is not ahead of it. */
const MOST_CURSORS = 8;
/** About how many frames' worth of memory a cursor and its decoder take. */
const FRAMES_PER_CURSOR = 3;

/** As in `<img>`, a frame that asks for 10 ms or less stays for 100. */
function delayOf(frame: VideoFrame): number {
  const delay = (frame.duration ?? 0) / 1000;
  return delay > 10 ? delay : 100;
}

/** The frames of an animated file. It takes one call of `decode` at a time. */
export class Frames {
  readonly animation: Animation;
  readonly #init: ImageDecoderInit;
  readonly #cursors: FrameCursor[];
  readonly #bytesPerCursor: number;

  /** Nothing for a still file, one whose frames cannot be read, or a browser without `ImageDecoder`. */
  static async open(file: FileBytes, type: string): Promise<Frames | undefined> {
    let cursor: FrameCursor | undefined;
    try {
      const data = file instanceof Blob ? await file.arrayBuffer() : file;
      cursor = new FrameCursor({ data, type });
      const track = await cursor.track();
      const first = await cursor.moveTo(0);
      const animation = { frames: track.frameCount, repetitions: track.repetitionCount, delay: delayOf(first) };
      const bytes = data.byteLength + FRAMES_PER_CURSOR * 4 * first.displayWidth * first.displayHeight;
      if (animation.frames > 1) return new Frames({ data, type }, animation, cursor, bytes);
    } catch {
      // It is shown as a still.
    }
    cursor?.close();
    return undefined;
  }

  private constructor(init: ImageDecoderInit, animation: Animation, cursor: FrameCursor, bytesPerCursor: number) {
    this.#init = init;
    this.animation = animation;
    this.#cursors = [cursor];
    this.#bytesPerCursor = bytesPerCursor;
  }

  /** Roughly the memory that the decoders hold. */
  get bytes(): number {
    return this.#cursors.length * this.#bytesPerCursor;
  }

  async decode(frameIndex: number, pace: Pacer): Promise<{ bitmap: ImageBitmap; delay: number }> {
    const frame = await this.#cursorFor(frameIndex).moveTo(frameIndex, pace);
    return { bitmap: await createImageBitmap(frame), delay: delayOf(frame) };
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
    cursors.push(new FrameCursor(this.#init));
    return cursors.at(-1)!;
  }
}
