import type { ReactiveController, ReactiveElement } from '@lit/reactive-element';

/** How far from the viewport a lazy picture starts to load. */
const LAZY_MARGIN = '600px';

export interface Interests {
  /** The element is lazy and has not started. */
  nearness: boolean;
  /** It is filtered at the size shown. */
  size: boolean;
  /** Its picture moves. */
  motion: boolean;
}

/** Watches where the element is on the screen, how large it is shown, and whether it may move. */
export class ViewportController implements ReactiveController {
  isNear = false;
  readonly #host: ReactiveElement;
  readonly #onChange: () => void;
  /** What ends each watch under way. */
  readonly #watches = new Map<string, () => void>();
  #inView: boolean | undefined;
  #interests: Interests = { nearness: false, size: false, motion: false };

  constructor(host: ReactiveElement, onChange: () => void) {
    this.#host = host;
    this.#onChange = onChange;
    host.addController(this);
  }

  get #view(): Window & typeof globalThis {
    return this.#host.ownerDocument.defaultView ?? window;
  }

  get pixelRatio(): number {
    return this.#view.devicePixelRatio;
  }

  get inView(): boolean {
    // The observer's first word comes a frame late, and by then the downloads have begun.
    if (this.#inView === undefined && this.#host.isConnected) {
      const { top, bottom, left, right } = this.#host.getBoundingClientRect();
      this.#inView = bottom >= 0 && right >= 0 && top <= this.#view.innerHeight && left <= this.#view.innerWidth;
    }
    return this.#inView ?? false;
  }

  get mayMove(): boolean {
    return this.inView && !this.#host.ownerDocument.hidden && !this.#stillness().matches;
  }

  hostConnected(): void {
    this.watch(this.#interests);
  }

  hostDisconnected(): void {
    this.watch(this.#interests, false);
    this.#inView = undefined;
    this.isNear = false;
  }

  /** Runs just the watches that are of interest, and none while the element is out of the document. */
  watch(interests: Interests, connected = this.#host.isConnected): void {
    this.#interests = interests;
    const host = this.#host;
    this.#keep('view', connected, () => this.#intersect('0px', (isIn) => (this.#inView = isIn)));
    this.isNear &&= interests.nearness;
    this.#keep('near', connected && interests.nearness, () =>
      this.#intersect(LAZY_MARGIN, (isIn) => (this.isNear = isIn)),
    );
    this.#keep('size', connected && interests.size, () => {
      const observer = new this.#view.ResizeObserver(this.#onChange);
      observer.observe(host);
      return () => observer.disconnect();
    });
    this.#keep('zoom', connected && interests.size, () =>
      this.#listen(this.#view.matchMedia(`(resolution:${this.pixelRatio}dppx)`), 'change', () => {
        // The query is for one ratio, so the next change needs a new one.
        this.#keep('zoom', false);
        this.watch(this.#interests);
        this.#onChange();
      }),
    );
    this.#keep('stillness', connected && interests.motion, () => this.#listen(this.#stillness(), 'change'));
    this.#keep('page', connected && interests.motion, () => this.#listen(host.ownerDocument, 'visibilitychange'));
  }

  #stillness(): MediaQueryList {
    return this.#view.matchMedia('(prefers-reduced-motion:reduce)');
  }

  #keep(name: string, wanted: boolean, start?: () => () => void): void {
    const stop = this.#watches.get(name);
    if (wanted && !stop) this.#watches.set(name, start!());
    if (wanted) return;
    stop?.();
    this.#watches.delete(name);
  }

  #listen(target: EventTarget, type: string, listener = this.#onChange): () => void {
    target.addEventListener(type, listener);
    return () => target.removeEventListener(type, listener);
  }

  #intersect(margin: string, note: (isIn: boolean) => void): () => void {
    const options = { rootMargin: margin, scrollMargin: margin };
    const observer = new this.#view.IntersectionObserver((entries) => {
      note(entries.at(-1)!.isIntersecting);
      this.#onChange();
    }, options);
    observer.observe(this.#host);
    return () => observer.disconnect();
  }
}
