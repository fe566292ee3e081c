// The mask of the settings. It keeps the values of every shape, so that trying another shape loses none.
import { CUT_OUT } from '../assets.js';

export const MASK_MODES = ['alpha', 'luminance'];

/** White, so that the gradient means the same in both modes. */
export const FULL = 'white';
export const CLEAR = 'transparent';

export const defaultMask = () => ({
  shape: 'none',
  // The effect grows from `start` to `end`, in % of CSS's gradient line. `aside` only says where the handles lie.
  linear: { angle: '180', start: '30', end: '80', aside: 0 },
  // The middle and the radii are in % of the picture's sides. The fade starts at `inner` % of the radii.
  radial: { x: '55', y: '55', across: '35', down: '40', inner: '45', isInside: false },
  picture: CUT_OUT,
  mode: MASK_MODES[0],
});

function linearText({ angle, start, end }) {
  const stops = [`${CLEAR} ${start}%`, `${FULL} ${end}%`];
  // CSS would make a hard edge of stops that are out of order.
  if (Number(start) > Number(end)) stops.reverse();
  return `linear-gradient(${angle}deg, ${stops.join(', ')})`;
}

function radialText({ x, y, across, down, inner, isInside }) {
  const [middle, outside] = isInside ? [FULL, CLEAR] : [CLEAR, FULL];
  return `radial-gradient(${across}% ${down}% at ${x}% ${y}%, ${middle} ${inner}%, ${outside})`;
}

export function maskAttributes({ shape, linear, radial, picture, mode }, addressOf) {
  if (shape === 'none') return {};
  if (shape === 'linear') return { mask: linearText(linear) };
  if (shape === 'radial') return { mask: radialText(radial) };
  return { mask: `url(${addressOf(picture)})`, ...(mode !== MASK_MODES[0] && { 'mask-mode': mode }) };
}
