/** The pixels that the browser draws for some HTML, on a clear ground. */
export async function drawHtml(html, width, height) {
  const page = `<div xmlns="http://www.w3.org/1999/xhtml">${html}</div>`;
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}"><foreignObject width="100%" height="100%">${page}</foreignObject></svg>`;
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(svg)}`;
  await image.decode();
  const context = Object.assign(document.createElement('canvas'), { width, height }).getContext('2d');
  context.drawImage(image, 0, 0);
  return context.getImageData(0, 0, width, height);
}

/** The largest and the mean difference between two lists of levels. */
export function differences(actual, expected) {
  const all = Array.from(actual, (level, index) => Math.abs(level - expected[index]));
  return { largest: all.reduce((a, b) => Math.max(a, b)), mean: all.reduce((a, b) => a + b) / all.length };
}
