import type { Pacer } from '../../base/pacer.js';
import { throwUndecodable } from '../undecodable.js';
import { createDecoder } from './create-decoder.js';
import type { CursorFrame, FrameCursor, Track } from './frame-cursor.js';

/**
 * A cursor on the browser's `ImageDecoder`. Firefox keeps every frame that it has decoded until that frame is
 * closed, so each is fetched and closed in order, even if it is skipped.
 */
export class DecoderCursor implements FrameCursor {
  readonly #init: ImageDecoderInit;
  #decoder: ImageDecoder;
  #position = -1;
  #frame: VideoFrame | undefined;

  constructor(init: ImageDecoderInit) {
    this.#init = init;
    this.#decoder = createDecoder(init);
  }

  get position(): number {
    return this.#position;
  }

  async track(): Promise<Track> {
    await Promise.all([this.#decoder.tracks.ready, this.#decoder.completed]);
    const { frameCount: frames, repetitionCount: repetitions } = this.#decoder.tracks.selectedTrack!;
    const { image, delay } = await this.moveTo(0);
    return { frames, repetitions, delay, width: image.displayWidth, height: image.displayHeight };
  }

  async moveTo(index: number, pace?: Pacer): Promise<CursorFrame & { image: VideoFrame }> {
    if (index < this.#position) await this.#rewind();
    while (this.#position < index) {
      await pace?.();
      await this.#take(this.#position + 1);
    }
    const image = this.#frame!;
    return { image, delay: (image.duration ?? 0) / 1000 };
  }

  close(): void {
    this.#frame?.close();
    this.#decoder.close();
  }

  async #take(frameIndex: number): Promise<void> {
    const { image } = await this.#decoder.decode({ frameIndex }).catch(throwUndecodable);
    this.#frame?.close();
    this.#frame = image;
    this.#position = frameIndex;
  }

  async #rewind(): Promise<void> {
    await this.#take(0);
    // Firefox hands out the frame that was closed, so it needs a new decoder.
    if (this.#frame!.codedWidth) return;
    this.#decoder.close();
    this.#decoder = createDecoder(this.#init);
    this.#position = -1;
  }
}
