import { classNameOf } from '../../base/class-name.js';
import { quote } from '../../base/quote.js';
import { holdAddress } from './blob-address.js';

/** The most characters of an address or a file's name that a message quotes. */
const LONGEST_NAME = 200;
/** The "user:password@" of an absolute address, with the scheme before it. */
const CREDENTIALS = /^([a-z]+:\/\/)[^/?#]*@/;

/** The last address that was resolved. Parsing is slow, and one picture asks for the same several times. */
let last: { text: string; base: string | undefined; url: string } | undefined;

function pageBase(): string | undefined {
  return globalThis.document?.baseURI ?? globalThis.location?.href;
}

function withoutCredentials(url: string): string {
  return url.replace(CREDENTIALS, '$1');
}

/** An address or a file's name as a message shows it. */
export function quoteName(name: string): string {
  return quote(withoutCredentials(name), LONGEST_NAME);
}

/** Whether an absolute address leads to a server. */
export function isRemote(url: string): boolean {
  return /^https?:/.test(url);
}

function resolve(text: string, base: string | undefined): string {
  try {
    const url = text && new URL(text, base).href;
    // A relative address inherits the page's password. `fetch` refuses it, and the browser sends it anyway.
    const inherited = CREDENTIALS.exec(base ?? '')?.[0];
    return inherited && url.startsWith(inherited) ? withoutCredentials(url) : url;
  } catch {
    return text;
  }
}

/** The absolute address of a source, or '' where it has none. A malformed one stays as it is. */
export function addressOf(source: unknown, base = pageBase()): string {
  const kind = classNameOf(source);
  if (kind === 'HTMLImageElement') {
    const image = source as HTMLImageElement;
    return addressOf(image.currentSrc || image.src, image.baseURI);
  }
  if (kind === 'HTMLVideoElement') {
    const video = source as HTMLVideoElement;
    return video.srcObject ? '' : video.currentSrc;
  }
  if (typeof source !== 'string' && kind !== 'URL') return '';
  const text = String(source).trim();
  if (text === last?.text && base === last.base) return last.url;
  const url = resolve(text, base);
  // A `data:` address can be megabytes long, and must not outlast its picture.
  if (isRemote(url)) last = { text, base, url };
  return url;
}

/**
 * Resolves an address now, as the page's base, or a URL object, may change before it is loaded, and a blob:
 * address may be revoked. Equal addresses give identical values. Other sources pass.
 */
export function resolveAddress(source: unknown): unknown {
  return typeof source === 'string' || source instanceof URL ? holdAddress(addressOf(source)) : source;
}
