// An image counts as the Largest Contentful Paint only once it has been painted whole, and a canvas never does. A quick
// result could take the place of the preview before that.

import { viewOf } from '../watching/shared-watches.js';

/** A page in the background paints nothing, and the child may never load. */
const LONGEST_WAIT_MS = 250;

/** Gives a function that waits until the browser has painted the image, or for a moment at most. */
export function watchPreview(image: HTMLImageElement, onLoaded: () => void): () => Promise<void> {
  const nextFrame = (): Promise<void> =>
    new Promise((resolve) => viewOf(image).requestAnimationFrame(() => setTimeout(resolve)));
  const painted = image.decode().then(onLoaded).then(nextFrame, nextFrame);
  return () => Promise.race([painted, new Promise<void>((resolve) => setTimeout(resolve, LONGEST_WAIT_MS))]);
}
