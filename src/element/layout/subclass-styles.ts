import type { CSSResultOrNative, ReactiveController, ReactiveElement } from '@lit/reactive-element';
import type { PageWindow } from '../watching/shared-watches.js';
import { sharedSheet } from './style-sheets.js';

/** A sheet serves only the document that made it, so another document gets a copy. */
function sheetFor(view: PageWindow, style: CSSResultOrNative): CSSStyleSheet {
  if ('cssText' in style) return view === window ? style.styleSheet! : sharedSheet(view, style.cssText);
  if (style instanceof view.CSSStyleSheet) return style;
  return sharedSheet(view, Array.from((style as CSSStyleSheet).cssRules, (rule) => rule.cssText).join(''));
}

/**
 * Applies the `static styles` of a subclass, after the element's own. Lit's way would replace those,
 * and would lose the styles when the element moves to another document.
 */
export function subclassStyles(host: ReactiveElement): ReactiveController {
  const styles = (host.constructor as typeof ReactiveElement).elementStyles;
  let sheets: CSSStyleSheet[] = [];
  return {
    hostConnected(): void {
      const root = host.shadowRoot!;
      const view = host.ownerDocument.defaultView;
      if (!view || root.adoptedStyleSheets.includes(sheets[0])) return;
      sheets = styles.map((style) => sheetFor(view, style));
      root.adoptedStyleSheets = [...root.adoptedStyleSheets, ...sheets];
    },
  };
}
