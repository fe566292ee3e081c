const LINEAR = 'linear-gradient(transparent, black)';
const RADIAL = 'radial-gradient(transparent, black)';

/**
 * Each job is timed in turn with its `yardstick`, and should take at most `most` times as long. A `maskSide` or a
 * `tableSide` stands for a picture or a .cube table of that size. A mask on `sepia` may add one `sepia`.
 */
export const EFFECT_JOBS = [
  ...[
    LINEAR,
    'linear-gradient(to right, transparent, black)',
    'linear-gradient(120deg, transparent, black)',
    RADIAL,
  ].map((mask) => ({ effect: 'progressive-blur(24)', mask, yardstick: 'gaussian-blur(24)', most: 6 })),
  ...[2, 4, 16, 50].map((radius) => ({ effect: `smooth(${radius})`, yardstick: `blur(${radius})`, most: 10 })),
  ...[{ mask: LINEAR }, { mask: RADIAL }, { maskSide: 256 }, { maskSide: 2048 }].map((mask) => ({
    effect: 'sepia',
    ...mask,
    yardstick: 'sepia',
    most: 2,
  })),
  ...['threshold', 'gamma(2.2)', 'curves(0 0; 64 40; 255 255)', 'gradient-map(navy, gold)'].map((effect) => ({
    effect,
    yardstick: 'sepia',
    most: 2,
  })),
  { effect: 'lut', tableSide: 33, yardstick: 'sepia', most: 5 },
  { effect: 'grain', yardstick: 'sepia', most: 2 },
  ...[{ mask: RADIAL }, { maskSide: 256 }].map((mask) => ({
    effect: 'background-blur(12)',
    ...mask,
    yardstick: 'gaussian-blur(12)',
    most: 3,
  })),
  { effect: 'own-preset', yardstick: 'sepia(60%) contrast(1.1) grain', most: 1 },
  { effect: 'own-tone', yardstick: 'gamma(2.2)', most: 1 },
  { effect: 'adaptive-threshold', yardstick: 'blur(15)' },
  { effect: 'drop-shadow(4px 4px 8px)', yardstick: 'gaussian-blur(8)' },
  { effect: 'outline(4px)', yardstick: 'lens-blur(4)' },
];
