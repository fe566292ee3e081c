// What the first bytes of a file say. Its name and its content type are often wrong, so neither is used.

import { imageDimensionsFromData } from 'image-dimensions';
import type { Size } from '../base/pixels.js';
import type { FileBytes, FileFormat } from '../workers/messages.js';
import { lengthOf, readStart } from './file-bytes.js';
import { readJpegLayout } from './jpeg-layout.js';
import { impliedSvgSize } from './svg-size.js';

export interface Header extends FileFormat {
  /** What the file seems to be, for a message. */
  description: string;
  size: Size | undefined;
  mayMove: boolean;
}

export const HEADER_BYTES = 1 << 16;
const JPEG_SIGNATURE = [0xff, 0xd8, 0xff];

/** Tried in order on the first bytes as text, with all that is not ASCII read as "~". */
const IMAGES: [subtype: string, signature: RegExp, moves?: RegExp][] = [
  ['png', /^~PNG/, /acTL/],
  ['gif', /^GIF8/, /^/],
  ['webp', /^RIFF.{4}WEBP/s, /ANIM/],
  ['avif', /^.{4}ftyp.{0,40}avi[fs]/s, /^.{8,48}avis/s],
  ['heic', /^.{4}ftyp(he[iv][cx]|m[is]f1)/s],
  ['bmp', /^BM/],
  ['x-icon', /^\0\0.\0[^\0]\0/s],
  ['tiff', /^(II\*\0|MM\0\*)/],
];
const OTHERS: [description: string, signature: RegExp][] = [
  ['empty', /^$/],
  ['an HTML page', /<(!doctype html|html|head|body|h1|title)\b/i],
  ['a PDF document', /^%PDF/],
  ['JSON', /^\s*[[{]/],
  ['text', /^[\s -~]+$/],
];

function asText(bytes: Uint8Array): string {
  const utf16 = { 0xfffe: 'utf-16le', 0xfeff: 'utf-16be' }[(bytes[0] << 8) | bytes[1]];
  return new TextDecoder(utf16 ?? 'latin1').decode(bytes);
}

/** The first tag after any declarations and comments, if it opens an SVG document. */
function svgRoot(text: string): string | undefined {
  // Up to three characters of a byte order mark may come first.
  const startsWithTag = /^[^\0-~]{0,3}\s*</.test(text);
  if (!startsWithTag) return undefined;
  const withoutComments = text.replace(/<!--.*?(-->|$)/gs, '');
  const [tag, name = ''] = /<([a-z][\w:]*)[^>]*/i.exec(withoutComments) ?? [];
  return /^(\w+:)?svg$/.test(name) ? tag : undefined;
}

function bmpSize(bytes: Uint8Array): Size | undefined {
  if (bytes.length < 26) return undefined;
  const view = new DataView(bytes.buffer, bytes.byteOffset);
  // The oldest header has 16-bit sides. In later ones, a negative height means top down.
  if (bytes[14] === 12) return { width: view.getUint16(18, true), height: view.getUint16(20, true) };
  return { width: Math.abs(view.getInt32(18, true)), height: Math.abs(view.getInt32(22, true)) };
}

function sizeOf(bytes: Uint8Array, subtype?: string): Size | undefined {
  try {
    return subtype === 'bmp' ? bmpSize(bytes) : imageDimensionsFromData(bytes);
  } catch {
    return undefined;
  }
}

function describeImage(subtype: string): string {
  const name = subtype.replace('+xml', '').replace('x-icon', 'ico');
  return `a file of the type ${name.toUpperCase()}`;
}

function jpegHeader(bytes: Uint8Array): Header {
  const size = sizeOf(bytes);
  const jpeg = size && readJpegLayout(bytes, size);
  return { type: 'image/jpeg', description: describeImage('jpeg'), size, jpeg, mayMove: false };
}

/** Reads the start of a file. Any bytes will do, and too few give a header that says less. */
export function readHeader(bytes: Uint8Array): Header {
  if (JPEG_SIGNATURE.every((byte, at) => bytes[at] === byte)) return jpegHeader(bytes);
  const text = asText(bytes.subarray(0, HEADER_BYTES));
  const root = svgRoot(text);
  if (root) {
    return { type: 'image/svg+xml', description: describeImage('svg+xml'), size: impliedSvgSize(root), mayMove: false };
  }

  const start = text.slice(0, 1024).replace(/[^\0-~]/g, '~');
  const image = IMAGES.find(([, signature]) => signature.test(start));
  if (image) {
    const [subtype, , moves] = image;
    const mayMove = moves?.test(text) ?? false;
    return { type: `image/${subtype}`, description: describeImage(subtype), size: sizeOf(bytes, subtype), mayMove };
  }

  const [description = 'of an unknown kind'] = OTHERS.find(([, signature]) => signature.test(start)) ?? [];
  return { type: undefined, description, size: sizeOf(bytes), mayMove: false };
}

/** Reads as much of a file as its header needs: metadata can push a JPEG's size far back. */
export async function readFileHeader(file: FileBytes): Promise<Header> {
  for (let length = HEADER_BYTES; ; length *= 16) {
    const header = readHeader(await readStart(file, length));
    if (header.size || header.type !== 'image/jpeg' || length >= lengthOf(file)) return header;
  }
}
