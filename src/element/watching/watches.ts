// What an element listens to while it is in a document. Each watch runs only in the states that need it.

import { onEffectDefined } from '../../effects/define-effect.js';
import { followsBox } from '../../lifecycle/request.js';
import { INITIAL_STATE, newestOf, openSourceOf, type State } from '../../lifecycle/state.js';
import type { PageListener } from '../page-listener.js';
import { inNextFrame } from '../scheduler.js';
import type { ShadowView } from '../screen/shadow-view.js';
import { watchMagnification } from './magnification.js';
import { watchPrinting } from './printing.js';
import { intersectionWatch, listen, resizeWatch, sharedWatch, type Stop, viewOf } from './shared-watches.js';
import { watchProbe } from './style-probe.js';
import { unwatchTree, watchTree } from './tree.js';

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

export function reducedMotion(element: Element): MediaQueryList {
  return viewOf(element).matchMedia('(prefers-reduced-motion:reduce)');
}

export class Watches {
  isNear = false;
  readonly #host: Element;
  readonly #view: ShadowView;
  readonly #listener: PageListener;
  /** Undefined until it is known. */
  #isInView: boolean | undefined;
  /** What stops the watches that always run. It is undefined out of the document. */
  #always: Stop[] | undefined;
  /** What stops each of the others, while it runs. */
  readonly #optional: Partial<Record<'nearness' | 'magnification' | 'motion', Stop>> = {};

  constructor(host: Element, view: ShadowView, listener: PageListener) {
    this.#host = host;
    this.#view = view;
    this.#listener = listener;
  }

  get isInView(): boolean {
    // The observer first reports a frame later, when the order of the downloads has been decided.
    if (this.#isInView === undefined && this.#host.isConnected) {
      const { top, bottom, left, right } = this.#host.getBoundingClientRect();
      const { innerWidth, innerHeight } = viewOf(this.#host);
      this.#isInView = bottom >= 0 && right >= 0 && top <= innerHeight && left <= innerWidth;
    }
    return !!this.#isInView;
  }

  /** The update that follows starts the watches that depend on the state. */
  connect(): void {
    const [host, listener, { box, probe }] = [this.#host, this.#listener, this.#view];
    box.surroundings.connect();
    watchTree(host, (records) => this.#noteChanges(records));
    this.#always = [
      watchInView(host, (isIn) => this.#noteInView(isIn)),
      watchSize(box.element, () => {
        box.surroundings.readInNextFrame();
        this.#noteResize();
      }),
      watchPixelRatio(host, this.#noteResize),
      watchProbe(probe, this.#noteRestyle, () => this.#noteProbeResize()),
      watchPrinting(host, () => listener.prepareForPrint()),
      onEffectDefined(() => listener.readEffect()),
    ];
  }

  disconnect(): void {
    this.#view.box.surroundings.disconnect();
    for (const stop of this.#always ?? []) stop();
    this.#always = this.#isInView = undefined;
    this.follow(INITIAL_STATE);
    // A list may empty a row's child while the row is out of the document, so the watch on a child goes on.
    queueMicrotask(() => this.#always || this.#host.childElementCount || unwatchTree(this.#host));
  }

  /** Starts and stops the watches that depend on the state. */
  follow(state: State): void {
    const source = openSourceOf(state);
    const isWaiting = state.load.is === 'waiting';
    const mayNeedCopy = !!source && !followsBox(state.wanted) && (source.isVector || !!newestOf(state)?.look.copy);
    if (!isWaiting) this.isNear = false;
    this.#keep('nearness', isWaiting, () =>
      watchNearness(this.#host, (isNear) => {
        this.isNear = isNear;
        this.#listener.requestUpdate();
      }),
    );
    // Transforms may change all the time, so an element that is out of view is measured only when it comes back.
    this.#keep('magnification', mayNeedCopy, () =>
      watchMagnification(this.#host, () => this.#isInView && this.#noteResize()),
    );
    this.#keep('motion', !!source?.motion, () => {
      const update = (): void => this.#listener.requestUpdate();
      const stops = [
        listen(reducedMotion(this.#host), 'change', update),
        listen(this.#host.ownerDocument, 'visibilitychange', update),
      ];
      return () => stops.forEach((stop) => stop());
    });
  }

  #keep(name: 'nearness' | 'magnification' | 'motion', isNeeded: boolean, start: () => Stop): void {
    const stop = this.#optional[name];
    if (isNeeded && this.#always) {
      this.#optional[name] = stop ?? start();
    } else if (stop) {
      stop();
      this.#optional[name] = undefined;
    }
  }

  readonly #noteResize = (): void => this.#listener.send({ type: 'resized' });

  readonly #noteRestyle = (): void => this.#listener.send({ type: 'restyled' });

  /** Out of the document only an emptied child counts. All else is read when the element comes back. */
  #noteChanges(records: MutationRecord[]): void {
    this.#listener.checkForEmptying(records);
    if (!this.#always) return;
    this.#view.box.surroundings.readInNextFrame();
    this.#listener.readSource();
    this.#listener.requestUpdate();
  }

  #noteInView(isInView: boolean): void {
    this.#isInView = isInView;
    if (isInView && this.#optional.magnification) this.#noteResize();
    if (this.#optional.motion) this.#listener.requestUpdate();
  }

  /**
   * A new effect can resize the element, which from within a ResizeObserver is reported as an error. So it
   * waits for the next frame, unless it has to hide an unfiltered picture in this one.
   */
  #noteProbeResize(): void {
    const { shown, standIn } = this.#listener.state;
    if (shown ? !shown.isFiltered : standIn) this.#noteRestyle();
    inNextFrame(this.#host, this.#noteRestyle);
  }
}
