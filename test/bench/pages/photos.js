/** A JPEG of any size, tiled from the demo's sample so that it has a photograph's detail. */
export async function makeJpeg(width, height) {
  const sample = await createImageBitmap(await (await fetch('/demo/sample.jpg')).blob());
  const context = new OffscreenCanvas(width, height).getContext('2d');
  context.fillStyle = context.createPattern(sample, 'repeat');
  context.fillRect(0, 0, width, height);
  const reader = new FileReader();
  reader.readAsDataURL(await context.canvas.convertToBlob({ type: 'image/jpeg', quality: 0.9 }));
  await new Promise((resolve) => (reader.onload = resolve));
  return reader.result.split(',')[1];
}
