import type { Size } from '../../base/pixels.js';
import { errorOf, type PictureStatus, type State } from '../../lifecycle/state.js';
import { type Dimensions, ImageBox } from '../layout/image-box.js';
import { intrinsicSize } from '../layout/intrinsic-size.js';
import { setAttributes } from '../set-attributes.js';
import { Presenter } from './presenter.js';

/** What the source and its attributes say of the element's box and its text. */
export interface Description extends Omit<Dimensions, 'intrinsicSize' | 'showsChild'> {
  alt: string | undefined;
  /** Set under `preview` where there is a child image. It has the wanted file if it is the source, and has loaded. */
  preview: { hasWantedFile: boolean } | undefined;
  /** Whether the canvas holds the last frame of a stream that it no longer follows. */
  isStreamOff: boolean;
  /** The source's size in CSS pixels, once it is open. */
  naturalSize: Size | undefined;
}

type Slot = 'placeholder' | 'error';

function slotFor(state: State): Slot | undefined {
  const { shown, standIn } = state;
  if (errorOf(state) && (!standIn || standIn.hasFailed)) return 'error';
  return shown || standIn?.size ? undefined : 'placeholder';
}

/** Whether the child image is on show. Once its source has had a result, nothing brings it back. */
function showsPreview(state: State, { preview }: Description, host: Element): boolean {
  if (!preview || state.hasBeenShown || state.standIn?.size) return false;
  // The result of an earlier source stays for as long as the child would show nothing, or that source unfiltered.
  if (state.shown) return preview.hasWantedFile;
  return slotFor(state) !== 'error' || !host.querySelector(':scope > [slot=error]');
}

/**
 * Shows a state in the element's shadow DOM. That is built node by node and styled by an adopted sheet, so that it
 * needs neither a Trusted Types policy nor inline styles. A node is made when it is first needed.
 */
export class ShadowView {
  /** The node of `style-probe.ts`. */
  readonly probe = document.createElement('i');
  readonly presenter = new Presenter();
  readonly box: ImageBox;
  /** The image of the state's stand-in. */
  standIn: HTMLImageElement | undefined;
  readonly #host: Element;
  readonly #internals: ElementInternals;
  readonly #slots: Partial<Record<Slot, HTMLSlotElement>> = {};
  // What is on show, so that nothing is written again.
  #status = '';
  #text: { alt: string | undefined; isError: boolean } | undefined;
  #intrinsicSize: Size | undefined;

  constructor(root: ShadowRoot, internals: ElementInternals) {
    this.#host = root.host;
    this.#internals = internals;
    this.box = new ImageBox(root, [this.probe, this.presenter.canvas]);
  }

  /** Sets `:state()`, and tells the probe of a load. It is cheap enough to follow every event. */
  showStatus(status: PictureStatus): void {
    if (status === this.#status) return;
    this.#status = status;
    // With a rule of our own on `:state()`, each change of status would have the styles worked out again.
    this.probe.toggleAttribute('data-loading', status === 'loading');
    try {
      this.#internals.states.clear();
      this.#internals.states.add(status);
    } catch {
      // This browser has no :state().
    }
  }

  /** Shows all but the canvas's pixels. */
  show(state: State, description: Description): void {
    this.#intrinsicSize = intrinsicSize(this.#intrinsicSize, state, description.naturalSize);
    const showsChild = showsPreview(state, description, this.#host);
    this.box.show({ ...description, showsChild, intrinsicSize: this.#intrinsicSize });
    this.presenter.noteStreamOff(description.isStreamOff);
    const slot = showsChild ? undefined : slotFor(state);
    this.#showSlot('placeholder', slot, !!this.#host.firstElementChild);
    this.#showSlot('error', slot, !!errorOf(state));
    this.#showText(description.alt, slot === 'error');
    if (state.standIn && !state.standIn.hasFailed) this.#showStandIn(this.standIn!, state.standIn.filter);
  }

  #showSlot(name: Slot, visible: Slot | undefined, isNeeded: boolean): void {
    if (isNeeded) {
      this.#slots[name] ??= this.box.element.appendChild(Object.assign(document.createElement('slot'), { name }));
    }
    this.#slots[name]?.toggleAttribute('hidden', name !== visible);
  }

  #showText(alt: string | undefined, isError: boolean): void {
    if (this.#text && this.#text.alt === alt && this.#text.isError === isError) return;
    this.#text = { alt, isError };
    // Without alt, the element itself is the image, so that its own aria-label or title names it.
    this.#internals.role = alt === undefined && !isError ? 'img' : null;
    setAttributes(this.presenter.canvas, {
      role: alt ? 'img' : undefined,
      'aria-label': alt || undefined,
      'aria-hidden': alt ? undefined : 'true',
    });
    if (!isError) return this.#slots.error?.replaceChildren();
    // The accessible name is on the canvas.
    const text = Object.assign(document.createElement('span'), { textContent: alt ?? '' });
    setAttributes(text, { 'aria-hidden': 'true' });
    this.#slots.error!.replaceChildren(text);
  }

  #showStandIn(image: HTMLImageElement, filter: string): void {
    // The page's CSS must not be able to override it.
    image.style.setProperty('filter', filter, 'important');
    if (!this.box.element.contains(image)) this.presenter.canvas.after(image.closest('picture') ?? image);
  }
}
