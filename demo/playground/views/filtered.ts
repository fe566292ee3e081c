import { html, type TemplateResult } from 'lit';
import { ifDefined } from 'lit/directives/if-defined.js';
import type { Attributes } from '../settings/attributes.js';
import type { Source } from '../state/source.js';

/** An element that shows a source with these attributes. */
export function filtered(id: string, alt: string, { name, srcObject }: Source, attributes: Attributes): TemplateResult {
  return html`<picture-filter
    id=${id}
    alt=${alt}
    effect=${ifDefined(attributes.effect)}
    edge=${ifDefined(attributes.edge)}
    light=${ifDefined(attributes.light)}
    channels=${ifDefined(attributes.channels)}
    alpha=${ifDefined(attributes.alpha)}
    region=${ifDefined(attributes.region)}
    divisor=${ifDefined(attributes.divisor)}
    bias=${ifDefined(attributes.bias)}
    mask=${ifDefined(attributes.mask)}
    mask-mode=${ifDefined(attributes['mask-mode'])}
    .src=${srcObject ? undefined : name}
    .srcObject=${srcObject}
  ></picture-filter>`;
}
