export const canvasOf = (element) => element.shadowRoot.querySelector('canvas');

/** The pixels of something that can be drawn, at its own size or a given one. */
export function drawnPixels(
  source,
  width = source.naturalWidth ?? source.width,
  height = source.naturalHeight ?? source.height,
) {
  const context = Object.assign(document.createElement('canvas'), { width, height }).getContext('2d', {
    willReadFrequently: true,
  });
  context.drawImage(source, 0, 0, width, height);
  return context.getImageData(0, 0, width, height);
}

/** What an element's canvas holds, or null where it is empty. */
export function shownPixels(element) {
  const canvas = canvasOf(element);
  return canvas.width ? drawnPixels(canvas) : null;
}
