// Under `preview`, the child image is on show in the element's box. It keeps the page's `filter`, but not its size.

import { css, type CSSResult, unsafeCSS } from '@lit/reactive-element';
import { sharedSheet } from './style-sheets.js';

/** The rule that has the child fill the box. */
const fillsBox = (selector: CSSResult): CSSResult => css`
  ${selector} {
    grid-area: 1/1 !important;
    position: static !important;
    width: 100% !important;
    height: 100% !important;
    min-width: 0 !important;
    min-height: 0 !important;
    max-width: none !important;
    max-height: none !important;
    margin: 0 !important;
    padding: 0 !important;
    border: 0 !important;
    object-fit: inherit !important;
    object-position: inherit !important;
  }
`;

/** Until the element knows a size, the slot is in the flow, and the child gives it one as the file comes. */
export const previewStyles = css`
  [data-preview] > [inert] {
    display: grid;
    grid-template: 100%/100%;
  }
  [data-preview] > [inert]::slotted(:not(:nth-child(1 of :is(img, picture):not([slot])))) {
    display: none !important;
  }
  [data-preview] > [inert]::slotted(picture:nth-child(1 of :is(img, picture):not([slot]))) {
    display: contents !important;
    object-fit: inherit !important;
    object-position: inherit !important;
  }
  ${fillsBox(unsafeCSS('[data-preview]>[inert]::slotted(img)'))}
`;

/** No rule of a shadow root reaches the image in a child `<picture>`, so the element's own root gets one. */
export function styleImageInPicture(host: Element): void {
  const view = host.ownerDocument.defaultView;
  if (!view || !host.isConnected) return;
  const picture = `${CSS.escape(host.localName)}>picture:not([slot])`;
  const sheet = sharedSheet(view, `${fillsBox(unsafeCSS(`${picture}>img`)).cssText}${picture}>source{display:none}`);
  const root = host.getRootNode() as Document | ShadowRoot;
  if (!root.adoptedStyleSheets.includes(sheet)) root.adoptedStyleSheets = [...root.adoptedStyleSheets, sheet];
}
