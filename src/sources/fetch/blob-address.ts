// A page may revoke a blob: address just after it has set it. An <img> has taken hold of the file by then,
// and a Request does the same when it is made.

class HeldAddress extends URL {
  readonly request = new Request(this);
}

const held = new Map<string, WeakRef<HeldAddress>>();
const collected = new FinalizationRegistry<string>((url) => held.get(url)?.deref() ?? held.delete(url));

/**
 * For a blob: address, a URL that keeps its file within reach of `requestFor` for as long as the caller
 * keeps the URL. Equal addresses give the same object. Any other address passes.
 */
export function holdAddress(url: string): string | URL {
  if (!url.startsWith('blob:')) return url;
  let address = held.get(url)?.deref();
  if (!address) {
    try {
      address = new HeldAddress(url);
    } catch {
      // It is malformed, which loading reports.
      return url;
    }
    held.set(url, new WeakRef(address));
    collected.register(address, url);
  }
  return address;
}

/** What to give `fetch` for an address. */
export function requestFor(url: string): RequestInfo {
  return held.get(url)?.deref()?.request ?? url;
}
