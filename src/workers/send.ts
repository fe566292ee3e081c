/**
 * WebKit on Linux keeps a bitmap on the GPU, and can crash the page when one is transferred to
 * another thread. Only a crash would show that, so the browser's name has to do.
 */
const CRASHES_ON_TRANSFER = /(X11|Linux).*WebKit\/6/;

/** Posts a message to another thread, and gives up the objects in `transfer`. */
export function send(to: Pick<Worker, 'postMessage'>, message: unknown, transfer: Transferable[] = []): void {
  const isCopied = (item: Transferable): item is ImageBitmap =>
    item instanceof ImageBitmap && CRASHES_ON_TRANSFER.test(navigator.userAgent);
  to.postMessage(
    message,
    transfer.filter((item) => !isCopied(item)),
  );
  for (const item of transfer) if (isCopied(item)) item.close();
}
