import type { Size } from '../base/pixels.js';
import { sharedSheet } from './style-sheets.js';
import { isWebKit, styles, webkitSizing } from './styles.js';

export type Slot = 'placeholder' | 'error';

/** What the shadow DOM shows, besides the canvas's pixels. */
export interface Appearance {
  /** The size that the picture has of itself, where it is known. */
  intrinsicSize: Size | undefined;
  /** The `width` and `height` attributes. */
  width: string | undefined;
  height: string | undefined;
  alt: string | undefined;
  slot: Slot | undefined;
}

interface Length {
  css: string;
  /** 0 for a percentage. */
  pixels: number;
}

/** Reads a `width` or `height` as HTML does: a number, perhaps with `%`, and anything after it ignored. */
function readLength(value = ''): Length | undefined {
  const [, digits, percent] = /^\s*(\d+(?:\.\d+)?)(%?)/.exec(value) ?? [];
  if (!digits) return undefined;
  return percent ? { css: `${digits}%`, pixels: 0 } : { css: `${digits}px`, pixels: Number(digits) };
}

/** In lowest terms where the sides are whole, so that the rule for a reserved space serves the picture too. */
function ratioOf({ width, height }: Size): string {
  const divisor = (a: number, b: number): number => (b ? divisor(b, a % b) : a);
  const common = Number.isInteger(width) && Number.isInteger(height) ? divisor(width, height) || 1 : 1;
  return `${width / common}/${height / common}`;
}

/** Sets the attributes that differ, and removes those that are undefined. */
function setAttributes(element: Element, attributes: Record<string, string | number | undefined>): void {
  for (const [name, value] of Object.entries(attributes)) {
    if (value === undefined) element.removeAttribute(name);
    else if (element.getAttribute(name) !== String(value)) element.setAttribute(name, String(value));
  }
}

function createBlankCanvas(): HTMLCanvasElement {
  return Object.assign(document.createElement('canvas'), { width: 0, height: 0 });
}

function createSlot(name: Slot): HTMLSlotElement {
  return Object.assign(document.createElement('slot'), { name });
}

/**
 * The element's shadow DOM. It is built node by node and styled by an adopted sheet, so that it
 * needs neither a Trusted Types policy nor inline styles.
 */
export class ShadowView {
  readonly #root: ShadowRoot;
  readonly #internals: ElementInternals;
  readonly #frame = document.createElement('div');
  readonly #sizer = document.createElementNS('http://www.w3.org/2000/svg', 'svg');
  readonly #placeholder = createSlot('placeholder');
  readonly #error = createSlot('error');
  readonly #altText = document.createElement('span');
  #canvas = createBlankCanvas();
  #sheets: CSSStyleSheet[] = [];
  #hostRule = '';
  /** What is on show, so that nothing is written again. */
  #viewBox: string | undefined;
  #text: Pick<Appearance, 'alt' | 'slot'> | undefined;
  #state = '';

  constructor(root: ShadowRoot, internals: ElementInternals) {
    this.#root = root;
    this.#internals = internals;
    this.#canvas.part.add('canvas');
    // The accessible name is on the canvas.
    for (const node of [this.#sizer, this.#altText]) node.setAttribute('aria-hidden', 'true');
    this.#sizer.setAttribute('hidden', '');
    this.#error.append(this.#altText);
    this.#frame.append(this.#sizer, this.#canvas, this.#placeholder, this.#error);
    root.append(this.#frame);
  }

  /** The size of the content box in CSS pixels, whatever transforms apply. 0×0 when it is not laid out. */
  get box(): Size {
    const { width, height } = getComputedStyle(this.#frame);
    const pixels = (length: string): number => (length.endsWith('px') ? parseFloat(length) : 0);
    return { width: pixels(width), height: pixels(height) };
  }

  /** The canvas, if nothing has been painted on it. Using it is quicker than replacing it. */
  get blankCanvas(): HTMLCanvasElement | undefined {
    return this.#canvas.width ? undefined : this.#canvas;
  }

  /** Puts another canvas in place of the present one: an empty one by default. */
  replaceCanvas(canvas = createBlankCanvas()): void {
    if (canvas === this.#canvas) return;
    for (const { name, value } of Array.from(this.#canvas.attributes)) {
      if (name !== 'width' && name !== 'height') canvas.setAttribute(name, value);
    }
    this.#canvas.replaceWith(canvas);
    this.#canvas = canvas;
  }

  showState(state: string): void {
    if (state === this.#state) return;
    this.#state = state;
    try {
      this.#internals.states.clear();
      this.#internals.states.add(state);
    } catch {
      // This browser has no :state().
    }
  }

  show(appearance: Appearance): void {
    this.#showSize(appearance);
    const { alt, slot } = appearance;
    if (this.#text && this.#text.alt === alt && this.#text.slot === slot) return;
    this.#text = { alt, slot };
    this.#showText(appearance);
    this.#placeholder.hidden = appearance.slot !== 'placeholder';
    this.#error.hidden = appearance.slot !== 'error';
  }

  #showSize(appearance: Appearance): void {
    const width = readLength(appearance.width);
    const height = readLength(appearance.height);
    const reserved = width?.pixels && height?.pixels ? { width: width.pixels, height: height.pixels } : undefined;
    const size = appearance.intrinsicSize ?? reserved;

    const viewBox = size && `0 0 ${size.width} ${size.height}`;
    if (viewBox !== this.#viewBox) {
      this.#viewBox = viewBox;
      // WebKit measures an SVG anew only when it is inserted.
      if (isWebKit()) this.#frame.prepend(this.#sizer);
      setAttributes(this.#sizer, { hidden: size ? undefined : '', width: size?.width, height: size?.height, viewBox });
    }

    // The page's rules win over those for :host, just as they do over the attributes of an <img>.
    const widthRule = width ? `width:${width.css};` : webkitSizing(this.#root.host);
    const heightRule = height ? `height:${height.css};` : '';
    const ratio = size ? ratioOf(size) : '';
    this.#adoptSheets(`:host{${widthRule}${heightRule}aspect-ratio:auto ${ratio}}`);
  }

  #showText({ alt, slot }: Appearance): void {
    // Without alt, the element itself is the image, so that its own aria-label or title names it.
    this.#internals.role = alt === undefined && slot !== 'error' ? 'img' : null;
    setAttributes(this.#canvas, {
      role: alt ? 'img' : undefined,
      'aria-label': alt || undefined,
      'aria-hidden': alt ? undefined : 'true',
    });
    this.#altText.textContent = slot === 'error' ? (alt ?? '') : '';
  }

  /** Sheets are lost when the element moves to another document. */
  #adoptSheets(hostRule: string): void {
    const view = this.#root.ownerDocument.defaultView;
    if (!view) return;
    const adopted = this.#root.adoptedStyleSheets;
    if (hostRule === this.#hostRule && adopted.includes(this.#sheets[0])) return;
    const others = adopted.filter((sheet) => !this.#sheets.includes(sheet));
    this.#hostRule = hostRule;
    this.#sheets = [styles.cssText, hostRule].map((text) => sharedSheet(view, text));
    this.#root.adoptedStyleSheets = [...this.#sheets, ...others];
  }
}
