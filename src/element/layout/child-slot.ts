// A child <img> has no box, so the browser neither paints it nor loads it lazily. A lazy-loading script, though,
// waits for the child to come into view. For as long as one may be waiting, the child is laid out, unseen.
// So is a child <video>, since Chromium and Safari autoplay only one that is in view.

import { css } from '@lit/reactive-element';

/**
 * The page's rules cannot reach the slot, and nothing in it can undo its opacity or escape its containment.
 * The child itself counts as visible, since scripts check that.
 */
export const childStyles = css`
  :not([data-preview]) > [inert] {
    position: absolute;
    inset: 0;
    contain: strict;
    opacity: 0;
    visibility: hidden;
  }
  :not([data-preview]) > [inert]::slotted(*) {
    all: initial !important;
    display: none !important;
  }
  :not([data-preview]) > [inert]::slotted(:is(img, picture, video)) {
    display: flex !important;
    position: absolute !important;
    inset: 0 !important;
    width: 100% !important;
    height: 100% !important;
  }
`;

/** The child image, also where the element has a source of its own and the child is only a fallback. */
export function childImage(host: Element): HTMLImageElement | null {
  return host.firstElementChild && host.querySelector(':scope > img:not([slot]), :scope > picture:not([slot]) > img');
}

export function childVideo(host: Element): HTMLVideoElement | null {
  return host.firstElementChild && host.querySelector(':scope > video:not([slot])');
}

function addressesOf(candidate: Element): (string | null)[] {
  return ['src', 'srcset'].map((name) => candidate.getAttribute(name));
}

/** A `data:` address is a stand-in. */
function hasAddress(candidate: Element): boolean {
  return addressesOf(candidate).some((address) => address && !address.startsWith('data:'));
}

/** Whether an `<img>` or a `<source>` has an address in a `data-` attribute that it does not use yet. */
function holdsAddressBack(candidate: Element): boolean {
  const values = Object.values((candidate as HTMLElement).dataset) as string[];
  return values.some((value) => /[./]/.test(value) && !addressesOf(candidate).includes(value));
}

/** Whether a script may be waiting to give this image its address. */
export function awaitsScript(image: HTMLImageElement): boolean {
  const parent = image.parentElement!;
  const candidates = parent.localName === 'picture' ? Array.from(parent.children) : [image];
  return !candidates.some(hasAddress) || candidates.some(holdsAddressBack);
}

/** Being inert hides its content from screen readers, the pointer, the focus and searches. */
export function createChildSlot(): HTMLSlotElement {
  return Object.assign(document.createElement('slot'), { inert: true });
}
