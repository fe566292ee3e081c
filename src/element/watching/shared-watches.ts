// Elements share their observers and their listeners on the window. Each observer costs a task of its own
// whenever it reports, and adding a listener takes longer the more there are.

export type PageWindow = Window & typeof globalThis;
export type Stop = () => void;

/** The listener of each element that takes part in a watch. */
export type Listeners<Listener> = Map<Element, Listener>;

/** What a watch does when an element joins or leaves. An observer is one. */
export interface Watcher {
  observe?(element: Element): void;
  unobserve?(element: Element): void;
}

/** Starts a watch for a window. The signal is aborted when the last element has left. */
export type StartWatch<Listener> = (
  view: PageWindow,
  listeners: Listeners<Listener>,
  signal: AbortSignal,
) => Watcher | void;

/** Adds an element to a watch, until the returned function is called. */
export type JoinWatch<Listener> = (element: Element, listener: Listener) => Stop;

export function viewOf(element: Element): PageWindow {
  return element.ownerDocument.defaultView ?? window;
}

/** Adds a listener until the signal is aborted, or the returned function is called. */
export function listen(target: EventTarget, type: string, listener: () => void, signal?: AbortSignal): Stop {
  const stop = (): void => target.removeEventListener(type, listener);
  target.addEventListener(type, listener);
  signal?.addEventListener('abort', stop);
  return stop;
}

/** A watch that runs once in each document, for as long as any element takes part. */
export function sharedWatch<Listener>(start: StartWatch<Listener>): JoinWatch<Listener> {
  type Running = { listeners: Listeners<Listener>; control: AbortController; watcher: Watcher | void };
  const running = new WeakMap<Document, Running>();
  const begin = (view: PageWindow): Running => {
    const [listeners, control] = [new Map<Element, Listener>(), new view.AbortController()];
    return { listeners, control, watcher: start(view, listeners, control.signal) };
  };
  return (element, listener) => {
    const view = viewOf(element);
    const { document } = view;
    if (!running.has(document)) running.set(document, begin(view));
    const { listeners, control, watcher } = running.get(document)!;
    listeners.set(element, listener);
    watcher?.observe?.(element);
    return () => {
      listeners.delete(element);
      watcher?.unobserve?.(element);
      if (listeners.size) return;
      control.abort();
      running.delete(document);
    };
  };
}

/** Tells whether an element is within a margin of the viewport. */
export function intersectionWatch(margin: string): JoinWatch<(isIn: boolean) => void> {
  const options = { rootMargin: margin, scrollMargin: margin };
  return sharedWatch((view, listeners, signal) => {
    const observer = new view.IntersectionObserver((entries) => {
      for (const { target, isIntersecting } of entries) listeners.get(target)?.(isIntersecting);
    }, options);
    signal.onabort = () => observer.disconnect();
    return observer;
  });
}

/** Tells of each new size of an element's box. */
export function resizeWatch(box: ResizeObserverBoxOptions): JoinWatch<() => void> {
  return sharedWatch((view, listeners, signal) => {
    const observer = new view.ResizeObserver((entries) => {
      for (const { target } of entries) listeners.get(target)?.();
    });
    signal.onabort = () => observer.disconnect();
    return {
      observe: (element) => observer.observe(element, { box }),
      unobserve: (element) => observer.unobserve(element),
    };
  });
}
