import type { Size } from '../base/pixels.js';
import { styles, webkitSizing } from './styles.js';

export interface Scene {
  /** The size that the picture has of itself, where it is known. */
  natural: Size | undefined;
  /** The `width` and `height` attributes. */
  width: unknown;
  height: unknown;
  alt: string | null | undefined;
  slot: 'placeholder' | 'error' | undefined;
}

/** Reads a `width` or `height` as HTML does: a number, perhaps with `%`, and anything after it ignored. */
function readLength(value: unknown): { text: string; pixels: number } | undefined {
  const [, digits, percent] = /^\s*(\d+(?:\.\d+)?)(%?)/.exec(String(value)) ?? [];
  return digits ? { text: digits + (percent || 'px'), pixels: percent ? 0 : Number(digits) } : undefined;
}

function setAttributes(element: Element, attributes: Record<string, string | number | false | undefined>): void {
  for (const [name, value] of Object.entries(attributes)) {
    if (value === false || value === undefined) element.removeAttribute(name);
    else if (element.getAttribute(name) !== String(value)) element.setAttribute(name, String(value));
  }
}

/**
 * The element's shadow DOM. It is built node by node and styled by an adopted sheet, so that it
 * needs neither a Trusted Types policy nor inline styles.
 */
export class Stage {
  readonly #root: ShadowRoot;
  readonly #internals: ElementInternals;
  readonly #frame = document.createElement('div');
  readonly #sizer = document.createElementNS('http://www.w3.org/2000/svg', 'svg');
  readonly #placeholder = Object.assign(document.createElement('slot'), { name: 'placeholder' });
  readonly #error = Object.assign(document.createElement('slot'), { name: 'error' });
  readonly #altText = document.createElement('span');
  #canvas = Stage.#blank();
  #sheet: CSSStyleSheet | undefined;
  #rules = '';
  #state = '';

  static #blank(): HTMLCanvasElement {
    return Object.assign(document.createElement('canvas'), { width: 0, height: 0 });
  }

  constructor(root: ShadowRoot, internals: ElementInternals) {
    this.#root = root;
    this.#internals = internals;
    this.#canvas.part.add('canvas');
    // The canvas already carries the name.
    for (const silent of [this.#sizer, this.#altText]) silent.setAttribute('aria-hidden', 'true');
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

  /** Puts another canvas in place of the present one: an empty one by default. */
  replaceCanvas(canvas = Stage.#blank()): void {
    if (canvas === this.#canvas) return;
    for (const { name, value } of Array.from(this.#canvas.attributes))
      if (name !== 'width' && name !== 'height') canvas.setAttribute(name, value);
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

  show({ natural, alt, slot, ...attributes }: Scene): void {
    const [width, height] = [attributes.width, attributes.height].map(readLength);
    const size =
      natural ?? (width?.pixels && height?.pixels ? { width: width.pixels, height: height.pixels } : undefined);
    const viewBox = size && `0 0 ${size.width} ${size.height}`;
    // WebKit measures an SVG anew only when it is inserted.
    if ((viewBox ?? null) !== this.#sizer.getAttribute('viewBox')) this.#frame.prepend(this.#sizer);
    setAttributes(this.#sizer, { hidden: !size && '', width: size?.width, height: size?.height, viewBox });
    // Rules for :host give way to the page's, just as the attributes of an <img> do.
    const sides =
      (width ? `width:${width.text};` : webkitSizing(this.#root.host)) + (height ? `height:${height.text};` : '');
    this.#adopt(`:host{${sides}aspect-ratio:auto ${size ? `${size.width}/${size.height}` : ''}}`);

    // Without alt, the element itself is the image, so that its own aria-label or title names it.
    this.#internals.role = alt == null && slot !== 'error' ? 'img' : null;
    setAttributes(this.#canvas, { role: !!alt && 'img', 'aria-label': alt || false, 'aria-hidden': !alt && 'true' });
    this.#altText.textContent = slot === 'error' ? (alt ?? '') : '';
    this.#placeholder.hidden = slot !== 'placeholder';
    this.#error.hidden = slot !== 'error';
  }

  /** A sheet belongs to one document, and is lost when the element moves to another. */
  #adopt(rules: string): void {
    const view = this.#root.ownerDocument.defaultView;
    if (!view || (rules === this.#rules && this.#root.adoptedStyleSheets.includes(this.#sheet!))) return;
    this.#rules = rules;
    const others = this.#root.adoptedStyleSheets.filter((sheet) => sheet !== this.#sheet);
    this.#sheet = new view.CSSStyleSheet();
    this.#sheet.replaceSync(styles.cssText + rules);
    this.#root.adoptedStyleSheets = [this.#sheet, ...others];
  }
}
