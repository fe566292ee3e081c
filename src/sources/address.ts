import { kindOf } from '../base/kind-of.js';

function pageBase(): string | undefined {
  return globalThis.document?.baseURI ?? globalThis.location?.href;
}

/** The absolute address of a source, or '' where it has none. A malformed one stays as it is. */
export function addressOf(source: unknown, base = pageBase()): string {
  if (kindOf(source) === 'HTMLImageElement') {
    const image = source as HTMLImageElement;
    return image.currentSrc || image.src;
  }
  if (typeof source !== 'string' && kindOf(source) !== 'URL') return '';
  const text = String(source).trim();
  try {
    return text && new URL(text, base).href;
  } catch {
    return text;
  }
}

/** Resolves an address now, as the page's base, or a URL object, may change before it is loaded. Other sources pass. */
export function resolveAddress(source: unknown): unknown {
  return typeof source === 'string' || source instanceof URL ? addressOf(source) : source;
}
