// Whole jobs and looks to start from. Their lengths are in %, so they suit a picture of any size.
import { readLink } from '../link/link.js';
import { replaceSettings } from './changes.js';
import type { Change } from './store.js';

export interface StartingPoint {
  readonly name: string;
  readonly about: string;
  /** The keys of its link. */
  readonly keys: Readonly<Record<string, string>>;
  /** The step whose handles show at once. */
  readonly adjusted?: number;
}

const EDGES = 'mask: radial-gradient(71% 71% at 50% 50%, transparent 40%, white)';

export const STARTING_POINTS: readonly StartingPoint[] = [
  {
    name: 'Upload',
    about: 'Straighten, crop and correct a photograph, and save a JPEG of at most 1600 pixels and 300 kB.',
    keys: {
      effect: 'rotate(0, edge: crop) crop(5%, 5%, 90%, 90%) auto-levels(0.5%)',
      format: 'jpeg',
      'max-side': '1600',
      'max-kb': '300',
    },
    adjusted: 1,
  },
  {
    name: 'Scanned page',
    about: 'Make a straight, black and white scan of a photographed page.',
    keys: {
      effect: 'perspective(31%, 7%, 72.5%, 12%, 67.5%, 94.5%, 26%, 89.5%) even-light(6%) threshold(170)',
      sample: 'page',
    },
    adjusted: 0,
  },
  { name: 'Vignette', about: 'Darken the corners.', keys: { effect: `brightness(0.3, ${EDGES})` } },
  {
    name: 'Caption',
    about: 'Soften and darken the foot of a picture, so that text can be read on it.',
    keys: {
      effect: 'progressive-blur(1.5%) brightness(0.6)',
      mask: 'linear-gradient(180deg, transparent 50%, white 80%)',
      caption: 'The boats come home at dusk',
    },
  },
  {
    name: 'Vintage',
    about: 'Faded brown, with dark corners and grain.',
    keys: { effect: `sepia(0.6) curves(0 28; 72 72; 255 240) brightness(0.5, ${EDGES}) grain(0.04)` },
  },
  {
    name: 'Hide a face',
    about: 'Turn a region into large blocks.',
    keys: { effect: 'pixelate(6%, region: 35% 30% 30% 40%)' },
  },
  {
    name: 'Avatar',
    about: 'A square JPEG of 256 pixels and at most 20 kB.',
    keys: { effect: 'crop(1) auto-levels(0.5%)', format: 'jpeg', 'max-side': '256', 'max-kb': '20' },
    adjusted: 0,
  },
  {
    name: 'Watermark',
    about: 'Lay a logo over a corner.',
    keys: { effect: 'overlay(url(boat.svg), 0.6, region: 75% 75% 20% 20%)' },
  },
  {
    name: 'Portrait',
    about: 'Blur all but the subject.',
    keys: { effect: 'background-blur(1%, mask: radial-gradient(28% 45% at 50% 55%, transparent 75%, white))' },
  },
  {
    name: 'Tilt-shift',
    about: 'One sharp band and strong colours make a view look like a model.',
    keys: {
      effect: `progressive-blur(1%, mask: linear-gradient(0deg, transparent 50%, white 100%))
        progressive-blur(1%, mask: linear-gradient(180deg, transparent 65%, white 100%)) saturate(1.4)`,
    },
    adjusted: 0,
  },
  { name: 'Duotone', about: 'Two colours.', keys: { effect: 'gradient-map(indigo, peachpuff 80%)' } },
  {
    name: 'Sticker',
    about: 'A white border and a shadow around a shape.',
    keys: { effect: 'outline(1.5% white) drop-shadow(0 8px 8px #00000066)', edge: 'grow' },
  },
  { name: 'Blank', about: 'No effect at all.', keys: { effect: 'none' } },
];

export function startFrom({ keys, adjusted }: StartingPoint): Change {
  return replaceSettings(readLink(String(new URLSearchParams(keys))).settings, adjusted);
}
