// What the browser tells of its own image downloads. An <img> fires `load` for the first frame of an MJPEG
// stream, and for an error reply that holds a picture, so only Resource Timing tells that it has a whole file.

import { addressOf } from './address.js';

/** WebKit gives neither the status nor the type, and no browser gives them or the size without CORS. */
export type ImageTiming = Pick<PerformanceResourceTiming, 'decodedBodySize'> & {
  responseStatus?: number;
  contentType?: string;
};

/** A page that loads images without end must not fill the memory. The oldest go first. */
const MOST_TIMINGS = 5000;

const timings = new Map<string, ImageTiming>();
let observer: PerformanceObserver | undefined;

const keyOf = (url: string): string => addressOf(url).split('#')[0];

function note(entries: PerformanceEntryList): void {
  for (const entry of entries as PerformanceResourceTiming[]) {
    if (!/^(im|link|css)/.test(entry.initiatorType)) continue;
    const key = keyOf(entry.name);
    // WebKit lists a second image of the same download without its size.
    if (entry.decodedBodySize || !timings.get(key)?.decodedBodySize) timings.set(key, entry);
    if (timings.size > MOST_TIMINGS) timings.delete(timings.keys().next().value!);
  }
}

/** Call this before an image starts to load: the browser's own list of downloads ends after 250. */
export function watchImageTimings(): void {
  if (observer) return;
  observer = new PerformanceObserver((list) => note(list.getEntries()));
  observer.observe({ type: 'resource', buffered: true });
}

/** The timing of an image whose download is known to have ended well. */
export function timingOf(url: string): ImageTiming | undefined {
  note(observer?.takeRecords() ?? []);
  const timing = timings.get(keyOf(url));
  const status = timing?.responseStatus ?? 200;
  return status >= 200 && status < 400 ? timing : undefined;
}
