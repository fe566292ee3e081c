// A page blanks a recycled image by emptying its `src` before it sets the next. The element hears of its child only
// after both, so it reads the moment in between from the records of the changes.

const ADDRESS_ATTRIBUTES = ['src', 'srcset'];

/** The nodes whose attributes give a child image or video its file. */
function candidatesOf(child: Element): Element[] {
  const parent = child.parentElement!;
  return [child, ...(parent.localName === 'picture' ? parent : child).querySelectorAll('source')];
}

/** Whether these changes, in their order, led through a moment with no child, or with one that had no address. */
export function wasEmptied(child: Element, records: MutationRecord[]): boolean {
  const attributes = candidatesOf(child).flatMap((node) =>
    ADDRESS_ATTRIBUTES.map((name) => ({ node, name, value: node.getAttribute(name) })),
  );
  const isChild = (node: Node): boolean => node.contains(child);
  const isPicture = ({ nodeName }: Node): boolean => /^(img|picture|video)$/i.test(nodeName);
  let isAddedLater = false;
  for (const { target, attributeName, oldValue, addedNodes, removedNodes } of [...records].reverse()) {
    if (isAddedLater && !addedNodes.length && Array.from(removedNodes).some(isPicture)) return true;
    isAddedLater ||= Array.from(addedNodes).some(isChild);
    const changed = attributes.find(({ node, name }) => node === target && name === attributeName);
    if (!changed) continue;
    changed.value = oldValue;
    if (attributes.every(({ value }) => !value?.trim())) return true;
  }
  return false;
}
