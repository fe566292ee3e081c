import { LINEAR } from './linear.js';
import { RADIAL } from './radial.js';

/**
 * The shapes that are gradients. Each has `sliders` for its values, and `guides(values, size)`, an SVG path along
 * the two ends of its fade. Each of its `handles` has a `position(values, size)`, and
 * `movedTo(point, values, size)` gives the values that change when it is moved.
 */
export const GRADIENT_SHAPES = { linear: LINEAR, radial: RADIAL };
