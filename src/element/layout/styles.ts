import { css } from '@lit/reactive-element';

/**
 * The sizer has the picture's natural size, and so sets the element's intrinsic size. The canvas lies
 * over it, so that its number of pixels never feeds back into the layout.
 *
 * picture-filter.css sets the custom properties. With an `appearance`, Chromium treats `display: inline` as
 * `inline-block`. Elsewhere an inline element has no size of its own, so the `<div>` takes the sizes in its place.
 * WebKit sizes the element rightly only in horizontal writing. The `<wbr>` is the probe of surroundings.ts.
 *
 * Chromium gives each canvas a layer, and compares whatever is painted next with all earlier layers until one
 * takes it. The empty `::after` is such a layer. Without it, a frame's cost grows with the square of the elements.
 * A blank canvas has to ask for its layer, which it does in Chromium alone.
 */
export const styles = css`
  :host {
    display: var(--picture-filter-display, inline-block);
    max-width: var(--picture-filter-max-width);
    vertical-align: var(--picture-filter-vertical-align);
    appearance: auto;
    break-inside: avoid;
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
    break-inside: avoid;
  }
  wbr {
    display: none;
    width: inherit;
    height: inherit;
  }
  .inline {
    display: inline-block;
    width: inherit;
    height: inherit;
    max-width: inherit;
    max-height: inherit;
    aspect-ratio: inherit;
    vertical-align: inherit;
    border-radius: inherit;
    overflow: clip;
  }
  svg:not([hidden]) ~ slot {
    position: absolute;
    inset: 0;
  }
  svg {
    visibility: hidden;
  }
  div::after {
    content: '';
    position: absolute;
    inset: 0;
    pointer-events: none;
  }
  @supports (width: intrinsic) {
    :host {
      writing-mode: horizontal-tb;
    }
  }
  @supports (app-region: drag) {
    canvas[width='0'] {
      will-change: opacity;
    }
  }
`;
