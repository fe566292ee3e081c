// The CSS that makes one element's box that of an <img>. The page's rules win over those for :host, just as
// they do over the attributes of an <img>.

import type { Size } from '../../base/pixels.js';
import { greatestCommonDivisor } from '../../engine/numbers.js';
import { isWebKit } from '../../workers/browser.js';
import type { Surroundings } from './surroundings.js';

/** The value of a `width` or `height` attribute. */
export interface SizeAttribute {
  css: string;
  /** 0 for a percentage. */
  pixels: number;
}

/** All that the rule for one element depends on. */
export interface BoxFacts {
  /** The picture's size, or the space that is reserved for it. */
  size: Size | undefined;
  width: SizeAttribute | undefined;
  height: SizeAttribute | undefined;
  surroundings: Partial<Surroundings>;
}

/** Reads a `width` or `height` as HTML does: a number, perhaps with `%`, and anything after it ignored. */
export function readSizeAttribute(value?: string | null): SizeAttribute | undefined {
  const [, digits, percent] = /^\s*(\d+(?:\.\d+)?)(%?)/.exec(value ?? '') ?? [];
  if (!digits) return undefined;
  return percent ? { css: `${digits}%`, pixels: 0 } : { css: `${digits}px`, pixels: Number(digits) };
}

/** In lowest terms where the sides are whole, so that the rule for a reserved space serves the picture too. */
function ratioOf({ width, height }: Size): string {
  const common = Number.isInteger(width) && Number.isInteger(height) ? greatestCommonDivisor(width, height) || 1 : 1;
  return `${width / common}/${height / common}`;
}

/**
 * Whether the `width` attribute has to give way in a flex item, grid track, table cell or float, as that of a
 * fluid `<img>` does. A plain length would hold them open. With 0% added, the sizer speaks for the element there.
 */
function widthGivesWay({ size, width, surroundings }: BoxFacts): boolean {
  return !!(size && width?.pixels && surroundings.isFluid && surroundings.width === 'length');
}

/** The size that the element asks of its ancestors. */
export function sizerSize(facts: BoxFacts): Size | undefined {
  if (!widthGivesWay(facts)) return facts.size;
  const width = facts.width!.pixels;
  return { width, height: (width * facts.size!.height) / facts.size!.width };
}

/** What stands for the `width: auto` of an `<img>`. On another block, `auto` fills the parent. */
function automaticWidth({ hasStylesheet, placement, isFluid }: Partial<Surroundings>): string {
  // Only `auto` is stretched.
  if (hasStylesheet && placement === 'flex') return 'auto';
  if (placement === 'absolute') return hasStylesheet ? 'max-content' : 'fit-content';
  if ((hasStylesheet || placement === 'table-cell') && !isFluid) return 'max-content';
  // In WebKit, `fit-content` loses the ratio under `max-height`. Its own keyword keeps the ratio.
  return isWebKit() ? 'intrinsic' : 'fit-content';
}

/** The sizer alone keeps the picture's shape. */
const WITHOUT_RATIO =
  ':host{aspect-ratio:auto}div,svg{max-height:inherit}div{min-height:100%}svg{width:auto;min-width:100%;max-width:100%}';

/** Where a percentage has no height to count, WebKit up to 2.48 takes the sizer's attribute, whatever its width. */
const HEIGHT_BY_RATIO = 'svg{height:auto}';

const WITHIN_CONTENT_BOX = 'div:has(svg:not([hidden])){max-height:-webkit-fill-available}';

/** WebKit has several faults with a box that has an `aspect-ratio`. */
function webkitRule(surroundings: Partial<Surroundings>): string {
  const { width, hasHeight, hasMaxHeight, keepsRatio, placement, isAligned, isInline } = surroundings;
  // Once a flex row has stretched it, it keeps that height.
  if (placement === 'flex' && !isAligned) return hasHeight ? WITHOUT_RATIO : WITHOUT_RATIO + HEIGHT_BY_RATIO;
  // Where the ratio gives its height, a percentage of that is too much: it rounds the ratio down to 64ths, counts padding
  // and border, and ignores `max-height`. A box whose height comes from its content would be held to its parent's instead.
  const isBounded = !isInline && (keepsRatio || hasMaxHeight);
  if (!hasHeight || width === 'length' || width === 'percentage') return isBounded ? WITHIN_CONTENT_BOX : '';
  // With a height, and a percentage as `max-width`, it asks its ancestors for no width.
  // Only the ratio keeps a block with `width: auto` from filling its parent.
  return width === 'auto' && placement !== 'flex' ? ':host{max-width:none}' : WITHOUT_RATIO;
}

export function hostRule(facts: BoxFacts): string {
  const { size, width, height, surroundings } = facts;
  const { hasStylesheet, placement } = surroundings;
  const automaticHeight = hasStylesheet && placement === 'flex' ? 'auto' : 'fit-content';
  const declarations = [
    `width:${widthGivesWay(facts) ? `calc(${width!.css} + 0%)` : (width?.css ?? automaticWidth(surroundings))}`,
    `height:${height ? `var(--picture-filter-height,${height.css})` : automaticHeight}`,
    // 0/0 is no ratio, and tells this rule from a page's `auto`. WebKit collapses a box under `auto 0/0`.
    `aspect-ratio:${size ? `auto ${ratioOf(size)}` : '0/0'}`,
    // A flex row shrinks an <img> no further than its picture, unless `min-width` says so.
    `flex-shrink:${Number(surroundings.width === 'percentage' || !!surroundings.hasMinWidth)}`,
    // Where a browser aligns blocks, this keeps one with `width: auto` from filling its parent.
    `justify-self:${surroundings.width === 'auto' && !surroundings.isJustified ? 'start' : 'auto'}`,
    // A grid does not stretch an <img>.
    `align-self:${placement === 'grid' && !surroundings.isAligned ? 'start' : 'auto'}`,
  ];
  return `:host{${declarations.join(';')}}${isWebKit() ? webkitRule(surroundings) : ''}`;
}
