const kernel = (side) => Array.from({ length: side * side }, (_, i) => 1 + ((i * i) % 7)).join(' ');

/** Each effect that has a length, at its largest. The name stands for an effect that is too long to print. */
export const SWEEP_JOBS = [
  ...[
    'blur(1000)',
    'gaussian-blur(1000)',
    'motion-blur(1000, 37deg)',
    'lens-blur(1000)',
    'progressive-blur(1000)',
    'background-blur(1000, mask: radial-gradient(transparent, black))',
    'smooth(1000)',
    'sharpen(1000)',
    'median(100)',
    'dilate(1000)',
    'erode(1000)',
    'pixelate(1000)',
    'drop-shadow(1000px 1000px 1000px)',
    'outline(1000)',
    'adaptive-threshold(1000)',
    'even-light(1000)',
  ].map((effect) => ({ name: effect, effect })),
  { name: 'convolve(101×101)', effect: `convolve(${kernel(101)})` },
  // Those without a length, as one list. Geometry keeps the number of pixels, or the result would set the cost.
  {
    name: 'all others',
    effect:
      'unsharp-mask emboss edge-detect sobel grayscale sepia invert saturate(2) brightness(2) contrast(2) ' +
      'hue-rotate(9deg) opacity(0.9) gamma(2) curves(0 9; 255 250) gradient-map(navy, gold) grain auto-levels ' +
      'auto-color threshold flip rotate(90deg) perspective(0.4 0; 100% 0; 100% 100%; 0 100%) resize(99%) crop(0 0 99% 99%)',
  },
];

/** Three shapes, each with 6,000 pixels and with ten times as many. */
export const SHAPES = {
  square: [
    [77, 78],
    [245, 245],
  ],
  tall: [
    [3, 2000],
    [3, 20000],
  ],
  wide: [
    [2000, 3],
    [20000, 3],
  ],
};
