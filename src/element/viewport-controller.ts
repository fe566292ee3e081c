import type { ReactiveController, ReactiveElement } from '@lit/reactive-element';
import { watchIntersection } from './intersections.js';

/** How far from the viewport a lazy picture starts to load. */
const LAZY_MARGIN = '600px';

type Stop = () => void;

/** What the element needs to hear of. */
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
  /** The function that stops each watch under way, by the watch's name. */
  readonly #watches = new Map<string, Stop>();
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

  get inView(): boolean {
    // The observer first reports a frame later, when the order of the downloads has been decided.
    if (this.#inView === undefined && this.#host.isConnected) {
      const { top, bottom, left, right } = this.#host.getBoundingClientRect();
      this.#inView = bottom >= 0 && right >= 0 && top <= this.#view.innerHeight && left <= this.#view.innerWidth;
    }
    return this.#inView ?? false;
  }

  get mayMove(): boolean {
    return this.inView && !this.#host.ownerDocument.hidden && !this.#reducedMotion().matches;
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
  watch(interests: Interests, isConnected = this.#host.isConnected): void {
    this.#interests = interests;
    if (!interests.nearness) this.isNear = false;
    const keep = (name: string, isWanted: boolean, start: () => Stop): void => {
      if (!isConnected || !isWanted) this.#stop(name);
      else if (!this.#watches.has(name)) this.#watches.set(name, start());
    };
    keep('in view', true, () => this.#watchIntersection('0px', (isIn) => (this.#inView = isIn)));
    keep('near', interests.nearness, () => this.#watchIntersection(LAZY_MARGIN, (isIn) => (this.isNear = isIn)));
    keep('size', interests.size, () => this.#watchSize());
    keep('pixel ratio', interests.size, () => this.#watchPixelRatio());
    keep('reduced motion', interests.motion, () => this.#listen(this.#reducedMotion(), 'change'));
    keep('page visibility', interests.motion, () => this.#listen(this.#host.ownerDocument, 'visibilitychange'));
  }

  #stop(name: string): void {
    this.#watches.get(name)?.();
    this.#watches.delete(name);
  }

  #reducedMotion(): MediaQueryList {
    return this.#view.matchMedia('(prefers-reduced-motion:reduce)');
  }

  #listen(target: EventTarget, type: string, listener = this.#onChange): Stop {
    target.addEventListener(type, listener);
    return () => target.removeEventListener(type, listener);
  }

  #watchSize(): Stop {
    const observer = new this.#view.ResizeObserver(this.#onChange);
    observer.observe(this.#host);
    return () => observer.disconnect();
  }

  #watchPixelRatio(): Stop {
    const query = this.#view.matchMedia(`(resolution:${this.#view.devicePixelRatio}dppx)`);
    return this.#listen(query, 'change', () => {
      // The query is for one ratio, so the next change needs a new one.
      this.#stop('pixel ratio');
      this.watch(this.#interests);
      this.#onChange();
    });
  }

  #watchIntersection(margin: string, note: (isIn: boolean) => void): Stop {
    return watchIntersection(this.#view, this.#host, margin, (isIn) => {
      note(isIn);
      // The pool asks for itself what is in view. Otherwise only a lazy or a moving picture cares.
      if (this.#interests.nearness || this.#interests.motion) this.#onChange();
    });
  }
}
