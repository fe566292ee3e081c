// The libraries that people add to a page in order to turn, resize and save a photograph.
import { MODULES, startVips } from './peers.js';

async function startPica(options) {
  const { default: pica } = await import(`${MODULES}/pica/dist/pica.mjs`);
  return pica(options);
}

/** Pixels in, RGBA bytes out. */
function throughVips(vips, { data, width, height }, change) {
  const image = vips.Image.newFromMemory(data, width, height, 4, vips.BandFormat.uchar);
  const changed = change(image);
  const result = changed.writeToMemory();
  changed.delete();
  image.delete();
  return result;
}

async function oneThreadOfVips() {
  const vips = await startVips();
  vips.concurrency(1);
  return vips;
}

/** By name, the ways to reduce pixels to a size with Lanczos 3, on one thread. */
export async function resizers(source, size) {
  const [vips, pica] = [await oneThreadOfVips(), await startPica({ features: ['js', 'wasm'] })];
  const job = {
    src: source.data,
    width: source.width,
    height: source.height,
    dest: new Uint8Array(4 * size.width * size.height),
    toWidth: size.width,
    toHeight: size.height,
    filter: 'lanczos3',
  };
  return {
    'wasm-vips': () =>
      throughVips(vips, source, (image) => image.resize(size.width / source.width, { kernel: 'lanczos3' })),
    pica: () => pica.resizeBuffer(job),
  };
}

/** By name, the ways to turn pixels with a cubic, on one thread. */
export async function turners(source, degrees) {
  const vips = await oneThreadOfVips();
  const interpolate = vips.Interpolate.newFromName('bicubic');
  return { 'wasm-vips': () => throughVips(vips, source, (image) => image.rotate(degrees, { interpolate })) };
}

/** By name, the ways from a File to a smaller file. Here pica has its workers, as it does by default. */
export async function savers({ type, quality, maxSide }) {
  const { default: Compressor } = await import(`${MODULES}/compressorjs/dist/compressor.esm.js`);
  const pica = await startPica();
  return {
    compressorjs: (file) =>
      new Promise((success, error) => {
        new Compressor(file, { mimeType: type, quality, maxWidth: maxSide, maxHeight: maxSide, success, error });
      }),
    async pica(file) {
      const bitmap = await createImageBitmap(file);
      const scale = maxSide / Math.max(bitmap.width, bitmap.height);
      const size = { width: Math.round(scale * bitmap.width), height: Math.round(scale * bitmap.height) };
      const canvas = Object.assign(document.createElement('canvas'), size);
      await pica.resize(bitmap, canvas, { filter: 'lanczos3' });
      bitmap.close();
      return pica.toBlob(canvas, type, quality);
    },
  };
}
