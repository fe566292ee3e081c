// How the settings say to save a file.
import type { Format, Saving } from './types.js';

export const FORMATS: Readonly<Record<Format, { readonly label: string; readonly extension: string }>> = {
  png: { label: 'PNG', extension: 'png' },
  jpeg: { label: 'JPEG', extension: 'jpg' },
  webp: { label: 'WebP', extension: 'webp' },
};

export const FORMAT_NAMES = Object.keys(FORMATS) as Format[];

/** The argument of `toBlob()`. */
export function toSaveOptions({ format, maxSide, maxKilobytes }: Saving): {
  type: string;
  maxSide?: number;
  maxBytes?: number;
} {
  return {
    type: `image/${format}`,
    ...(maxSide && { maxSide: Number(maxSide) }),
    ...(maxKilobytes && { maxBytes: 1000 * Number(maxKilobytes) }),
  };
}

export function fileNameFor(sourceName: string, { format }: Saving): string {
  return `${sourceName.replace(/\.\w+$/, '')}-filtered.${FORMATS[format].extension}`;
}
