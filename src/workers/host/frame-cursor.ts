import type { Pacer } from '../../base/pacer.js';
import { refuseFile } from '../refuse-file.js';
import { createDecoder } from './create-decoder.js';

/**
 * A decoder that moves through an animation and holds only its present frame. Firefox keeps every frame that it
 * has decoded until that frame is closed, so each is fetched and closed in order, even if it is skipped.
 */
export class FrameCursor {
  readonly #init: ImageDecoderInit;
  #decoder: ImageDecoder;
  #position = -1;
  #frame: VideoFrame | undefined;

  constructor(init: ImageDecoderInit) {
    this.#init = init;
    this.#decoder = createDecoder(init);
  }

  /** The index of the present frame, or −1. */
  get position(): number {
    return this.#position;
  }

  async track(): Promise<ImageTrack> {
    await Promise.all([this.#decoder.tracks.ready, this.#decoder.completed]);
    return this.#decoder.tracks.selectedTrack!;
  }

  /** The frame with this index. It is good until the next move. Moving back starts again from the first. */
  async moveTo(index: number, pace?: Pacer): Promise<VideoFrame> {
    if (index < this.#position) await this.#rewind();
    while (this.#position < index) {
      await pace?.();
      await this.#take(this.#position + 1);
    }
    return this.#frame!;
  }

  close(): void {
    this.#frame?.close();
    this.#decoder.close();
  }

  async #take(frameIndex: number): Promise<void> {
    const { image } = await this.#decoder.decode({ frameIndex }).catch(refuseFile);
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
