// What a result takes from the place where it is shown. A new look is painted with no change of status and no event.

import type { Size } from '../base/pixels.js';
import type { ColorScheme } from '../sources/source.js';
import type { Resolution } from './resolution.js';

/** How the page shows the element. */
export interface Box {
  /** The content box in CSS pixels. A side is 0 where there is no box, or where it waits for the picture. */
  readonly size: Size;
  readonly objectFit: string;
  /** Whether `image-rendering` asks to see the canvas's own pixels. */
  readonly isPixelated: boolean;
  readonly pixelRatio: number;
}

/** A second canvas that suits the screen, and is seen in place of the result's own. */
export type ScreenCopy =
  /** The result, with each block of pixels made one. */
  | { readonly is: 'reduced'; readonly size: Size }
  /** A vector picture, drawn and filtered once more. */
  | { readonly is: 'redrawn'; readonly resolution: Resolution; readonly pixelRatio: number };

export interface Look {
  /** Set only for a vector picture. */
  readonly colorScheme?: ColorScheme;
  readonly copy?: ScreenCopy;
}

/** A picture without a colour scheme is drawn in the light one. */
export function sameLook(a: Look, b: Look): boolean {
  return (a.colorScheme === 'dark') === (b.colorScheme === 'dark') && JSON.stringify(a.copy) === JSON.stringify(b.copy);
}
