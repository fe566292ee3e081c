import type { Mask, MaskMode } from '../../engine/mask.js';
import { declaredValue, readAddress, readFunction } from './css-text.js';
import { checkLength, throwInvalid } from './errors.js';
import { readGradient } from './read-gradient.js';
import { rememberLast } from './remember-last.js';

const EXPECTED_MASK = 'one linear-gradient(), radial-gradient() or url(), or from script a picture';

/** The last result is kept, as a `data:` address may be megabytes long, and an element reads its mask often. */
const readText = rememberLast((value: string): [text: string, address: string | undefined] => {
  const text = declaredValue('mask', value);
  return [text, readAddress('mask', text)];
});

/** What the other options say about a mask. */
export interface MaskOptions {
  readonly mode: MaskMode;
  readonly origin: 'picture' | 'box';
}

/** Reads the option `mask`, but none of a picture's pixels. `scale` multiplies a gradient's pixels. */
export function readMask(value: unknown, { mode, origin }: MaskOptions, scale: number): Mask | undefined {
  if (value === undefined) return undefined;
  if (typeof value === 'object') return { shape: 'picture', mode, input: { is: 'given', value } };
  if (typeof value !== 'string') throwInvalid('mask', value, EXPECTED_MASK);
  const [text, address] = readText(value);
  if (/^none$/i.test(text)) return undefined;
  // In CSS, an address with a fragment names a <mask> element. Drawn as a picture, its file would be empty, and nothing would be filtered.
  if (address && /^#|\.svg(\?[^#]{0,2000})?#/i.test(address)) {
    throwInvalid('mask', text, 'a whole picture, without "#"');
  }
  if (address) return { shape: 'picture', mode, input: { is: 'address', address } };
  checkLength('mask', text);
  const [name, inside = ''] = readFunction('mask', text);
  if (name !== 'linear-gradient' && name !== 'radial-gradient') throwInvalid('mask', value, EXPECTED_MASK);
  const gradient = readGradient(name === 'linear-gradient' ? 'linear' : 'radial', inside, mode, scale);
  return origin === 'box' ? { ...gradient, followsBox: true } : gradient;
}
