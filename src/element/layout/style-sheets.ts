// Elements share their style sheets, which a browser then parses and indexes once.

import type { PageWindow } from '../watching/shared-watches.js';

/** The most sheets that are kept for later elements. Those in use live on regardless. */
const MOST_KEPT = 256;

/** A sheet belongs to one document. */
const sheetsByDocument = new WeakMap<Document, Map<string, CSSStyleSheet>>();

/** A sheet of this text for the document of a window. It must not be changed. */
export function sharedSheet(view: PageWindow, text: string): CSSStyleSheet {
  const sheets = sheetsByDocument.get(view.document) ?? new Map<string, CSSStyleSheet>();
  sheetsByDocument.set(view.document, sheets);
  let sheet = sheets.get(text);
  if (!sheet) {
    if (sheets.size === MOST_KEPT) sheets.clear();
    sheet = new view.CSSStyleSheet();
    sheet.replaceSync(text);
    sheets.set(text, sheet);
  }
  return sheet;
}
