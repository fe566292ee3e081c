// The options for a whole list, and the bounds of what the controls hold.

/** The options that take a keyword. The first is the default. */
export const KEYWORDS: Readonly<Record<string, readonly string[]>> = {
  edge: ['clamp', 'mirror', 'wrap', 'transparent', 'keep', 'crop', 'grow'],
  light: ['srgb', 'linear'],
  channels: ['rgb', 'r', 'g', 'b', 'rg', 'rb', 'gb'],
  alpha: ['auto', 'keep', 'opaque'],
};

/** These are attributes, which all kernels of a list share. */
export const KERNEL_OPTIONS = ['divisor', 'bias'];

export const MASK_MODES = ['alpha', 'luminance', 'inverse-alpha', 'inverse-luminance'];

export const MOST_EFFECTS = 32;
export const MOST_STOPS = 16;
export const KERNEL_SIDES = [3, 5, 7];
