import { estimateCost } from '../engine/cost.js';
import { outputSize } from '../engine/geometry.js';
import { type Pixels, sameSize, type Size } from '../base/pixels.js';
import type { Step } from '../engine/step.js';
import { type Delivery, nextId, type Steering } from '../workers/pool/job.js';
import type { Animation, ImageContent, Output } from '../workers/messages.js';
import { copyPaced, createPacer } from '../base/pacer.js';
import { drop, submit } from '../workers/pool/pool.js';
import type { Screen } from '../workers/pool/screen.js';
import { drawImage } from './image-element.js';
import { checkPixels } from './limits.js';

/** Rough ms for a pixel, by which the pool tells light jobs from heavy ones. */
const DECODE_COST = 2e-5;
const COPY_COST = 2e-6;

export interface RenderRequest extends Steering {
  steps?: Step[];
  /** The size that the picture is scaled to before the steps. */
  size?: Size;
  frame?: number;
  output: Output;
  screen?: Screen;
}

/** The size of a picture after some steps. It throws where a step leaves nothing, or too much. */
export function sizeAfter(steps: Step[], size: Size): Size {
  checkPixels(size, 'The picture');
  return steps.reduce((before, step) => {
    const after = outputSize(step, before);
    checkPixels(after, 'The result');
    return after;
  }, size);
}

/**
 * A picture that workers can filter. The page keeps its content, so that a worker's decoded copy is
 * only ever a cache. It counts its holders, and frees everything when the last one lets go.
 */
export class Raster {
  size: Size;
  animation: Animation | undefined;
  /** The file that it was decoded from, if any. */
  file: Blob | undefined;
  onFreed: (() => void) | undefined;
  readonly #id = nextId();
  #content: ImageContent | HTMLImageElement;
  #holders = 1;

  /** A raster that takes these pixels over. */
  static ofPixels({ data, width, height }: Pixels): Raster {
    return new Raster({ data, width, height }, { width, height });
  }

  /** For a file, `size` is a guess until `decode()` has run. */
  constructor(content: ImageContent | HTMLImageElement, size: Size) {
    this.#content = content;
    this.size = { width: size.width, height: size.height };
  }

  retain(): this {
    this.#holders++;
    return this;
  }

  release(): void {
    if (--this.#holders) return;
    drop(this.#id);
    if (this.#content instanceof ImageBitmap) this.#content.close();
    this.onFreed?.();
  }

  /** Keeps the picture in a form that the browser frees unasked: no worker holds a copy, and a bitmap becomes plain pixels. */
  async rest(): Promise<void> {
    const content = this.#content;
    if (content instanceof ImageBitmap) {
      this.retain();
      const read = await this.render({
        output: { pixels: true },
        signal: new AbortController().signal,
        isUrgent: () => false,
      }).catch(() => undefined);
      if (read) {
        this.#content = { ...this.size, data: read.data! };
        content.close();
      }
      this.release();
    }
    drop(this.#id);
  }

  /** Decodes a file in a worker, and so learns its true size and whether it moves. It gives false where the decoder may have failed silently. */
  async decode(mayMove: boolean, steering: Steering): Promise<boolean> {
    const task = {
      image: this.#id,
      content: this.#content as Blob,
      steps: [],
      output: mayMove ? ({ animation: true } as const) : {},
    };
    const { width, height, animation, isDoubtful } = await submit({
      ...steering,
      task,
      cost: 1 + this.size.width * this.size.height * DECODE_COST,
    });
    this.size = { width, height };
    this.animation = animation;
    return !isDoubtful || !!animation;
  }

  async render({ steps = [], size = this.size, frame, output, ...steering }: RenderRequest): Promise<Delivery> {
    sizeAfter(steps, size);
    const costs = steps.map((step) => estimateCost(step, size));
    return submit({
      ...steering,
      task: {
        image: this.#id,
        content: this.#content instanceof Blob ? this.#content : undefined,
        size: sameSize(size, this.size) ? undefined : size,
        isDrawn: 'src' in this.#content,
        frame,
        steps,
        output: { ...output, screen: steering.screen?.id },
      },
      provide: () => this.#copy(size, steering.signal),
      cost: costs.reduce((sum, cost) => sum + cost, 1 + size.width * size.height * COPY_COST),
      stepCost: Math.max(0, ...costs),
    });
  }

  async #copy(size: Size, signal: AbortSignal): Promise<ImageBitmap | Pixels> {
    const content = this.#content;
    if (content instanceof ImageBitmap) return createImageBitmap(content);
    if (!('data' in content)) return drawImage(content as HTMLImageElement, size);
    const data = new Uint8ClampedArray(content.data.length);
    await copyPaced(content.data, data, createPacer(signal));
    return { ...this.size, data };
  }
}
