import { create, expectSamePixels } from '../support/element.js';
import { noise } from '../support/pixels.js';

const EFFECTS = [
  'blur(3)',
  'blur(2.4)',
  'gaussian-blur(1.3)',
  'gaussian-blur(3)',
  'gaussian-blur(7)',
  'gaussian-blur(40)',
  'sharpen(2, 1.5, 3)',
  'unsharp-mask',
  'motion-blur(9, 33deg)',
  'lens-blur(6.5)',
  'emboss',
  'edge-detect',
  'sobel',
  'median(2)',
  'median(6)',
  'dilate(3)',
  'erode(3)',
  'pixelate(7)',
  'convolve(0.1 0.7 -0.2; 0.3 1 0.05)',
  'color-matrix(0.3 0.6 0.1 0.2 0.7 0.1 -0.1 0.4 0.7)',
  'grayscale(0.3) sepia(0.4) invert(0.1) saturate(1.7) brightness(1.1) contrast(0.9) hue-rotate(71deg) opacity(0.8)',
  'progressive-blur(9)',
  [{ name: 'progressive-blur(5)', mask: 'radial-gradient(at 30% 60%, transparent 10%, 70%, black)' }],
  [{ name: 'blur(3) sepia', mask: 'linear-gradient(33deg, gold, navy 70%, transparent)', maskMode: 'luminance' }],
  'smooth(3.5, 30)',
  'drop-shadow(2.5px -3px 2px hsl(200 80% 40% / 70%)) outline(3.5px tomato)',
  'adaptive-threshold(5, 3)',
  'gamma(2.2) curves(0 10; 64 40; 200 230; 255 250) gradient-map(navy, tomato 40%, gold)',
  'threshold(100)',
  'grain(9%, 0.3)',
  'rotate(3.7deg) flip rotate(-31deg, edge: crop) rotate(90deg) crop(5/4)',
  'perspective(5% 3%; 97% 8%; 92% 96%; 2% 90%)',
  'resize(57) resize(140, 60, fit: cover)',
  'even-light contrast(0.6) auto-color(2%) auto-levels',
  'background-blur(2, mask: linear-gradient(33deg, transparent 30%, black)) background-blur(9%, mask: radial-gradient(black, transparent), mask-mode: inverse-alpha)',
  [
    {
      name: 'lut',
      amount: 0.8,
      table: 'LUT_3D_SIZE 2\n0 0.1 0\n0.9 0 0.3\n0 1 0\n1 0.7 0\n0.2 0 1\n1 0 0.6\n0 1 1\n1 0.9 1',
    },
  ],
];

async function filteredInNode({ data, width, height }, effect, options) {
  const job = JSON.stringify({ width, height, effect, options });
  const response = await fetch(`/filtered-in-node?${new URLSearchParams({ job })}`, { method: 'POST', body: data });
  return {
    data: new Uint8ClampedArray(await response.arrayBuffer()),
    width: Number(response.headers.get('x-width')),
    height: Number(response.headers.get('x-height')),
  };
}

// Accuracy is tested elsewhere. Engines that each give Node's bytes give the same as one another.
describe('this browser engine', () => {
  for (const effect of EFFECTS) {
    it(`gives the same bytes as every other for ${effect[0].name ?? effect}`, async () => {
      for (const translucent of [false, true]) {
        for (const options of [
          { light: 'srgb', edge: 'mirror' },
          { light: 'linear', edge: 'transparent' },
        ]) {
          const source = noise(131, 77, { translucent });
          const element = Object.assign(create(options), { effect, srcObject: source });
          expectSamePixels(await element.getImageData(), await filteredInNode(source, effect, options));
        }
      }
    });
  }
});
