// The parts of CSS's syntax that lists, gradients and colours share: parentheses, url() and comments.

import { throwInvalid } from './errors.js';

const DEEPEST_NESTING = 16;
const QUOTED_URL = /url\(\s*(?:"[^"\\]*(?:\\.[^"\\]*)*"|'[^'\\]*(?:\\.[^'\\]*)*')\s*\)/.source;
const PARENTHESIS = new RegExp(`${QUOTED_URL}|[()]`, 'gis');
// As in CSS, an address holds no comments, and a comment that is not closed runs to the end.
const COMMENT = new RegExp(`(${QUOTED_URL}|url\\([^)]*)|/\\*.*?(?:\\*/|$)`, 'gis');
const PROPERTY = /(^|;)\s*(-webkit-|backdrop-)*(filter|mask|mask-image)\s*:/gi;

/** Spaces, and the places where minifiers drop one: before a hex colour, and after a function or a "%". */
export const WORD_BREAK = /\s+|\b(?=#)|(?<=%)(?=[\w#.+-])|\)(?=[\w#.+-])/g;

/** The text with "_" for each character inside parentheses, so that a pattern sees only the outer level. */
export function outerLevel(subject: string, text: string): string {
  let outer = '';
  let depth = 0;
  for (const { 0: token, index } of text.matchAll(PARENTHESIS)) {
    // A quoted address both opens and closes.
    if (token !== ')' && depth++ === 0) outer += text.slice(outer.length, index + token.indexOf('(') + 1);
    if (depth > DEEPEST_NESTING) {
      throwInvalid(subject, text, `at most ${DEEPEST_NESTING} levels of parentheses`, 'too-large');
    }
    if (token !== '(' && depth > 0 && --depth === 0) outer += '_'.repeat(index + token.length - 1 - outer.length);
  }
  return outer + text.slice(outer.length);
}

/** Splits at each match of the global `separator` outside parentheses, and trims the parts. A ")" stays in its part. */
export function splitOuter(subject: string, text: string, separator: RegExp): string[] {
  const parts: string[] = [];
  let start = 0;
  for (const { 0: match, index } of outerLevel(subject, text).matchAll(separator)) {
    parts.push(text.slice(start, match === ')' ? index + 1 : index).trim());
    start = index + match.length;
  }
  return [...parts, text.slice(start).trim()];
}

/** For a text that is one function and no more, its name in lower case and what its parentheses hold. */
export function readFunction(subject: string, text: string): [name: string, inside: string] | [] {
  const name = /^([\w-]*)\(_*\)$/.exec(outerLevel(subject, text))?.[1];
  return name === undefined ? [] : [name.toLowerCase(), text.slice(name.length + 1, -1).trim()];
}

/**
 * The value of a declaration that was copied from a stylesheet. Of several, as with a vendor's prefix, the last
 * counts. Other text is only trimmed.
 */
export function declaredValue(subject: string, copied: string): string {
  const text = copied.replace(COMMENT, (_, address?: string) => address ?? ' ').trim();
  const properties = [...outerLevel(subject, text).matchAll(PROPERTY)];
  const last = properties[0]?.index === 0 ? properties.at(-1) : undefined;
  return text
    .slice(last ? last.index + last[0].length : 0)
    .replace(/(!\s*important\s*)?;?$/i, '')
    .trim();
}

/** The address in `url()`, with or without quotes. Undefined for any other text. */
export function readAddress(subject: string, text: string): string | undefined {
  const [name, inside = ''] = readFunction(subject, text);
  if (name !== 'url') return undefined;
  const isQuoted = /^["']/.test(inside);
  const address = (isQuoted ? inside.slice(1, -1) : inside).replace(
    /\\(?:([\da-f]{1,6})\s?|(.))/gis,
    (_, code: string, character?: string) => character ?? String.fromCodePoint(Math.min(parseInt(code, 16), 0x10ffff)),
  );
  if (!address.trim() || (isQuoted && !inside.endsWith(inside[0]))) throwInvalid(subject, text, 'an address in url()');
  return address;
}
