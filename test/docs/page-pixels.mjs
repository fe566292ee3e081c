// Brings pixels from a page under Puppeteer into Node, as { data, width, height }.

/** Runs in the page. Text crosses to Node far faster than an array of numbers. */
async function readInPage(source, left = 0, top = 0, across, down) {
  const isFile = typeof source === 'string';
  if (!isFile) await source.decode();
  const image = isFile
    ? await createImageBitmap(await (await fetch(source)).blob())
    : source.shadowRoot.querySelector('canvas');
  const [width, height] = [across ?? image.width, down ?? image.height];
  const context = new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true });
  context.drawImage(image, -left, -top);
  const reader = new FileReader();
  reader.readAsDataURL(new Blob([context.getImageData(0, 0, width, height).data]));
  await new Promise((resolve) => (reader.onload = resolve));
  return { base64: reader.result.split(',')[1], width, height };
}

async function read(page, source, area) {
  const { base64, width, height } = await page.evaluate(readInPage, source, ...area);
  return { data: new Uint8ClampedArray(Buffer.from(base64, 'base64')), width, height };
}

/** What the canvas of a `<picture-filter>` holds once it has settled. `area` is x, y, width and height. */
export async function shownPixels(page, selector = 'picture-filter', ...area) {
  await page.waitForFunction(() => customElements.get('picture-filter'));
  return read(page, await page.$(selector), area);
}

/** The bytes of an image file, as the browser decodes them. */
export function filePixels(page, bytes, ...area) {
  return read(page, `data:;base64,${Buffer.from(bytes).toString('base64')}`, area);
}
