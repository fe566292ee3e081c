// What the suites that load photographs have in common.
import { figure } from './markdown.js';

export const PHOTOS = {
  thumbnail: [64, 64],
  small: [600, 400],
  hero: [1600, 900],
  screen: [1920, 1080],
  tenth: [1897, 1265],
  medium: [2268, 1512],
  phone: [4032, 3024],
  large: [6000, 4000],
};

export const urlOf = (name) => `/${name}.jpg`;
export const times = (ratio) => `${figure(ratio)}×`;

async function servePhotos(openPage, files) {
  const maker = await openPage();
  for (const [name, size] of Object.entries(PHOTOS).filter(([name]) => !files.has(urlOf(name)))) {
    files.set(urlOf(name), Buffer.from(await maker.call('/test/bench/pages/photos.js', 'makeJpeg', ...size), 'base64'));
  }
  await maker.close();
}

/**
 * A suite of parts that each resolve to paragraphs of Markdown. A part gets `runs`, `browser`, `peers`, `files` and
 * `inNewPage`, which calls its argument with a new page's `call` and with that page. `call` runs a function of `pageModule`.
 */
export function photoSuite(title, pageModule, parts) {
  return async ({ openPage, files, options }) => {
    const { runs, browser, peers } = options;
    await servePhotos(openPage, files);
    async function inNewPage(use) {
      const page = await openPage();
      return use((...call) => page.call(pageModule, ...call), page).finally(() => page.close());
    }
    const paragraphs = [`## ${title}`];
    for (const [name, part] of Object.entries(parts).filter(([name]) => options.wants(name))) {
      console.error(`Timing ${name}`);
      paragraphs.push(...(await part({ inNewPage, files, runs, browser, peers })));
    }
    return paragraphs.join('\n\n');
  };
}
