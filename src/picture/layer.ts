import type { PictureError } from '../base/picture-error.js';
import type { Size } from '../base/pixels.js';
import type { RequestOptions } from '../sources/download.js';
import { addressOf, openSource } from '../sources/open-source.js';
import type { Raster } from '../sources/raster.js';
import type { Steering } from '../workers/pool/job.js';
import type { Scale } from './checks.js';

/** A raster at the size it is used at. Whoever has a layer must release its raster. */
export interface Layer {
  raster: Raster;
  size: Size;
}

/** The method by which a `Picture` or an element serves as the source of another picture. */
export const LEND = Symbol('lend');

export interface Lender {
  [LEND]: (signal: AbortSignal) => Promise<Layer>;
}

/** What the library needs of a `<picture-filter>`. */
export interface PictureElement extends EventTarget {
  readonly status: string;
  readonly error: PictureError | null;
  decode(): Promise<void>;
  reload(): void;
}

export function isElement(source: unknown): source is PictureElement {
  return LEND in Object(source) && 'decode' in (source as object);
}

/** Resolves an address now, as the page's base, or a URL object, may change before it is loaded. */
export function fixAddress(source: unknown): unknown {
  return typeof source === 'string' || source instanceof URL ? addressOf(source) : source;
}

/** A side that is left out follows the picture's proportions. */
function scaled(size: Size, { width, height }: Scale): Size {
  const factor = width ? width / size.width : height ? height / size.height : 1;
  return {
    width: width ?? Math.max(1, Math.round(size.width * factor)),
    height: height ?? Math.max(1, Math.round(size.height * factor)),
  };
}

export async function openLayer(source: unknown, options: RequestOptions & Scale, steering: Steering): Promise<Layer> {
  const lender = source as Partial<Lender> | null;
  const lent = lender?.[LEND] && (await lender[LEND](steering.signal));
  const raster = lent?.raster ?? (await openSource(source, options, steering));
  return { raster, size: scaled(lent?.size ?? raster.size, options) };
}
