import { sameSize, type Size } from '../../base/pixels.js';
import { nextId } from '../../workers/pool/next-id.js';
import { drop } from '../../workers/pool/pool.js';
import { drawUnwrapped, innerPicturesLoaded, type View, wrapSvg } from './draw-svg.js';
import { drawImage } from '../decode/image-element.js';
import type { Display, RenderInput } from '../source.js';

/** Workers keep this many drawings of one SVG, so that a resize does not leave all its sizes behind. */
const MOST_DRAWINGS = 6;

/** What the bytes of an SVG tell. */
export interface SvgFile {
  /** Its root's start tag. */
  root: string;
  hasColorSchemes: boolean;
}

/** An SVG in one view. To a worker, each is an image of its own. */
interface Drawing {
  id: number;
  /** How many renders are using it. */
  users: number;
  /** Shared by the renders under way, and dropped after the last, as it holds a copy of the file. */
  wrapper?: Promise<HTMLImageElement | undefined>;
}

/** An SVG, which only the page can draw. */
export class VectorImage {
  readonly #image: HTMLImageElement;
  readonly #file: SvgFile | undefined;
  /** By their views, with the least recently used first. */
  readonly #drawings = new Map<string, Drawing>();

  constructor(image: HTMLImageElement, file?: SvgFile) {
    this.#image = image;
    this.#file = file;
  }

  takeInput({ width, height }: Size, { colorScheme, pixelRatio = 1 }: Display): RenderInput {
    const view = {
      width,
      height,
      pixelRatio,
      colorScheme: this.#file?.hasColorSchemes === false ? undefined : colorScheme,
    };
    const key = JSON.stringify(view);
    const drawing = this.#drawings.get(key) ?? { id: nextId(), users: 0 };
    this.#drawings.delete(key);
    this.#drawings.set(key, drawing);
    drawing.users++;
    return {
      input: { image: drawing.id },
      provide: () => this.#draw(view, drawing),
      release: () => {
        drawing.users--;
        if (!drawing.users) drawing.wrapper = undefined;
        this.dropDrawings(MOST_DRAWINGS);
      },
    };
  }

  /** Has the workers forget the oldest drawings that are not in use, until this many are left. */
  dropDrawings(most: number): void {
    for (const [key, { id, users }] of this.#drawings) {
      if (users || this.#drawings.size <= most) continue;
      this.#drawings.delete(key);
      drop(id);
    }
  }

  async #draw(view: View, drawing: Drawing): Promise<ImageBitmap> {
    const image = this.#image;
    const { src, naturalWidth: width, naturalHeight: height } = image;
    const isAsLoaded =
      sameSize(view, { width, height }) && view.pixelRatio === 1 && !view.colorScheme && !src.includes('#');
    if (isAsLoaded) {
      if (src.startsWith('data:')) await innerPicturesLoaded(1);
      return drawImage(image, view);
    }
    const wrapper = src.startsWith('data:') && (await (drawing.wrapper ??= wrapSvg(src, view)));
    return wrapper ? drawImage(wrapper, view) : drawUnwrapped(image, view, this.#file?.root);
  }
}
