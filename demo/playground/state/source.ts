// A source is what the playground filters.
import { CUT_OUT } from '../settings/assets.js';
import { effectOf } from '../settings/catalogue.js';
import type { Settings } from '../settings/types.js';

export interface Source {
  readonly kind: 'picture' | 'clip' | 'camera';
  /** The name of its file. That of a sample is also its address. */
  readonly name: string;
  readonly alt: string;
  /** All but the samples have one. One video feeds every element, so it is decoded once, and they pause on one frame. */
  readonly srcObject?: File | HTMLVideoElement;
  /** What a clip's video plays. Undo may bring back a clip whose video has been freed. */
  readonly clip?: File;
  /** Whether a picture moves, as a GIF may. */
  readonly isAnimated?: boolean;
}

export const HARBOUR: Source = { kind: 'picture', name: 'sample.jpg', alt: 'A harbour at dusk' };
export const BOAT: Source = { kind: 'picture', name: CUT_OUT.name, alt: 'A sailing boat' };
const PAGE: Source = { kind: 'picture', name: 'page.jpg', alt: 'A letter on a table, partly in shadow' };

/** The sample that shows these settings: an outline or a shadow needs a shape. */
export function sampleFor({ steps, sample }: Settings): Source {
  if (sample === 'page') return PAGE;
  return steps.some((step) => effectOf(step).needsAlpha) ? BOAT : HARBOUR;
}

export function videoOf(source: Source | undefined): HTMLVideoElement | undefined {
  return source?.srcObject instanceof HTMLVideoElement ? source.srcObject : undefined;
}
