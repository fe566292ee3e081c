import { sameSize, type Size } from '../../base/pixels.js';
import { isWebKit } from '../../workers/browser.js';
import { layerStyles } from '../screen/layer-styles.js';
import { setAttributes } from '../set-attributes.js';
import { awaitsScript, childImage, childStyles, createChildSlot } from './child-slot.js';
import { type BoxFacts, hostRule, readSizeAttribute, sizerSize } from './host-rule.js';
import { previewStyles, styleImageInPicture } from './preview.js';
import { sharedSheet } from './style-sheets.js';
import { styles } from './styles.js';
import { SurroundingsReader } from './surroundings.js';

const SHARED_RULES = [styles, childStyles, previewStyles, layerStyles].map(({ cssText }) => cssText).join('');

/** What the element's size depends on, besides the page's CSS. */
export interface Dimensions {
  /** The size that the picture has of itself, where it is known. */
  intrinsicSize: Size | undefined;
  /** The `width` and `height` attributes. */
  width: string | undefined;
  height: string | undefined;
  /** Whether a child `<video>` is the source, and so needs a box. */
  hasVideoChild: boolean;
  /** Whether the child image is on show, in place of the canvas. */
  showsChild: boolean;
}

/** The size that a pair of attributes gives, if both are in pixels. */
function sizeOf(...attributes: (string | null | undefined)[]): Size | undefined {
  const [width, height] = attributes.map((text) => readSizeAttribute(text)?.pixels);
  return width && height ? { width, height } : undefined;
}

/** The space that a child took before the upgrade, which is kept until the picture comes. */
function spaceOfChild(child: HTMLImageElement): Size | undefined {
  const { naturalWidth: width, naturalHeight: height } = child;
  const given = sizeOf(child.getAttribute('width'), child.getAttribute('height'));
  return given ?? (width && height ? { width, height } : undefined);
}

/** The part of the shadow DOM that lays the element out as an `<img>` would be. What is seen lies in it, and fills it. */
export class ImageBox {
  /** The node that has the element's content box. */
  readonly element = document.createElement('div');
  readonly surroundings: SurroundingsReader;
  readonly #root: ShadowRoot;
  readonly #sizer = document.createElementNS('http://www.w3.org/2000/svg', 'svg');
  #childSlot: HTMLSlotElement | undefined;
  #given: (Pick<BoxFacts, 'size'> & Pick<Dimensions, 'width' | 'height'>) | undefined;
  #sheets: CSSStyleSheet[] = [];
  #hostRule = '';
  /** What is on show, so that nothing is written again. */
  #viewBox: string | undefined;

  constructor(root: ShadowRoot, content: Element[]) {
    this.#root = root;
    setAttributes(this.#sizer, { 'aria-hidden': 'true', hidden: '' });
    this.element.append(this.#sizer, ...content);
    const probe = document.createElement('wbr');
    root.append(this.element, probe);
    this.surroundings = new SurroundingsReader(root.host, probe, () => this.#layOut());
  }

  show(dimensions: Dimensions): void {
    const child = childImage(this.#root.host);
    const { intrinsicSize, width, height, hasVideoChild, showsChild } = dimensions;
    const size = intrinsicSize ?? sizeOf(width, height) ?? (child ? spaceOfChild(child) : undefined);
    const before = this.#given;
    this.#given = { size, width, height };
    const isSameSize = before?.size && size ? sameSize(before.size, size) : before?.size === size;
    const isSame = before && isSameSize && before.width === width && before.height === height;
    if (!isSame) this.#layOut();
    this.#slotChild(showsChild || hasVideoChild || (!!child && awaitsScript(child)));
    this.element.toggleAttribute('data-preview', showsChild);
    if (showsChild && child!.parentNode !== this.#root.host) styleImageInPicture(this.#root.host);
  }

  /** Sheets are lost when the element moves to another document, and a subclass may replace them. */
  restoreSheets(): void {
    if (this.#given && !this.#root.adoptedStyleSheets.includes(this.#sheets[0])) this.#adoptSheets();
  }

  #layOut(): void {
    const { size, width, height } = this.#given!;
    const surroundings: BoxFacts['surroundings'] = this.surroundings.value ?? {};
    const facts: BoxFacts = { size, width: readSizeAttribute(width), height: readSizeAttribute(height), surroundings };
    this.#showSizer(sizerSize(facts));
    setAttributes(this.element, { class: surroundings.isInline ? 'inline' : undefined });
    const rule = hostRule(facts);
    if (rule === this.#hostRule) return;
    this.#hostRule = rule;
    this.#adoptSheets();
    // The rule changes the styles that it was made from.
    this.surroundings.readInNextFrame();
  }

  #showSizer(size: Size | undefined): void {
    const viewBox = size && `0 0 ${size.width} ${size.height}`;
    if (viewBox === this.#viewBox) return;
    this.#viewBox = viewBox;
    // WebKit measures an SVG anew only when it is inserted.
    if (isWebKit()) this.element.prepend(this.#sizer);
    setAttributes(this.#sizer, { hidden: size ? undefined : '', width: size?.width, height: size?.height, viewBox });
  }

  #slotChild(isWanted: boolean): void {
    if (isWanted) {
      this.#childSlot ??= this.element.appendChild(createChildSlot());
    } else {
      this.#childSlot?.remove();
      this.#childSlot = undefined;
    }
  }

  #adoptSheets(): void {
    const view = this.#root.ownerDocument.defaultView;
    if (!view) return;
    const others = this.#root.adoptedStyleSheets.filter((sheet) => !this.#sheets.includes(sheet));
    this.#sheets = [SHARED_RULES, this.#hostRule].map((text) => sharedSheet(view, text));
    this.#root.adoptedStyleSheets = [...this.#sheets, ...others];
  }
}
