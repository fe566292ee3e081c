import { abortable, neverAborted } from '../../base/abort.js';
import type { PictureError } from '../../base/picture-error.js';
import { type Pixels, sameSize, type Size } from '../../base/pixels.js';
import {
  type Animation,
  type FileBytes,
  type FileFormat,
  type ImageContent,
  isClosable,
  isFileBytes,
  isVideoFrame,
  type Result,
} from '../../workers/messages.js';
import type { EarlyJob } from '../../workers/pool/early-job.js';
import { PRIORITY, type WorkOptions } from '../../workers/pool/job.js';
import { submit } from '../../workers/pool/pool.js';
import { forKeeping, lengthOf } from '../fetch/file-bytes.js';
import { bitmapOfImage } from '../decode/image-element.js';
import { copyContent, decodeCost, decodeInput, renderInputs, type SizedRequest, startEarlyJob } from './render.js';
import type { Display, FirstRender, Rendered, RenderInput } from '../source.js';
import { VectorImage } from '../svg/vector-image.js';
import { Stored } from './stored.js';

/** A file with more pixels counts as large. */
const LARGE_PIXELS = 2e6;
/** Up to a frame of 1080p, plain pixels are copied at once and go with a task. More are copied in slices, when a worker asks. */
const MOST_SENT_PIXELS = 2 ** 21;
/** By this long after a file is decoded, its first result shows or is not wanted, and copying the file delays nothing. */
const PUT_FILE_AWAY_MS = 2000;
/** A camera or a decoder has few frames, and stalls when all are held. One that is kept this long becomes pixels. */
const PUT_FRAME_AWAY_MS = 500;

type Content = ImageContent | HTMLImageElement | VectorImage;

/**
 * A still or an animation that workers can filter. The page keeps its content, so that a worker's
 * decoded copy is only ever a cache.
 */
export class StoredImage extends Stored {
  /** For a file, this is what its header says until `decode()` has run, or 0×0 where that says nothing. */
  size: Size;
  animation: Animation | undefined;
  readonly #format: FileFormat | undefined;
  #content: Content;
  /** What `makeCollectable` has under way. */
  #conversion: Promise<void> | undefined;
  #putAwayTimer: number | undefined;
  /** The job that decoded the file and went on to the expected first render, until a render claims it. */
  #earlyJob: EarlyJob | undefined;

  /** An image that takes these pixels over. */
  static ofPixels({ data, width, height }: Pixels): StoredImage {
    return new StoredImage({ data, width, height }, { width, height });
  }

  /** A file comes with its `format`. */
  constructor(content: Content, { width, height }: Size, format?: FileFormat) {
    super();
    this.#content = content;
    this.#format = format;
    this.size = { width, height };
    if (!isVideoFrame(content)) return;
    // If that fails, the frame serves as it is.
    this.#putAwayTimer = setTimeout(() => void this.makeCollectable().catch(() => {}), PUT_FRAME_AWAY_MS);
  }

  get isVector(): boolean {
    return this.#content instanceof VectorImage;
  }

  get isJpeg(): boolean {
    return !!this.#format?.jpeg;
  }

  protected override free(): void {
    this.#takeEarlyJob()?.cancel();
    clearTimeout(this.#putAwayTimer);
    if (isClosable(this.#content)) this.#content.close();
    if (this.#content instanceof VectorImage) this.#content.dropDrawings(0);
    super.free();
  }

  /** Has a worker decode the file, ready for its first render, and so learns its true size and whether it moves. */
  async decode(mayMove: boolean, first: FirstRender, options: WorkOptions): Promise<{ mayHaveFailed: boolean }> {
    const input = { ...this.#describe(first.size), cost: decodeCost(this.#pixels) };
    // An animation is rendered from its frames, and not from the still that is decoded here.
    this.#earlyJob = mayMove ? undefined : startEarlyJob(input, first, options);
    const { width, height, animation, mayHaveFailed } =
      (await this.#earlyDecoding(options.signal)) ??
      (await decodeInput(input, mayMove ? { animation: true } : {}, options));
    // The early job was planned for the size in the header, which has proved wrong.
    if (!sameSize(this.size, { width, height })) this.#takeEarlyJob()?.cancel();
    this.size = { width, height };
    this.animation = animation;
    this.#putAwayTimer = setTimeout(() => this.#putFileAway(), PUT_FILE_AWAY_MS);
    return { mayHaveFailed: !!mayHaveFailed && !animation };
  }

  /** Runs a request on the image, or with `index` on that frame of its animation. */
  render(request: SizedRequest, index?: number): Promise<Rendered> {
    const earlyJob = this.#takeEarlyJob();
    const run: typeof submit = earlyJob ? (job) => earlyJob.claim(job) : submit;
    const rendering = renderInputs([this.takeInput(request.size, index, request)], request, run);
    if (earlyJob) rendering.catch(() => earlyJob.cancel());
    return rendering;
  }

  /** The image at a size: with `index` that frame of its animation, else the picture that stands for it as a still. */
  takeInput(size: Size, index?: number, display: Display = {}): RenderInput {
    this.retain();
    const content = this.#content;
    const frame = content instanceof VectorImage ? content.takeInput(size, display) : this.#describe(size, index);
    const release = (): void => {
      frame.release();
      this.release();
    };
    return { ...frame, release };
  }

  /** Replaces a bitmap or a `VideoFrame` with plain pixels. Then the image outlives its last holder, and can be retained again. */
  makeCollectable(): Promise<void> {
    this.#putFileAway();
    this.#conversion ??= this.#convertToPixels().finally(() => (this.#conversion = undefined));
    return this.#conversion;
  }

  /** The number of pixels, for estimates. */
  get #pixels(): number {
    return this.size.width * this.size.height || lengthOf(this.#content as FileBytes);
  }

  /** What the early job has decoded. Undefined without one, or if its workers failed before they could tell. */
  async #earlyDecoding(signal: AbortSignal): Promise<Result | undefined> {
    try {
      return this.#earlyJob && (await abortable(this.#earlyJob.decoded, signal));
    } catch (error) {
      // One user's effect may be to blame, and must not fail the load for all who share it.
      if ((error as PictureError).code !== 'environment') throw error;
      this.#earlyJob = undefined;
      return undefined;
    }
  }

  #takeEarlyJob(): EarlyJob | undefined {
    const job = this.#earlyJob;
    this.#earlyJob = undefined;
    return job;
  }

  #putFileAway(): void {
    this.#takeEarlyJob()?.cancel();
    if (isFileBytes(this.#content)) this.#content = forKeeping(this.#content);
  }

  async #convertToPixels(): Promise<void> {
    const content = this.#content;
    if (!isClosable(content)) return;
    clearTimeout(this.#putAwayTimer);
    const { size } = this;
    const { data } = await this.render({
      size,
      output: { pixels: true },
      signal: neverAborted(),
      priority: () => PRIORITY.outOfView,
    });
    this.#content = { ...size, data: data! };
    content.close();
  }

  #describe(size: Size, frame?: number): RenderInput {
    const content = this.#content;
    // A clone, since the image's own frame may be turned into pixels and closed while the task waits.
    const videoFrame = isVideoFrame(content) ? content.clone() : undefined;
    const input = {
      image: this.id,
      content: isFileBytes(content) || ('data' in content && this.#pixels <= MOST_SENT_PIXELS) ? content : videoFrame,
      format: this.#format,
      isLargeFile: isFileBytes(content) && this.#pixels > LARGE_PIXELS,
      // The bitmap of an image element may have more pixels than its natural size, which counts its density.
      size: sameSize(size, this.size) && !('src' in content) ? undefined : size,
      frame,
    };
    // A still is decoded when it is opened, and a frame for each render.
    const cost = frame === undefined ? 0 : decodeCost(this.#pixels);
    const provide = (signal: AbortSignal): Promise<ImageContent> =>
      'src' in content ? bitmapOfImage(content) : copyContent(this.#content as ImageContent, signal);
    return { input, cost, provide, release: () => videoFrame?.close() };
  }
}
