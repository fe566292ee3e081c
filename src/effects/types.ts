import type { MaskMode } from '../engine/mask.js';
import type { Edge } from '../engine/step.js';

/** A number, or one as text: `2`, `"2px"`, `"60%"`, `"1/9"`, `"calc(2px * 3)"`. null, undefined and `''` mean the default. */
export type Numeric = number | string | null | undefined;

/** One of the given words, in any case. null, undefined and `''` mean the default. */
export type Keyword<Word extends string> = Word | (string & {}) | null | undefined;

/**
 * Weights as they lie on the picture: rows of numbers, or text such as `"1 2 1; 2 4 2; 1 2 1"`.
 * A flat list of 9, 25, 49… numbers is a square, and any other is one row.
 */
export type Kernel = string | ArrayLike<number> | readonly ArrayLike<number>[];

/** `[x, y, width, height]`, or an object such as a `DOMRect`. Each is in pixels, or text with `%`. */
export type RegionRectangle =
  readonly (number | string)[] | Readonly<Record<'x' | 'y' | 'width' | 'height', number | string>>;

/** Rectangles, or text such as `"10 10 64 64; 50% 0 50% 100%"`. */
export type Region = string | RegionRectangle | readonly RegionRectangle[];

/** The parameters and options of effects. An effect ignores the parameters that it does not take. */
export interface EffectOptions {
  /** How far a blur, or another effect that reads a pixel's neighbours, reaches: in pixels, or in `%` of the longer side. For a Gaussian it is σ. */
  radius?: Numeric;
  /** The middle weight of `unsharp-mask`: 9 is strong, 12 mild, and 8 finds edges. */
  center?: Numeric;
  /** The weights of `convolve`. */
  kernel?: Kernel | null | undefined;
  /** What `convolve` divides by. The default, also for 0, is the kernel's sum, or 1 where that is 0. */
  divisor?: Numeric;
  /** What `convolve` adds, in levels from 0 to 255. */
  bias?: Numeric;
  /** For `color-matrix`: 9 numbers that mix red, green and blue, or the 20 of SVG's `feColorMatrix`. */
  matrix?: Kernel | null | undefined;
  /** The strength of `sharpen`, `gamma`, `lut`, `grain`, `overlay` or a CSS colour function: a number or a percentage. */
  amount?: Numeric;
  /**
   * In levels: the difference up to which `sharpen` leaves a pixel alone or `smooth` evens it out, the luma at which
   * `threshold` turns white, or how far below its surroundings `adaptive-threshold` turns black.
   */
  threshold?: Numeric;
  /** The angle of `motion-blur`, `hue-rotate` or `rotate`: degrees clockwise, or text with a CSS unit. */
  angle?: Numeric;
  /** The side of a `pixelate` block: in pixels, or in `%` of the longer side. */
  size?: Numeric;
  /** Each number gives `grain` other noise. */
  seed?: Numeric;
  /** What happens where an effect reaches past the picture. The default is `clamp`. */
  edge?: Keyword<Edge>;
  /** The colours that change: `rgb`, the default, or some of those letters. */
  channels?: Keyword<'rgb' | 'r' | 'g' | 'b' | 'rg' | 'rb' | 'gb'>;
  /** `keep` gives the result the source's alpha, and `opaque` ignores it. The default is `auto`. */
  alpha?: Keyword<'auto' | 'keep' | 'opaque'>;
  /** `linear` combines neighbours in linear light. The default is `srgb`. */
  light?: Keyword<'srgb' | 'linear'>;
  /** The rectangles that change. The default is the whole picture. */
  region?: Region | null | undefined;
  /**
   * How strongly each pixel changes: `linear-gradient(…)`, `radial-gradient(…)`, `url(…)`, or a picture such as
   * `srcObject` takes. `applyEffect` takes a gradient or `{ data, width, height }`, which may have one value for each pixel. A number is only for a
   * defined effect's parameter of this name.
   */
  mask?: Numeric | object;
  /** What gives a mask its strength: `alpha`, the default, `luminance`, or the inverse of either. */
  maskMode?: Keyword<MaskMode> | number;
  /** What a gradient is laid out on: the `picture`, which is the default, or the part of it in the element's `box`. */
  maskOrigin?: Keyword<'picture' | 'box'> | number;
  /** For `lut`: the text of a .cube file, or its address in `url()`. */
  table?: Numeric;
  /**
   * The parameters of effects made with `defineEffect`, and the other arguments of built-in ones: `points` of `curves`, `colors`
   * of `gradient-map`, `color` of `outline`, `x`, `y`, `blur` and `color` of `drop-shadow`, `clip` of `auto-levels` and `auto-color`,
   * `image`, `fit` and `blend` of `overlay`, `rectangle` or `ratio` of `crop`, `direction` of `flip`, `corners` of `perspective`,
   * and `width`, `height` and `fit` of `resize`.
   */
  [parameter: string]: unknown;
}

/** One effect of a list, with parameters and options of its own. */
export interface EffectEntry extends EffectOptions {
  name: string;
}

/** A list as in CSS `filter`, such as `"gaussian-blur(4px) sepia(60%)"`, or an array of effects. */
export type Effect = string | EffectEntry | readonly (EffectEntry | string)[];

/** A convolution for `defineEffect`. */
export interface EffectDefinition<Parameter extends string = string> {
  /**
   * Each parameter's default, in the order of the arguments. Parameters named `divisor` and `bias`
   * act as they do in `convolve`.
   */
  parameters?: Readonly<Record<Parameter, number>>;
  /** The weights, or a function that gives them. It runs where the effect is read, never in a worker. */
  kernel: Kernel | ((parameters: Record<Parameter, number>) => Kernel);
}

/** RGBA bytes, not premultiplied, row by row. An `ImageData` is one, and `data` may be a Node `Buffer`. */
export interface SourcePixels {
  readonly data: Uint8ClampedArray | Uint8Array;
  readonly width: number;
  readonly height: number;
}

export interface ApplyEffectOptions extends EffectOptions {
  /** An array to reuse for the result. It must be large enough, and may not overlap the input. */
  into?: Uint8ClampedArray | null | undefined;
}
