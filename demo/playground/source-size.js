/** Calls `onSize` for each new source, and when a video changes its size, as a phone's camera does when it is turned. */
export function onSourceSize(original, onSize) {
  for (const type of ['picture-loaded', 'modified-picture-loaded'])
    original.addEventListener(type, ({ detail }) => onSize(detail));
}
