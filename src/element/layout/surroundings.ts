// A browser sizes an <img> by rules that no CSS gives to another element. Which CSS comes closest depends on
// the element's own styles and on its parent's, so those are read here. Nothing here forces a layout.

import { inNextFrame } from '../scheduler.js';

/** What the page's CSS says of an element. Nothing in it depends on the picture, or on a layout. */
export interface Surroundings {
  /** Whether picture-filter.css applies to it. */
  hasStylesheet: boolean;
  /** The kind of its `width`. */
  width: 'auto' | 'percentage' | 'length' | 'keyword';
  /** Whether its `height` is a length or a percentage. */
  hasHeight: boolean;
  /** Whether `max-width` has a percentage. Such an `<img>` lets its ancestors be narrower than itself. */
  isFluid: boolean;
  hasMinWidth: boolean;
  /** False under `aspect-ratio: auto`. */
  keepsRatio: boolean;
  hasMaxHeight: boolean;
  isInline: boolean;
  /** What lays it out. */
  placement: 'flow' | 'flex' | 'grid' | 'table-cell' | 'absolute';
  /** Whether its parent has `justify-items`, and `align-items`. */
  isJustified: boolean;
  isAligned: boolean;
}

const LAYOUTS = ['flex', 'grid', 'table-cell'] as const;

/** The style of the nearest ancestor that has a box, across shadow roots. */
function parentStyle(element: Element): CSSStyleDeclaration {
  const parent = element.assignedSlot ?? element.parentElement ?? (element.parentNode as ShadowRoot).host;
  const style = getComputedStyle(parent ?? element);
  return parent && style.display === 'contents' ? parentStyle(parent) : style;
}

function kindOfWidth(width: string): Surroundings['width'] {
  if (width === 'auto') return width;
  // The width attribute may be a length with 0% added.
  if (/(?<![\d.])(?!0%)[\d.]+%/.test(width)) return 'percentage';
  return width.includes('px') ? 'length' : 'keyword';
}

/** `probe` has no box and inherits the sizes, so it gives them as they were written. The host would give pixels. */
function readSurroundings(host: Element, probe: Element): Surroundings {
  const style = getComputedStyle(host);
  const written = getComputedStyle(probe);
  const parent = parentStyle(host);
  const placement = /absolute|fixed/.test(style.position)
    ? 'absolute'
    : (LAYOUTS.find((name) => parent.display.includes(name)) ?? 'flow');
  return {
    hasStylesheet: !!style.getPropertyValue('--picture-filter-display'),
    width: kindOfWidth(written.width),
    hasHeight: /px|%/.test(written.height),
    isFluid: style.maxWidth.includes('%'),
    hasMinWidth: placement === 'flex' && style.minWidth !== 'auto',
    keepsRatio: style.aspectRatio !== 'auto',
    hasMaxHeight: style.maxHeight !== 'none',
    isInline: style.display === 'inline',
    placement,
    isJustified: !/normal|legacy/.test(parent.justifyItems),
    isAligned: parent.alignItems !== 'normal',
  };
}

const LATER_MS = 500;

/** Those whose surroundings may have changed. */
const due = new Set<SurroundingsReader>();
/** Whether one of them has just been connected, and so may be laid out quite wrongly. */
let hasNewcomers = false;

/** Keeps an element's surroundings up to date while it is in a document. */
export class SurroundingsReader {
  /** Undefined until the element has been in a document. */
  value: Surroundings | undefined;
  readonly #host: Element;
  readonly #probe: Element;
  readonly #onChange: () => void;
  #isConnected = false;
  #isDueLater = false;

  constructor(host: Element, probe: Element, onChange: () => void) {
    this.#host = host;
    this.#probe = probe;
    this.#onChange = onChange;
  }

  /** All elements read before any writes, so that the browser works out the styles once. */
  static #readAll(this: void): void {
    const readings = Array.from(due, (each) => [each, readSurroundings(each.#host, each.#probe)] as const);
    due.clear();
    hasNewcomers = false;
    for (const [each, value] of readings) {
      if (JSON.stringify(value) === JSON.stringify(each.value)) continue;
      each.value = value;
      each.#onChange();
    }
  }

  /** Runs at the start of an update. Other changes wait for their frame, as the update may be in a ResizeObserver. */
  static readNewcomers(): void {
    if (hasNewcomers) SurroundingsReader.#readAll();
  }

  connect(): void {
    hasNewcomers = this.#isConnected = true;
    due.add(this);
  }

  disconnect(): void {
    this.#isConnected = false;
    due.delete(this);
  }

  /** Waiting gathers the elements. Besides, a change of size from within a ResizeObserver is reported as an error. */
  readInNextFrame(): void {
    if (!this.#isConnected || due.has(this)) return;
    due.add(this);
    inNextFrame(this.#host, SurroundingsReader.#readAll);
  }

  /** For a cause that may come with every frame. Many calls bring one reading. */
  readLater(): void {
    if (this.#isDueLater) return;
    this.#isDueLater = true;
    setTimeout(() => {
      this.#isDueLater = false;
      this.readInNextFrame();
    }, LATER_MS);
  }
}
