import type { Size } from '../engine/pixels.js';
import type { RequestOptions } from '../loading/download.js';
import { openSource } from '../loading/open-source.js';
import type { Raster } from '../loading/raster.js';
import type { Steering } from '../workers/job.js';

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

/** One side or both. A side that is left out follows the picture's proportions. */
export interface Scale {
  width?: number | null;
  height?: number | null;
}

/** Refuses a size that no picture can have. As in Java, −1 stands for a side that is left out. */
export function checkScale(scale: Scale): Scale {
  const [width, height] = (['width', 'height'] as const).map((name) => {
    const side = scale[name] ?? -1;
    if (side === -1) return undefined;
    if (Number.isInteger(side) && side > 0) return side;
    throw new RangeError(`${name} must be a whole number above 0, not ${JSON.stringify(String(side))}.`);
  });
  return { width, height };
}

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
