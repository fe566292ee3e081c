// What the first bytes of a file say. Its name and its content type are often wrong, so neither is used.

import { imageDimensionsFromData } from 'image-dimensions';
import { decodeMistake } from '../../base/mistake.js';
import type { Size } from '../../base/pixels.js';
import type { FileBytes, FileFormat } from '../../workers/messages.js';
import { lengthOf, readStart } from '../fetch/file-bytes.js';
import { readJpegLayout } from './jpeg-layout.js';
import { asMarkup, findRoot } from '../svg/svg-markup.js';

export interface Header extends FileFormat {
  /** What the file seems to be, for a message. */
  description: string;
  /** An SVG has none here: its units are the browser's to convert. */
  size: Size | undefined;
  mayMove: boolean;
  /** Whether it has high dynamic range. */
  isHdr?: boolean;
  /** Whether more bytes may tell more. */
  isPartial?: boolean;
}

const VIDEO = 'a video';
export const HEADER_BYTES = 1 << 16;
const WEBP_ANIMATION_FLAG = 2;
const JPEG_SIGNATURE = [0xff, 0xd8, 0xff];
/** The colour description of an AVIF or a PNG, with the transfer function PQ (16) or HLG (18). */
// eslint-disable-next-line no-control-regex
const HDR_COLOURS = /(colrnclx..\0|\x04cICP.)[\x10\x12]/s;

/** Tried in order on the first bytes as text, with all that is not ASCII read as "~". */
const IMAGES: [subtype: string, signature: RegExp, mayMove?: (start: string, bytes: Uint8Array) => boolean][] = [
  ['png', /^~PNG/, (_, bytes) => pngMayMove(bytes)],
  ['gif', /^GIF8/, () => true],
  ['webp', /^RIFF.{4}WEBP/s, (start, bytes) => start.startsWith('VP8X', 12) && (bytes[20] & WEBP_ANIMATION_FLAG) > 0],
  ['avif', /^.{4}ftyp(.{4})*avi[fs]/s, (start) => start.includes('avis')],
  ['heic', /^.{4}ftyp(he[iv][cx]|m[is]f1)/s],
  ['jxl', /^(~\n|\0\0\0\fJXL )/, () => true],
  ['bmp', /^BM/],
  ['x-icon', /^\0\0.\0[^\0]\0/s],
  ['tiff', /^(II\*\0|MM\0\*)/],
];
const OTHERS: [description: string, signature: RegExp][] = [
  ['empty', /^$/],
  // WebM, MP4 and QuickTime, Ogg, AVI, and an HLS playlist.
  // eslint-disable-next-line no-control-regex
  [VIDEO, /^(\x1aE~~|.{4}(ftyp(iso|mp4|avc|qt|M4V|3g|dash)|moov|mdat)|OggS|RIFF.{4}AVI |#EXTM3U)/s],
  ['an HTML page', /<(!doctype html|html|head|body|h1|title)\b/i],
  ['a PDF document', /^%PDF/],
  ['JSON', /^\s*[[{]/],
  ['text', /^[\s -~]+$/],
];

function asText(bytes: Uint8Array): string {
  return new TextDecoder('latin1').decode(bytes);
}

/** A PNG is a still if its pixels come before any animation control. Where the bytes end first, it may move. */
function pngMayMove(bytes: Uint8Array): boolean {
  const view = new DataView(bytes.buffer, bytes.byteOffset);
  for (let at = 8; at + 8 <= bytes.length; at += 12 + view.getUint32(at)) {
    const chunk = String.fromCharCode(...bytes.subarray(at + 4, at + 8));
    if (chunk === 'IDAT') return false;
    if (chunk === 'acTL') break;
  }
  return true;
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
  return { type: 'image/jpeg', description: describeImage('jpeg'), size, jpeg, mayMove: false, isPartial: !size };
}

/** Reads the start of a file. Any bytes will do, and too few give a header that says less. */
export function readHeader(bytes: Uint8Array): Header {
  if (JPEG_SIGNATURE.every((byte, at) => bytes[at] === byte)) return jpegHeader(bytes);
  const text = asText(bytes.subarray(0, HEADER_BYTES));
  const start = text.slice(0, 1024).replace(/[^\0-~]/g, '~');
  const image = IMAGES.find(([, signature]) => signature.test(start));
  if (image) {
    const [subtype, , mayMove] = image;
    return {
      type: `image/${subtype}`,
      description: describeImage(subtype),
      size: sizeOf(bytes, subtype),
      mayMove: mayMove?.(start, bytes) ?? false,
      isHdr: HDR_COLOURS.test(text),
    };
  }

  const mayBeXml = /^\s*(<|$)/.test(asMarkup(text));
  const root = mayBeXml ? findRoot(asMarkup(asText(bytes))) : undefined;
  if (root && /(^|:)svg$/.test(root.name)) {
    return { type: 'image/svg+xml', description: describeImage('svg+xml'), size: undefined, mayMove: false };
  }
  const [description = 'of an unknown kind'] = OTHERS.find(([, signature]) => signature.test(start)) ?? [];
  const isPartial = mayBeXml && !root?.tag.endsWith('>');
  return { type: undefined, description, size: sizeOf(bytes), mayMove: false, isPartial };
}

export function checkIsNoVideo({ description }: Header, subject: string): void {
  if (description !== VIDEO) return;
  const markup = '<picture-filter><video src="…" autoplay muted loop playsinline></video></picture-filter>';
  throw decodeMistake(`${subject} seems to be a video. Give a <video> that plays it, as in ${markup}`);
}

/** Reads as much of a file as its header needs: metadata can push a JPEG's size or an SVG's root far back. */
export async function readFileHeader(file: FileBytes): Promise<Header> {
  for (let length = HEADER_BYTES; ; length *= 16) {
    const header = readHeader(await readStart(file, length));
    if (!header.isPartial || length >= lengthOf(file)) return header;
  }
}
