// Steps as plain data. "The source's plane" means the source's coordinates, carried on past its edges.

import type { Area, Pixels, Size } from '../base/pixels.js';
import type { Input } from './input.js';
import type { Length } from './length.js';
import type { Mask } from './mask.js';

/** The levels of red, green and blue, and alpha from 0 to 1. */
export type Colour = readonly [red: number, green: number, blue: number, alpha: number];

/** Names a page's own function of pixels. The function itself stays on the thread that defined it. */
export interface FunctionCall {
  readonly name: string;
  readonly parameters: Readonly<Record<string, number>>;
}

/** The first is the default of `resize`. */
export const FITS = ['scale-down', 'contain', 'cover', 'fill'] as const;
export type Fit = (typeof FITS)[number];

/** The first is the default. */
export const BLEND_MODES = ['normal', 'multiply', 'screen', 'overlay', 'soft-light'] as const;
export type BlendMode = (typeof BLEND_MODES)[number];

/** A change of a picture's shape. Places count fractions of the source's sides, so a step also fits a smaller copy of its source. */
export type Geometry =
  /** The whole pixels within that area. */
  | { kind: 'crop'; area: Area }
  /** Rows and columns change places if it `transposes`. Then each axis that it flips is reversed. */
  | { kind: 'turn'; transposes: boolean; flipsX: boolean; flipsY: boolean }
  /**
   * Catmull-Rom samples. The three rows of `matrix` take (x, y, 1), in fractions of the result's sides, to (u, v, w), and
   * the sample lies at (u ÷ w, v ÷ w). Outside the source is its nearest pixel, or a transparent ground.
   */
  | { kind: 'warp'; size: Size; matrix: number[]; hasGround: boolean }
  /** That area by Lanczos 3, widened by the reduction, with the weights inside the source summing to 1. */
  | { kind: 'resize'; size: Size; area: Area };

/** What a step computes. Lengths are pixels. */
export type Operation =
  | Geometry
  /** The mean of the (2 × radius + 1)² box. The outermost taps of a fractional radius weigh that fraction. */
  | { kind: 'box'; radius: number }
  /** The point-sampled Gaussian, cut at ceil(3 × sigma) and divided by its sum. */
  | { kind: 'gaussian'; sigma: number }
  /** v + amount × d, with d = v − Gaussian(v), where |d| > threshold (in levels). */
  | { kind: 'sharpen'; sigma: number; amount: number; threshold: number }
  /**
   * Σ weight × neighbour ÷ divisor + bias. `weights` holds `height` rows of `width`, as they lie on
   * the picture, with the anchor at floor(size / 2). `divisor` is never 0. `keepsFlat` says that the
   * sum counts as equal to the divisor and that there is no bias.
   */
  | {
      kind: 'kernel';
      width: number;
      height: number;
      weights: number[];
      divisor: number;
      bias: number;
      keepsFlat: boolean;
    }
  /**
   * The mean of bilinear samples at t × (cos, sin) for each whole t from −ceil(radius) to
   * ceil(radius), with y downwards. The two outermost of a fractional radius weigh that fraction.
   */
  | { kind: 'line'; radius: number; degrees: number }
  /** The mean of the disc dx² + dy² ≤ radius². */
  | { kind: 'disc'; radius: number }
  /** √(gx² + gy²) from the unscaled 1-2-1 kernels. */
  | { kind: 'sobel' }
  /** The middle, largest or smallest value of the box, per channel. The radius is whole. */
  | { kind: 'median' | 'max' | 'min'; radius: number }
  /** The mean of each block, counted from the top left; the last ones may be smaller. The size is whole, 1 or more. */
  | { kind: 'blocks'; size: number }
  /** SVG's feColorMatrix: four rows of five on plain colour, with the offsets in units of 255 levels. */
  | { kind: 'matrix'; matrix: number[] }
  /** At each pixel, the Gaussian of `sigma` × the strength of the step's mask, which it must have. */
  | { kind: 'progressive'; sigma: number }
  /**
   * Gaussian(v × m) ÷ Gaussian(m), where m is the strength of the step's mask, which it must have. Past an edge, m goes on as
   * the picture does, and where that is transparent, as at the edge.
   */
  | { kind: 'weighted-gaussian'; sigma: number }
  /**
   * The guided filter, with each colour as its own guide. Over each box, a = variance ÷ (variance + threshold²)
   * and b = (1 − a) × mean, and the result is mean(a) × v + mean(b). In every mean, a pixel weighs its alpha.
   */
  | { kind: 'guided'; radius: number; threshold: number }
  /**
   * The picture over its alpha in that colour, moved by (x, y) with bilinear samples, and blurred by a Gaussian.
   * The step's edge is `transparent` or `grow`, and its light `srgb`.
   */
  | { kind: 'shadow'; x: number; y: number; sigma: number; colour: Colour }
  /** The same with the largest alpha of the disc dx² + dy² ≤ radius². */
  | { kind: 'outline'; radius: number; colour: Colour }
  /** White where the rounded luma exceeds the rounded mean of its box less `threshold`, else black. Its light is `srgb`. */
  | { kind: 'local-threshold'; radius: number; threshold: number }
  /**
   * Looks colours up in a table of four bytes to an entry: red, green, blue and 0. Either each colour takes its
   * own byte of the entry at its level, or the pixel takes the entry at its luma, as `lumaTable` lays them
   * out. Its light is `srgb`.
   */
  | { kind: 'tone'; byLuma: boolean; table: Uint8ClampedArray }
  /** v + amount × (t − v), where t is the colour that the table `input` gives, clamped. `amount` is from 0 to 1, and its light is `srgb`. */
  | { kind: 'lut'; input: Input; amount: number }
  /**
   * Adds the same noise of that σ, in levels, to a pixel's three colours. It is the sum of the four bytes of a hash of the
   * pixel's place and the seed, less their mean. Its light is `srgb`.
   */
  | { kind: 'grain'; deviation: number; seed: number }
  /**
   * Stretches each colour between the levels that are left when `clip` of the values are dropped from each end.
   * Its stage measures those, for each colour or for all together, and sets `matrix`. Its light is `srgb`.
   */
  | { kind: 'levels'; clip: number; isPerColour: boolean; matrix?: number[] }
  /** 255 × v ÷ max(1, c), where c is the `min` of the `max` of that radius. Its stage sets `made` to c. Its light is `srgb`. */
  | { kind: 'even-light'; radius: number; made?: Pixels }
  /**
   * A picture laid over each rectangle of the step's region in turn, with an opacity of `amount`. Its stage scales that
   * in `scalingLight`, and sets `layers`. Its own light is `srgb`.
   */
  | {
      kind: 'overlay';
      image: Input;
      amount: number;
      fit: Fit;
      blend: BlendMode;
      scalingLight: StepOptions['light'];
      layers?: (Pixels & Area)[];
    }
  /** The pixels that a page's function makes of the whole source. Its stage calls it, and sets `made`. Its light is `srgb`. */
  | { kind: 'function'; call: FunctionCall; made?: Pixels }
  /** Pixels of the source's size, which a stage has made in place of the step that was planned. */
  | { kind: 'made'; made: Pixels };

/** The operation of one kind, or of some. */
export type OperationOf<Name extends Operation['kind']> = Operation & { kind: Name };

/** A number for each side: distances from a pixel, or the coordinates of a rectangle. */
export interface Sides {
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
}

export type Edge = 'clamp' | 'mirror' | 'wrap' | 'transparent' | 'keep' | 'crop' | 'grow';

/** Its sides are rounded outwards to whole pixels of the step's source. */
export interface Rectangle {
  x: Length;
  y: Length;
  width: Length;
  height: Length;
}

/** The `channels` of a step that changes red, green and blue. */
export const ALL_CHANNELS = 0b111;

/**
 * The options that every operation takes. What each kind does with alpha is in plan/kinds.ts. A pixel that is
 * not computed (outside `region`, or within reach of an edge under `keep`) is the source's, byte for byte.
 * Outside the picture, the source counts as (0, 0, 0, 0).
 */
export interface StepOptions {
  edge: Edge;
  /** The colours that change: red 1, green 2, blue 4. With fewer than all, `auto` alpha acts as `keep`. */
  channels: number;
  /**
   * `keep`: the colours of `auto`, with the source's alpha. `opaque`: the colours that `auto` gives
   * where every source pixel has alpha 255, and alpha 255.
   */
  alpha: 'auto' | 'keep' | 'opaque';
  /** `linear`: colours are made linear (0 to 255) before the operation and sRGB again after it. */
  light: 'srgb' | 'linear';
  /** The rectangles that change, or null for the whole picture. */
  region: Rectangle[] | null;
  /**
   * Where its strength is m, the result is source + m × (result − source), premultiplied.
   * `progressive` scales its σ by m instead.
   */
  mask?: Mask;
}

/** One pass over a picture: checked, plain data that can be posted to a worker. */
export type Step = Operation & StepOptions;

/** A step that changes the whole picture, with no options but its light. */
export function plainStep(operation: Operation, light: Step['light'] = 'srgb'): Step {
  return { edge: 'clamp', channels: ALL_CHANNELS, alpha: 'auto', light, region: null, ...operation };
}
