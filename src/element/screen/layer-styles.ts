import { css } from '@lit/reactive-element';
import { probeStyles } from '../watching/style-probe.js';

/**
 * The rules for what lies in the element's box. Under its screen copy, the first canvas is only transparent, so that it
 * keeps the accessible name. On paper, all of its pixels are better than a reduced copy.
 * A stand-in takes no pointer events, since dragging it would show the bare picture, as would a transition of its filter.
 */
export const layerStyles = css`
  ${probeStyles}
  canvas,
  img {
    position: absolute;
    inset: 0;
    width: 100%;
    height: 100%;
    object-fit: inherit;
    object-position: inherit;
  }
  img {
    pointer-events: none !important;
    transition: none !important;
  }
  .captured {
    width: 1px;
    height: 1px;
    pointer-events: none;
  }
  .captured,
  .under-redrawn,
  [data-preview] > canvas {
    opacity: 0 !important;
    transition: none !important;
  }
  @media screen {
    .loading {
      display: none !important;
    }
    .under-reduced {
      opacity: 0 !important;
      transition: none !important;
    }
  }
  @media print {
    .under-reduced + canvas {
      display: none !important;
    }
  }
`;
