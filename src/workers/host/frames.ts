import type { Animation, FileBytes } from '../messages.js';
import { refuseFile } from '../refuse-file.js';

/** As in `<img>`, a frame that asks for 10 ms or less stays for 100. */
function delayOf(frame: VideoFrame): number {
  const delay = (frame.duration ?? 0) / 1000;
  return delay > 10 ? delay : 100;
}

/** The frames of an animated file. */
export class Frames {
  readonly animation: Animation;
  /** Roughly the memory that the decoder holds. */
  readonly bytes: number;
  readonly #decoder: ImageDecoder;
  /** Firefox's decoder hands out the same frame objects again, so those must not be closed. */
  readonly #decoderKeepsFrames: boolean;

  /** Nothing for a still file, one whose frames cannot be read, or a browser without `ImageDecoder`. */
  static async open(file: FileBytes, type: string): Promise<Frames | undefined> {
    let decoder: ImageDecoder | undefined;
    try {
      const data = file instanceof Blob ? await file.arrayBuffer() : file;
      decoder = new ImageDecoder({ data, type });
      await Promise.all([decoder.tracks.ready, decoder.completed]);
      const { image: first } = await decoder.decode();
      const { image: again } = await decoder.decode();
      const frames = new Frames(decoder, first, first === again, data.byteLength);
      for (const frame of [first, again]) frames.#release(frame);
      if (frames.animation.frames > 1) return frames;
    } catch {
      // It is shown as a still.
    }
    decoder?.close();
    return undefined;
  }

  private constructor(decoder: ImageDecoder, first: VideoFrame, decoderKeepsFrames: boolean, fileBytes: number) {
    const { frameCount, repetitionCount } = decoder.tracks.selectedTrack!;
    this.#decoder = decoder;
    this.#decoderKeepsFrames = decoderKeepsFrames;
    this.animation = { frames: frameCount, repetitions: repetitionCount, delay: delayOf(first) };
    this.bytes = fileBytes + 8 * first.displayWidth * first.displayHeight;
  }

  async decode(frameIndex: number): Promise<{ bitmap: ImageBitmap; delay: number }> {
    const { image } = await this.#decoder.decode({ frameIndex }).catch(refuseFile);
    try {
      return { bitmap: await createImageBitmap(image), delay: delayOf(image) };
    } finally {
      this.#release(image);
    }
  }

  close(): void {
    this.#decoder.close();
  }

  #release(frame: VideoFrame): void {
    if (!this.#decoderKeepsFrames) frame.close();
  }
}
