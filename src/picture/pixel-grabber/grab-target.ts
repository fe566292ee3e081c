import { PictureError } from '../../base/picture-error.js';
import type { Area, Size } from '../../base/pixels.js';
import type { Pacer } from '../../base/pacer.js';
import { settings } from '../../base/settings.js';
import { checkScale, checkWhole } from '../checks.js';
import { checkArray, type Layout, layOut, type Patch, type RowOptions } from './pixel-array.js';

export interface PixelGrabberOptions extends RowOptions {
  /** The rectangle's left edge in the picture. The default is 0, and it may be negative. */
  x?: number | null;
  y?: number | null;
  /** The default reaches to the picture's right edge. */
  width?: number | null;
  /** The default reaches to the picture's bottom edge. */
  height?: number | null;
  /** The array to fill. Without it, the grabber makes a Uint32Array. */
  pixels?: Uint32Array | Int32Array | null;
}

/** A patch with its place in the picture. */
export type Block = Patch & Area;

/** The rectangle that is grabbed, and the array that it goes to. */
export class GrabTarget {
  pixels: Uint32Array | Int32Array | null;
  readonly x: number;
  readonly y: number;
  width: number | undefined;
  height: number | undefined;
  readonly #rows: RowOptions;
  #layout: Layout | undefined;

  /** Refuses what cannot fit a picture of this size or, where that is not known yet, any picture. */
  constructor({ x, y, pixels, offset, scansize, ...scale }: PixelGrabberOptions, picture?: Size) {
    if (pixels != null) checkArray('pixels', pixels, /^(Uint|Int)32Array$/, 'a Uint32Array or an Int32Array');
    this.pixels = pixels ?? null;
    this.x = checkWhole('x', x ?? 0);
    this.y = checkWhole('y', y ?? 0);
    ({ width: this.width, height: this.height } = checkScale(scale));
    this.#rows = { offset, scansize };
    this.#layOut(picture ?? { width: this.x + 1, height: this.y + 1 });
  }

  /** Takes the sides that were left out from the picture's size, and makes the array if there is none. */
  open(picture: Size): void {
    try {
      this.#layout = this.#layOut(picture);
    } catch (cause) {
      throw new PictureError('too-large', `${(cause as Error).message} Give a width and a height that fit.`, { cause });
    }
    ({ width: this.width, height: this.height } = this.#layout);
    this.pixels ??= new Uint32Array(this.#layout.length);
  }

  /** The part of an area that lies in the rectangle, if any. The target must be open. */
  clip(area: Area): Area | undefined {
    const x = Math.max(this.x, area.x);
    const y = Math.max(this.y, area.y);
    const width = Math.min(this.x + this.width!, area.x + area.width) - x;
    const height = Math.min(this.y + this.height!, area.y + area.height) - y;
    return width > 0 && height > 0 ? { x, y, width, height } : undefined;
  }

  /** Copies what a block has of the rectangle, a row at a time. The target must be open. */
  async put(block: Block, pace: Pacer): Promise<void> {
    const area = this.clip(block);
    if (!area) return;
    const { offset, scansize } = this.#layout!;
    for (let y = area.y; y < area.y + area.height; y++) {
      await pace();
      const from = block.offset + (y - block.y) * block.scansize + area.x - block.x;
      copyRow(block, from, this.pixels!, offset + (y - this.y) * scansize + area.x - this.x, area.width);
    }
  }

  #layOut(picture: Size): Layout {
    const width = this.width ?? Math.max(0, picture.width - this.x);
    const height = this.height ?? Math.max(0, picture.height - this.y);
    return layOut({ width, height }, this.#rows, this.pixels?.length ?? settings.maxPixels);
  }
}

function copyRow({ colourAt }: Patch, from: number, pixels: Uint32Array | Int32Array, to: number, count: number): void {
  for (let i = 0; i < count; i++) pixels[to + i] = colourAt(from + i);
}
