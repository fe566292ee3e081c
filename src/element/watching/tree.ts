// One observer tells all elements of changes to their attributes, or to anything in them.

type Listener = (records: MutationRecord[]) => void;

const listeners = new WeakMap<Node, Listener>();
let observer: MutationObserver | undefined;
let watchCount = 0;

function report(records: MutationRecord[]): void {
  const byElement = new Map<Node, MutationRecord[]>();
  for (const record of records) {
    for (let node: Node | null = record.target; node; node = node.parentNode) {
      if (listeners.has(node) && !byElement.has(node)) byElement.set(node, []);
      byElement.get(node)?.push(record);
    }
  }
  for (const [element, own] of byElement) listeners.get(element)!(own);
}

/** The watch does not keep the element alive. */
export function watchTree(element: Element, listener: Listener): void {
  if (listeners.has(element)) return;
  listeners.set(element, listener);
  watchCount++;
  observer ??= new MutationObserver(report);
  observer.observe(element, { childList: true, subtree: true, attributeOldValue: true });
}

/** An observer cannot let go of one node, so it ends with the last watch. */
export function unwatchTree(element: Element): void {
  if (listeners.delete(element) && --watchCount === 0) observer!.disconnect();
}
