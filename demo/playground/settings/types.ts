// The settings: all that the picture, the snippet and the link are made of. A change makes a new value.
// Numbers are kept as text, so that a link is written as it was read, and the element alone judges their range.

export interface Size {
  readonly width: number;
  readonly height: number;
}

export type Point = readonly [x: number, y: number];

/** A file that the settings name in url(): a colour table, or the picture of a mask or an overlay. */
export interface Asset {
  readonly name: string;
  readonly address: string;
  /** Whether it comes from the visitor's device. */
  readonly isOwn: boolean;
  /** The name of the file that a link asked for, and that has not been opened yet. */
  readonly standsInFor?: string;
}

/** The effect grows from `start` to `end`, in % of CSS's gradient line. `aside` only says where the handles lie. */
export interface LinearMask {
  readonly angle: string;
  readonly start: string;
  readonly end: string;
  readonly aside: number;
}

/** The middle and the radii are in % of the picture's sides. The fade starts at `inner` % of the radii. */
export interface RadialMask {
  readonly x: string;
  readonly y: string;
  readonly across: string;
  readonly down: string;
  readonly inner: string;
  readonly isInside: boolean;
}

export type AreaShape = 'none' | 'region' | 'linear' | 'radial' | 'picture';

/** Where effects apply. It keeps the values of every shape, so that trying another shape loses none. */
export interface Area {
  readonly shape: AreaShape;
  /** x, y, width and height, in %. */
  readonly region: readonly string[];
  readonly linear: LinearMask;
  readonly radial: RadialMask;
  readonly picture: Asset;
  /** The `mask-mode` of `picture`. */
  readonly mode: string;
}

export interface Stop {
  readonly colour: string;
  readonly place: string;
}

export type Rows = readonly (readonly string[])[];

/** The arguments that are neither numbers nor keywords. An effect has at most one. */
export interface Extras {
  readonly rows?: Rows;
  readonly points?: readonly Point[];
  readonly stops?: readonly Stop[];
  /** #rrggbb or #rrggbbaa. */
  readonly colour?: string;
  readonly asset?: Asset;
}

export type LengthUnit = 'px' | '%';

/** One effect of the list. */
export interface Step extends Extras {
  readonly name: string;
  /** One for each of the effect's parameters. */
  readonly values: readonly string[];
  /** That of its radius or size. */
  readonly unit: LengthUnit;
  /** A word for each of the effect's choices. */
  readonly words: Readonly<Record<string, string>>;
  readonly area: Area;
  /** Whether nobody has chosen its values, which then follow the picture's size. */
  readonly isSuggested: boolean;
}

export type Format = 'png' | 'jpeg' | 'webp';

/** A limit that is '' does not apply. */
export interface Saving {
  readonly format: Format;
  /** In %, or '' for the format's default. */
  readonly quality: string;
  readonly maxSide: string;
  readonly maxKilobytes: string;
}

export interface Settings {
  /** Never empty: the effect `none` holds a free place. */
  readonly steps: readonly Step[];
  /** Attributes for the whole list, such as `edge`. */
  readonly options: Readonly<Record<string, string>>;
  /** The mask of the whole list. */
  readonly mask: Area;
  readonly saving: Saving;
  /** Text to lay over the foot of the picture, or null for none. */
  readonly caption: string | null;
  /** What is shown until the visitor opens a picture. */
  readonly sample: 'harbour' | 'page';
}
