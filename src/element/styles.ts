import { css } from '@lit/reactive-element';

/**
 * The sizer has the picture's natural size, and so sets the element's intrinsic size. The canvas lies
 * over it, so that its number of pixels never feeds back into the layout.
 */
export const styles = css`
  :host {
    display: inline-block;
    width: fit-content;
    height: fit-content;
    min-width: 0;
    min-height: 0;
    overflow: clip;
    overflow-clip-margin: content-box;
  }
  :host([hidden]),
  [hidden] {
    display: none !important;
  }
  div,
  svg,
  canvas,
  slot {
    display: block;
    width: 100%;
    height: 100%;
    object-fit: inherit;
    object-position: inherit;
  }
  div {
    position: relative;
  }
  canvas,
  svg:not([hidden]) ~ slot {
    position: absolute;
    inset: 0;
  }
`;

/**
 * In WebKit, `fit-content` loses the ratio under `max-height`. Its own keyword keeps the ratio, but
 * works only in the flow and in horizontal writing.
 */
export function webkitSizing(host: Element): string {
  const applies = CSS.supports('width:intrinsic') && !/absolute|fixed/.test(getComputedStyle(host).position);
  return applies ? 'width:intrinsic;writing-mode:horizontal-tb;' : '';
}
