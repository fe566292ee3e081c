/**
 * WebKit on Linux keeps a bitmap on the GPU, and can crash the page when one is transferred to
 * another thread. No feature test can show that, so the browser is known by its name.
 */
const CRASHES_ON_TRANSFER = /(X11|Linux).*WebKit\/6/;

/** A worker, or a worker's global scope. */
interface Receiver {
  postMessage(message: unknown, transfer: Transferable[]): void;
}

function mustBeCopied(item: Transferable): item is ImageBitmap {
  return item instanceof ImageBitmap && CRASHES_ON_TRANSFER.test(navigator.userAgent);
}

/** Posts a message to another thread, and gives up the objects in `transfer`. */
export function send(to: Receiver, message: unknown, transfer: Transferable[] = []): void {
  const transferred = transfer.filter((item) => !mustBeCopied(item));
  to.postMessage(message, transferred);
  for (const bitmap of transfer.filter(mustBeCopied)) bitmap.close();
}
