import { clamp, modulo } from '../numbers.js';
import type { Edge } from '../step.js';

/** Whether the pixels outside the picture count as transparent. */
export function isTransparentOutside(edge: Edge): boolean {
  return edge === 'transparent' || edge === 'grow';
}

/** Whether the picture repeats outside itself, mirrored or not. */
export function repeatsOutside(edge: Edge): boolean {
  return edge === 'wrap' || edge === 'mirror';
}

/** The pixel that stands for `index` on an axis of `length` pixels, or −1 where the edge is transparent. */
export function edgeIndex(index: number, length: number, edge: Edge): number {
  if (index >= 0 && index < length) return index;
  if (edge === 'wrap') return modulo(index, length);
  if (edge === 'mirror') return Math.min(modulo(index, 2 * length), modulo(-1 - index, 2 * length));
  return isTransparentOutside(edge) ? -1 : clamp(index, 0, length - 1);
}
