import type { ReactiveElement } from '@lit/reactive-element';
import type { Size } from '../../base/pixels.js';
import { isWebKit } from '../../workers/browser.js';
import { awaitsScript, childImage, childStyles, createChildSlot } from './child-slot.js';
import { type BoxFacts, hostRule, readSizeAttribute, type SizeAttribute, sizerSize } from './host-rule.js';
import { layerStyles } from '../screen/layer-styles.js';
import { setAttributes } from '../set-attributes.js';
import { sharedSheet } from './style-sheets.js';
import { styles } from './styles.js';
import { SurroundingsController } from './surroundings.js';

const SHARED_RULES = styles.cssText + childStyles.cssText + layerStyles.cssText;

/** What the element's size depends on, besides the page's CSS. */
export interface Dimensions {
  /** The size that the picture has of itself, where it is known. */
  intrinsicSize: Size | undefined;
  /** The `width` and `height` attributes. */
  width: string | undefined;
  height: string | undefined;
  /** Whether a child `<video>` is the source, and so needs a box. */
  hasVideoChild: boolean;
}

function sizeOf(width: SizeAttribute | undefined, height: SizeAttribute | undefined): Size | undefined {
  return width?.pixels && height?.pixels ? { width: width.pixels, height: height.pixels } : undefined;
}

/** The space that a child took before the upgrade, which is kept until the picture comes. */
function spaceOfChild(child: HTMLImageElement): Size | undefined {
  const { naturalWidth: width, naturalHeight: height } = child;
  const given = sizeOf(readSizeAttribute(child.getAttribute('width')), readSizeAttribute(child.getAttribute('height')));
  return given ?? (width && height ? { width, height } : undefined);
}

/** The part of the shadow DOM that lays the element out as an `<img>` would be. What is seen lies in it, and fills it. */
export class Frame {
  readonly #root: ShadowRoot;
  readonly #frame = document.createElement('div');
  readonly #sizer = document.createElementNS('http://www.w3.org/2000/svg', 'svg');
  readonly #surroundings: SurroundingsController;
  #childSlot: HTMLSlotElement | undefined;
  #dimensions: Dimensions | undefined;
  #sheets: CSSStyleSheet[] = [];
  #hostRule = '';
  /** What is on show, so that nothing is written again. */
  #viewBox: string | undefined;

  constructor(root: ShadowRoot, content: Element[]) {
    this.#root = root;
    setAttributes(this.#sizer, { 'aria-hidden': 'true', hidden: '' });
    this.#frame.append(this.#sizer, ...content);
    const probe = document.createElement('wbr');
    root.append(this.#frame, probe);
    this.#surroundings = new SurroundingsController(root.host as ReactiveElement, this.#frame, probe, () => {
      if (this.#dimensions) this.show(this.#dimensions);
    });
  }

  /** The size of the content box in CSS pixels, whatever transforms apply. 0×0 when it is not laid out. */
  get box(): Size {
    SurroundingsController.readNewcomers();
    const { width, height } = getComputedStyle(this.#frame);
    const pixels = (length: string): number => (length.endsWith('px') ? parseFloat(length) : 0);
    return { width: pixels(width), height: pixels(height) };
  }

  show(dimensions: Dimensions): void {
    this.#dimensions = dimensions;
    const child = childImage(this.#root.host);
    const width = readSizeAttribute(dimensions.width);
    const height = readSizeAttribute(dimensions.height);
    const size = dimensions.intrinsicSize ?? sizeOf(width, height) ?? (child ? spaceOfChild(child) : undefined);
    const facts: BoxFacts = { size, width, height, surroundings: this.#surroundings.value ?? {} };
    this.#showSizer(sizerSize(facts));
    setAttributes(this.#frame, { class: facts.surroundings.isInline ? 'inline' : undefined });
    this.#adoptSheets(hostRule(facts));
    this.#slotChild(dimensions.hasVideoChild || (!!child && awaitsScript(child)));
  }

  #showSizer(size: Size | undefined): void {
    const viewBox = size && `0 0 ${size.width} ${size.height}`;
    if (viewBox === this.#viewBox) return;
    this.#viewBox = viewBox;
    // WebKit measures an SVG anew only when it is inserted.
    if (isWebKit()) this.#frame.prepend(this.#sizer);
    setAttributes(this.#sizer, { hidden: size ? undefined : '', width: size?.width, height: size?.height, viewBox });
  }

  #slotChild(isWanted: boolean): void {
    if (isWanted) {
      this.#childSlot ??= this.#frame.appendChild(createChildSlot());
    } else {
      this.#childSlot?.remove();
      this.#childSlot = undefined;
    }
  }

  /** Sheets are lost when the element moves to another document. */
  #adoptSheets(rule: string): void {
    const view = this.#root.ownerDocument.defaultView;
    if (!view) return;
    const adopted = this.#root.adoptedStyleSheets;
    if (rule === this.#hostRule && adopted.includes(this.#sheets[0])) return;
    const others = adopted.filter((sheet) => !this.#sheets.includes(sheet));
    this.#hostRule = rule;
    this.#sheets = [SHARED_RULES, rule].map((text) => sharedSheet(view, text));
    this.#root.adoptedStyleSheets = [...this.#sheets, ...others];
  }
}
