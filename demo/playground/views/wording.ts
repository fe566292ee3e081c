// Figures and errors, as the page words them.
import type { PictureError } from 'picture-filter';
import type { Asset, Size } from '../settings/types.js';

const LEADS: Readonly<Record<string, string>> = {
  'invalid-effect': 'A setting needs a change.',
  'too-large': 'That is too large.',
};

export const milliseconds = (duration: number): string => `${duration.toFixed(duration < 10 ? 1 : 0)} ms`;

export const sizeText = ({ width, height }: Size): string => `${width} × ${height}`;

export function bytesText(bytes: number): string {
  if (bytes < 1000) return `${bytes} bytes`;
  return bytes < 1_000_000 ? `${(bytes / 1000).toFixed(1)} kB` : `${(bytes / 1_000_000).toFixed(2)} MB`;
}

export const listText = (items: string[]): string => new Intl.ListFormat('en-GB').format(items);

/** A headline, and the reason on a second line. A visitor knows a file by its name, not by its blob: address. */
export function errorText({ code, message }: PictureError, assets: readonly Asset[]): string {
  const reason = assets.reduce((text, { address, name }) => text.split(address).join(name), message);
  return `${LEADS[code] ?? 'This picture cannot be shown.'}\n${reason}`;
}
