import type { ReactiveController, ReactiveElement } from '@lit/reactive-element';
import { watchMagnification } from './magnification.js';
import {
  intersectionWatch,
  type JoinWatch,
  listen,
  resizeWatch,
  sharedWatch,
  type Stop,
  type View,
  viewOf,
} from './shared-watches.js';

/** How far from the viewport a lazy picture starts to load. */
const LAZY_MARGIN = '600px';

const watchInView = intersectionWatch('0px');
const watchNearness = intersectionWatch(LAZY_MARGIN);
const watchSize = resizeWatch('content-box');

const watchPixelRatio = sharedWatch<() => void>((view, listeners, signal) => {
  const listenToRatio = (): Stop =>
    listen(view.matchMedia(`(resolution:${view.devicePixelRatio}dppx)`), 'change', report, signal);
  const report = (): void => {
    // A query is for one ratio, so the next change needs a new one.
    stop();
    stop = listenToRatio();
    for (const listener of listeners.values()) listener();
  };
  let stop = listenToRatio();
});

/** What the element needs to hear of. */
export interface Interests {
  /** The element is lazy and has not started. */
  nearness: boolean;
  /** It has a picture, whose look depends on the size shown. */
  size: boolean;
  /** That look also depends on transforms and pinch-zoom. */
  magnification: boolean;
  /** Its picture moves. */
  motion: boolean;
}

/** Watches where the element is on the screen, how large it is shown, and whether it may move. */
export class ViewportController implements ReactiveController {
  isNear = false;
  readonly #host: ReactiveElement;
  readonly #onChange: () => void;
  readonly #onResize: () => void;
  /** The function that stops each watch under way, by the watch's name. */
  readonly #watches = new Map<string, Stop>();
  #inView: boolean | undefined;
  #interests: Interests = { nearness: false, size: false, magnification: false, motion: false };

  /** `onResize` is called for a new size on the screen, and `onChange` for all else. */
  constructor(host: ReactiveElement, onChange: () => void, onResize: () => void) {
    this.#host = host;
    this.#onChange = onChange;
    this.#onResize = onResize;
    host.addController(this);
  }

  get #view(): View {
    return viewOf(this.#host);
  }

  get inView(): boolean {
    // The observer first reports a frame later, when the order of the downloads has been decided.
    if (this.#inView === undefined && this.#host.isConnected) {
      const { top, bottom, left, right } = this.#host.getBoundingClientRect();
      this.#inView = bottom >= 0 && right >= 0 && top <= this.#view.innerHeight && left <= this.#view.innerWidth;
    }
    return this.#inView ?? false;
  }

  get isSeen(): boolean {
    return this.inView && !this.#host.ownerDocument.hidden;
  }

  get prefersLessMotion(): boolean {
    return this.#reducedMotion().matches;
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
    keep('in view', true, () => this.#watchIntersection(watchInView, (isIn) => (this.#inView = isIn)));
    keep('near', interests.nearness, () => this.#watchIntersection(watchNearness, (isIn) => (this.isNear = isIn)));
    keep('size', interests.size, () => watchSize(this.#host, this.#onResize));
    keep('pixel ratio', interests.size, () => watchPixelRatio(this.#host, this.#onResize));
    keep('magnification', interests.magnification, () => watchMagnification(this.#host, () => this.#remeasureInView()));
    keep('reduced motion', interests.motion, () => listen(this.#reducedMotion(), 'change', this.#onChange));
    keep('page visibility', interests.motion, () =>
      listen(this.#host.ownerDocument, 'visibilitychange', this.#onChange),
    );
  }

  #stop(name: string): void {
    this.#watches.get(name)?.();
    this.#watches.delete(name);
  }

  #reducedMotion(): MediaQueryList {
    return this.#view.matchMedia('(prefers-reduced-motion:reduce)');
  }

  /** Transforms may change all the time, so an element that is out of view is measured only when it comes back. */
  #remeasureInView(): void {
    if (this.#inView) this.#onResize();
  }

  #watchIntersection(watch: JoinWatch<(isIn: boolean) => void>, note: (isIn: boolean) => void): Stop {
    return watch(this.#host, (isIn) => {
      note(isIn);
      if (this.#interests.magnification) this.#remeasureInView();
      // The pool asks for itself what is in view. Otherwise only a lazy or a moving picture cares.
      if (this.#interests.nearness || this.#interests.motion) this.#onChange();
    });
  }
}
