// What the element's properties, its CSS and its box ask for. A request is plain data that never changes. Every
// change makes a new one, so comparing two with `===` tells whether anything has changed in between.

import { sameSize, type Size } from '../base/pixels.js';
import type { EffectRequest } from './effect-request.js';
import type { Resolution } from './resolution.js';

/** Changes of any kind that are closer together than this are taken for a drag, as of a slider. */
export const DRAG_GAP_MS = 400;

export interface SourceRequest {
  /** Equal items mean the same source. */
  readonly identity: readonly unknown[];
  /** The object, or all its addresses as one text. It stays the same where only the choice among them changes, as by `sizes`. */
  readonly picture: unknown;
  /** Where it is `responsive`, the browser chooses the file from `srcset` or `<picture>`. */
  readonly kind: 'address' | 'responsive' | 'object' | 'video';
  /** The absolute address, the `srcObject` or the video. */
  readonly given: unknown;
  /** Keeps the files of its blob: addresses, which the page may revoke before they are loaded. */
  readonly heldAddresses: readonly unknown[];
  /** Whether the picture is loaded past every cache. */
  readonly bypassesCache: boolean;
}

export interface PictureRequest {
  /** Undefined where the element has no source. */
  readonly source: SourceRequest | undefined;
  readonly effect: EffectRequest;
  /** Undefined until the source is open. */
  readonly resolution: Resolution | undefined;
}

/** A request with all that it takes to render it. */
export interface CompleteRequest extends PictureRequest {
  readonly resolution: Resolution;
}

/** Whether the page has the picture already, so that loading it takes no download. */
export function isLocal({ kind, given }: SourceRequest): boolean {
  return kind === 'object' || (kind === 'address' && /^(blob|data):/.test(given as string));
}

export function isComplete(request: PictureRequest): request is CompleteRequest {
  return request.resolution !== undefined;
}

/** Whether the resolution is `display`, and so comes from the element's box. */
export function followsBox({ source, effect }: PictureRequest): boolean {
  return effect.resolution ? effect.resolution === 'display' : source?.kind === 'responsive';
}

export function fileResolution(size: Size): Resolution {
  return { size, scale: 1, from: 'file', file: size };
}

/** Whether two resolutions give the same result. */
export function sameResolution(a: Resolution, b: Resolution): boolean {
  const restOf = ({ shown, made, file }: Resolution): string => JSON.stringify([shown, made, made && file]);
  return a.scale === b.scale && sameSize(a.size, b.size) && restOf(a) === restOf(b);
}
