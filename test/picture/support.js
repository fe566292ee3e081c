import { noise, paint } from '../support/pixels.js';
import { until } from '../support/waiting.js';

export const source = noise(13, 9);

export const argb = ([red, green, blue, alpha]) => alpha * 2 ** 24 + red * 2 ** 16 + green * 2 ** 8 + blue;

/** The pixels of a picture as ARGB numbers, row by row. */
export function packed({ data }) {
  return Array.from({ length: data.length / 4 }, (_, index) => argb(data.subarray(4 * index, 4 * index + 4)));
}

/** A picture whose left half is red and whose right half is blue. */
export const halves = (width, height) =>
  paint(width, height, (x) => (x < width / 2 ? [255, 0, 0, 255] : [0, 0, 255, 255]));

export const requestCount = async (file) => (await file.requests()).length;

/** Resolves once the server has a request for the file in this state. */
export const reaches = (file, state = 'open') =>
  until(async () => (await file.requests()).some((request) => request.state === state));

/** Lists the addresses that the page fetches until the end of the test, in the order asked. */
export function watchFetches() {
  const addresses = [];
  globalThis.fetch = (url, init) => {
    addresses.push(String(url));
    return plainFetch(url, init);
  };
  return addresses;
}

const plainFetch = fetch.bind(globalThis);
const unhandled = [];
addEventListener('unhandledrejection', ({ reason }) => unhandled.push(reason));

afterEach(() => {
  globalThis.fetch = plainFetch;
  if (unhandled.length) throw new Error(`A rejection went unhandled: ${unhandled.splice(0).join(', ')}`);
});
