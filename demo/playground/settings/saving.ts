// How the settings say to save a file.
import type { Format, Saving } from './types.js';

interface FormatFacts {
  readonly label: string;
  readonly extension: string;
  /** What `toBlob()` takes when it is given no quality, in %. A lossless format has none. */
  readonly defaultQuality?: string;
}

export const FORMATS: Readonly<Record<Format, FormatFacts>> = {
  png: { label: 'PNG', extension: 'png' },
  jpeg: { label: 'JPEG', extension: 'jpg', defaultQuality: '92' },
  webp: { label: 'WebP', extension: 'webp', defaultQuality: '80' },
};

export const FORMAT_NAMES = Object.keys(FORMATS) as Format[];

/** The argument of `toBlob()`. */
export function toSaveOptions({ format, quality, maxSide, maxKilobytes }: Saving): {
  type: string;
  quality?: number;
  maxSide?: number;
  maxBytes?: number;
} {
  return {
    type: `image/${format}`,
    ...(quality && FORMATS[format].defaultQuality && { quality: Number(quality) / 100 }),
    ...(maxSide && { maxSide: Number(maxSide) }),
    ...(maxKilobytes && { maxBytes: 1000 * Number(maxKilobytes) }),
  };
}

export function fileNameFor(sourceName: string, { format }: Saving): string {
  return `${sourceName.replace(/\.\w+$/, '')}-filtered.${FORMATS[format].extension}`;
}
