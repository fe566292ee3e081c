// Elements share their intersection observers. Each observer costs a task of its own whenever it reports.

type View = Window & typeof globalThis;
type Listener = (isIn: boolean) => void;

interface Watcher {
  observer: IntersectionObserver;
  listeners: WeakMap<Element, Listener>;
  /** How many elements it watches. */
  count: number;
}

/** For each document, a watcher for each margin. */
const watchers = new WeakMap<Document, Record<string, Watcher>>();

function createWatcher(view: View, margin: string): Watcher {
  const listeners = new WeakMap<Element, Listener>();
  const options = { rootMargin: margin, scrollMargin: margin };
  const observer = new view.IntersectionObserver((entries) => {
    for (const { target, isIntersecting } of entries) listeners.get(target)?.(isIntersecting);
  }, options);
  return { observer, listeners, count: 0 };
}

/** Tells the listener whether an element is within a margin of the viewport, until the returned function is called. */
export function watchIntersection(view: View, element: Element, margin: string, listener: Listener): () => void {
  const byMargin = watchers.get(view.document) ?? {};
  watchers.set(view.document, byMargin);
  const watcher = (byMargin[margin] ??= createWatcher(view, margin));
  const { observer, listeners } = watcher;
  watcher.count++;
  listeners.set(element, listener);
  observer.observe(element);
  return () => {
    listeners.delete(element);
    observer.unobserve(element);
    if (--watcher.count > 0) return;
    observer.disconnect();
    delete byMargin[margin];
  };
}
