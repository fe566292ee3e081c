// Each peer resolves to its ways of doing a job, by kind of step. A way takes the source and the
// step, sets up what can be kept between runs, and gives `run`: pixels in, RGBA bytes out.
export const MODULES = '/test/bench/node_modules';

/** The peers that work in place copy the source into a kept buffer first. */
function inPlace(source, filter) {
  const image = new ImageData(source.width, source.height);
  return () => {
    image.data.set(source.data);
    filter(image);
    return image.data;
  };
}

async function openCv() {
  await new Promise((onload, onerror) => {
    document.head.append(
      Object.assign(document.createElement('script'), {
        src: `${MODULES}/@techstark/opencv-js/dist/opencv.js`,
        onload,
        onerror,
      }),
    );
  });
  const cv = await globalThis.cv;
  const [from, to] = [new cv.Mat(), new cv.Mat()];
  const centre = new cv.Point(-1, -1);
  const square = (reach) => new cv.Size(2 * reach + 1, 2 * reach + 1);
  const way = (filter) => (source, step) => {
    const result = new Uint8ClampedArray(source.data.length);
    from.create(source.height, source.width, cv.CV_8UC4);
    return () => {
      from.data.set(source.data);
      filter(step);
      result.set(to.data);
      return result;
    };
  };
  return {
    box: way(({ radius }) => cv.blur(from, to, square(radius), centre, cv.BORDER_REPLICATE)),
    gaussian: way(({ sigma }) =>
      cv.GaussianBlur(from, to, square(Math.ceil(3 * sigma)), sigma, sigma, cv.BORDER_REPLICATE),
    ),
    kernel: way(({ width, height, weights, divisor }) => {
      const kernel = cv.matFromArray(
        height,
        width,
        cv.CV_32F,
        weights.map((weight) => weight / divisor),
      );
      cv.filter2D(from, to, -1, kernel, centre, 0, cv.BORDER_REPLICATE);
      kernel.delete();
    }),
    median: way(({ radius }) => cv.medianBlur(from, to, 2 * radius + 1)),
  };
}

export async function startVips() {
  const { default: start } = await import(`${MODULES}/wasm-vips/lib/vips-es6.js`);
  const vips = await start({ dynamicLibraries: [] });
  // Its cache could answer a repeated job without doing it.
  vips.Cache.max(0);
  return vips;
}

async function wasmVips() {
  const vips = await startVips();
  const way = (filter) => (source, step) => () => {
    const image = vips.Image.newFromMemory(source.data, source.width, source.height, 4, vips.BandFormat.uchar);
    const filtered = filter(image, step);
    const result = filtered.writeToMemory();
    filtered.delete();
    image.delete();
    return result;
  };
  const convolve = (image, method, width, weights, divisor) => {
    const mask = vips.Image.newMatrix(width, weights.length / width, weights);
    mask.setDouble('scale', divisor);
    // Integer precision is its vector path.
    const filtered = image[method](mask, { precision: 'integer' });
    mask.delete();
    return filtered;
  };
  return {
    box: way((image, { radius }) =>
      convolve(image, 'convsep', 2 * radius + 1, Array(2 * radius + 1).fill(1), 2 * radius + 1),
    ),
    gaussian: way((image, { sigma }) => image.gaussblur(sigma)),
    kernel: way((image, { width, weights, divisor }) => convolve(image, 'conv', width, weights, divisor)),
    // Its median() gives values well below the middle one in this version; rank() is exact.
    median: way((image, { radius }) => image.rank(2 * radius + 1, 2 * radius + 1, 2 * radius * (radius + 1))),
  };
}

function canvasFilter() {
  const way = (filterOf) => (source, step) => {
    const { width, height } = source;
    const context = () =>
      Object.assign(document.createElement('canvas'), { width, height }).getContext('2d', { willReadFrequently: true });
    const [from, to] = [context(), context()];
    const image = new ImageData(source.data, width, height);
    to.filter = filterOf(step);
    return () => {
      from.putImageData(image, 0, 0);
      to.clearRect(0, 0, width, height);
      to.drawImage(from.canvas, 0, 0);
      return to.getImageData(0, 0, width, height).data;
    };
  };
  return {
    gaussian: way(({ sigma }) => `blur(${sigma}px)`),
    kernel: way(({ width, weights, divisor }) => {
      // SVG turns a kernel by 180°.
      const primitive = `<feConvolveMatrix order="${width}" kernelMatrix="${[...weights].reverse()}" divisor="${divisor}"/>`;
      document.body.innerHTML = `<svg><filter id="kernel" x="0" y="0" width="1" height="1" color-interpolation-filters="sRGB">${primitive}</filter></svg>`;
      return 'url(#kernel)';
    }),
  };
}

async function stackBlur() {
  const { imageDataRGB } = await import(`${MODULES}/stackblur-canvas/dist/stackblur.mjs`);
  // Its kernel is a triangle, whose variance is r(r + 2) / 6. RGB is its faster form, for opaque pictures.
  const withVariance = (source, variance) => {
    const radius = Math.round(Math.sqrt(6 * variance + 1) - 1);
    return inPlace(source, (image) => imageDataRGB(image, 0, 0, image.width, image.height, radius));
  };
  return {
    box: (source, { radius }) => withVariance(source, (radius * (radius + 1)) / 3),
    gaussian: (source, { sigma }) => withVariance(source, sigma ** 2),
  };
}

async function glur() {
  const { blurRGBA } = await import(`${MODULES}/glur/lib/index.mjs`);
  return {
    gaussian: (source, { sigma }) => inPlace(source, ({ data, width, height }) => blurRGBA(data, width, height, sigma)),
  };
}

/** photon imports its WebAssembly as a module, which only bundlers understand, so it is linked by hand. */
async function linkPhoton() {
  const base = `${MODULES}/@silvia-odwyer/photon/photon_rs_bg`;
  const glue = (await (await fetch(`${base}.js`)).text()).replace(
    /^import .*/,
    'let wasm; export const link = (exports) => (wasm = exports);',
  );
  const library = await import(URL.createObjectURL(new Blob([glue], { type: 'text/javascript' })));
  const { instance } = await WebAssembly.instantiateStreaming(fetch(`${base}.wasm`), { './photon_rs_bg.js': library });
  library.link(instance.exports);
  return library;
}

async function photon() {
  const library = await linkPhoton();
  const way = (filter) => (source, step) => () => {
    const image = new library.PhotonImage(source.data, source.width, source.height);
    filter(image, step);
    const result = image.get_raw_pixels();
    image.free();
    return result;
  };
  return {
    gaussian: way((image, { sigma }) => library.gaussian_blur(image, sigma)),
    kernel: (source, step) => (step.width === 3 ? way(library.noise_reduction)(source) : undefined),
  };
}

/** Loads every peer, by name. */
export async function loadPeers() {
  return {
    'OpenCV.js': await openCv(),
    'wasm-vips': await wasmVips(),
    'ctx.filter': canvasFilter(),
    StackBlur: await stackBlur(),
    glur: await glur(),
    photon: await photon(),
  };
}
