// No event tells that a computed style has changed. So a node that is never seen inherits the styles that
// matter, and turns their changes into transitions, and into changes of its size.

import { css } from '@lit/reactive-element';
import type { ColorScheme } from '../../sources/source.js';
import { listen, resizeWatch, type Stop } from './shared-watches.js';

/**
 * The transitions catch any change, a frame late, except one that an animation makes in Firefox. Nothing is caught
 * under `display: none`, so the starting style makes one when the element comes out of it. The size catches
 * animations, and an effect that takes the place of none before the frame is painted. A declaration whose variable
 * does not fit has no effect, so the `::before` has a box exactly where there is an effect. In the shorthand, `allow-discrete` would
 * void all the transitions in a browser that does not know it.
 */
export const probeStyles = css`
  i {
    position: absolute;
    top: 0;
    left: 0;
    scale: 0;
    visibility: hidden;
    color: canvastext;
    object-fit: inherit;
    object-position: inherit;
    border: 1px solid;
    width: calc(16 * var(--picture-radius));
    border-top-width: calc(2000px + 1000px * sin(var(--picture-angle)));
    padding-top: calc(2000px + 1000px * cos(var(--picture-angle)));
    padding-left: calc(1000px * var(--picture-amount));
    padding-right: calc(10 * var(--picture-amount));
    transition: 1ms step-start;
    transition-behavior: allow-discrete;
    transition-property:
      --picture-effect, --picture-radius, --picture-amount, --picture-angle, color, object-fit, object-position,
      image-rendering, top;
  }
  i::before {
    content: '';
    display: var(--picture-effect, none);
    float: left;
    height: 1px;
  }
  @starting-style {
    i:not([data-loading]) {
      top: 1px;
    }
  }
`;

const watchBorderBox = resizeWatch('border-box');

/** The scheme that the element is drawn in. It depends on CSS, a `<meta>` and the system. */
export function readColorScheme(probe: Element): ColorScheme {
  const red = Number(/\d+/.exec(getComputedStyle(probe).color)?.[0]);
  return red > 127 ? 'dark' : 'light';
}

/** Reports each sign that one of the styles may have changed, until the returned function is called. */
export function watchProbe(probe: Element, onTransition: () => void, onResize: () => void): Stop {
  // While a transition runs, Chromium starts no other for a change that an animation makes. So its end is a sign too.
  const stops = ['transitionrun', 'transitionend'].map((type) => listen(probe, type, onTransition));
  stops.push(watchBorderBox(probe, onResize));
  return () => stops.forEach((stop) => stop());
}
