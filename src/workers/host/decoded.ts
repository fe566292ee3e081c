import type { Area, Size } from '../../base/pixels.js';

/** A picture in a bitmap, which may be smaller than the picture itself. */
export interface Decoded {
  readonly bitmap: ImageBitmap;
  /** The picture's own size. */
  readonly size: Size;
  /** The part of the bitmap that the picture covers. Its sides may be fractions. */
  readonly area: Area;
  close(): void;
}

/** By default, the picture is the whole bitmap. */
export function toDecoded(bitmap: ImageBitmap, size?: Size, area?: Area): Decoded {
  const { width, height } = bitmap;
  return {
    bitmap,
    size: size ?? { width, height },
    area: area ?? { x: 0, y: 0, width, height },
    close: () => bitmap.close(),
  };
}
