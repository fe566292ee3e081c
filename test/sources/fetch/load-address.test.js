import { expect } from '@open-wc/testing';
import { MediaTracker, Picture } from '../../../src/index.ts';
import { create, expectSamePixels, servePixels } from '../../support/element.js';
import { jpeg, png } from '../../support/files.js';
import { openFrame } from '../../support/frame.js';
import { flat, noise } from '../../support/pixels.js';
import { serve } from '../../support/serve.js';
import { record, rejection, sleep, until } from '../../support/waiting.js';

const source = flat(12, 8, [10, 200, 30, 255]);
const isWebKit = navigator.vendor.startsWith('Apple');
const openCount = async (file) => (await file.requests()).filter(({ state }) => state === 'open').length;

/** The ways to give an address. Each takes a function like `create`. */
const WAYS = {
  src: (make, url) => make({ src: url }),
  srcset: (make, url) => make({ srcset: `${url} 1x` }),
  'a child': (make, url) => Object.assign(make(), { innerHTML: `<img src="${url}">` }),
};

describe('a server that demands Sec-Fetch-Dest: image', () => {
  const REFUSALS = {
    403: () => serve('Forbidden', { status: 403 }),
    404: () => serve('', { status: 404, headers: { Vary: 'Sec-Fetch-Dest' } }),
    'an HTML page': () => serve('<!doctype html><title>A viewer</title>', { type: 'text/html', cors: true }),
  };
  for (const [answer, refuse] of Object.entries(REFUSALS)) {
    for (const origin of ['same', 'other']) {
      it(`gives its picture, where the ${origin} origin answers a fetch with ${answer}`, async () => {
        const options = { notForImage: (await refuse()).url, origin, cors: true };
        for (const give of Object.values(WAYS))
          expectSamePixels(await give(create, (await servePixels(source, options)).url).getImageData(), source);
        expectSamePixels(await new Picture((await servePixels(source, options)).url).getPixels(), source);
      });
    }
  }

  it('asks only once for a file that is plainly missing', async () => {
    const file = await serve('', { status: 404 });
    await rejection(create({ src: file.url }).decode());
    expect(await file.requests()).to.have.length(1);
  });

  it('leaves a missing file its status', async () => {
    for (const give of Object.values(WAYS)) {
      const { url } = await serve('<h1>Not found</h1>', { status: 404 });
      expect(await rejection(give(create, url).decode())).to.include({ code: 'network', status: 404 });
    }
  });
});

describe('a service worker that caches only images', () => {
  const SCRIPT = `onfetch = (event) => {
    const { request } = event;
    if (request.destination !== 'image') return;
    event.respondWith(caches.open('images').then(async (cache) => {
      if (!(await cache.match(request.url))) await cache.put(request.url, await fetch(request));
      return cache.match(request.url);
    }));
  };`;
  let registration;
  before(async () => {
    const { url } = await serve(SCRIPT, { type: 'text/javascript', headers: { 'Service-Worker-Allowed': '/served/' } });
    registration = await navigator.serviceWorker.register(url, { scope: '/served/' });
    await until(() => registration.active?.state === 'activated');
  });
  after(() => Promise.all([registration.unregister(), caches.delete('images')]));

  /** The address of a file that the worker has, and that its server no longer gives. */
  async function cacheAndGoOffline(options) {
    const file = await servePixels(source, options);
    const { frame } = await openFrame({ body: `<img src="${file.url}">` });
    frame.remove();
    await file.replace('', { hangsUp: true });
    return file.url;
  }

  for (const [way, give] of Object.entries(WAYS)) {
    it(`gives its picture offline, for ${way}`, async () => {
      const url = await cacheAndGoOffline();
      expectSamePixels(await give((await openFrame()).create, url).getImageData(), source);
    });
  }

  it('is named where its reply is opaque', async () => {
    const url = await cacheAndGoOffline({ origin: 'other', cors: true });
    const error = await rejection((await openFrame()).create({ src: url }).decode());
    expect(error.code).to.equal('cors');
    expect(error.message).to.include('service worker');
  });
});

describe('another origin without CORS headers', () => {
  it('may be missing the file, as the message says', async () => {
    const error = await rejection(create({ src: (await serve('', { status: 404, origin: 'other' })).url }).decode());
    expect(error.code).to.equal('cors');
    expect(error.message).to.include('missing').and.include('Access-Control-Allow-Origin');
  });

  it('leaves the address of the chosen file in currentSrc', async () => {
    const { url } = await servePixels(source, { origin: 'other' });
    for (const element of [
      create({ src: `${url}?plain`, srcset: `${url} 1x` }),
      create({}, `<img src="${url}">`),
      create({}, `<img src="${url}?plain" srcset="${url} 1x">`),
      create({}, `<picture><source srcset="${url}"><img crossorigin src="${url}?plain"></picture>`),
    ]) {
      expect([(await rejection(element.decode())).code, element.currentSrc]).to.eql(['cors', url]);
    }
  });

  it('is hung up on, though its reply never ends', async () => {
    const file = await serve('More text, and more.\n'.repeat(99), { origin: 'other', endless: true });
    expect(await rejection(create({ src: file.url }).decode())).to.include({ code: 'cors' });
    await until(async () => !(await openCount(file)));
  });
});

describe('a reply that never ends', () => {
  async function serveCamera() {
    const frame = await jpeg(noise(64, 64));
    const part = new Blob([
      `--frame\r\nContent-Type: image/jpeg\r\nContent-Length: ${frame.size}\r\n\r\n`,
      frame,
      '\r\n',
    ]);
    // WebKitGTK spins for ever on a multipart reply that stops without its closing boundary.
    return serve(part, { type: 'multipart/x-mixed-replace; boundary=frame', endless: true, ending: '--frame--\r\n' });
  }
  const STREAMS = {
    MJPEG: serveCamera,
    'an HTML page': () => serve('<html><p>More of the page. '.repeat(40), { type: 'text/html', endless: true }),
    'does not end': () => serve(new Blob([new Uint8Array(999).fill(1)]), { type: 'audio/mpeg', endless: true }),
  };
  for (const [words, serveStream] of Object.entries(STREAMS)) {
    for (const [way, give] of Object.entries(WAYS)) {
      it(`gives decode with "${words}" for ${way}, and is closed`, async () => {
        const file = await serveStream();
        const element = give(create, file.url);
        const events = record(element);
        try {
          const error = await rejection(element.decode());
          expect(error.code).to.equal('decode');
          expect(error.message).to.include(words);
          // A child keeps its own connection.
          element.firstChild?.removeAttribute('src');
          // WebKit lets no script end an image's download, and now and then leaves a multipart reply open.
          const canClose = !isWebKit || (way === 'src' && words !== 'MJPEG');
          if (canClose) await until(async () => !(await openCount(file)));
          expect(events.types).to.eql(['picture-error']);
        } finally {
          await file.release();
        }
      });
    }
  }

  it('keeps its status', async () => {
    const file = await serve('Please wait.\n'.repeat(99), { status: 503, endless: true });
    expect(await rejection(create({ src: file.url }).decode())).to.include({ status: 503 });
    await until(async () => !(await openCount(file)));
  });

  it('is not what a slow picture is taken for', async () => {
    const prolog = `<!--${' '.repeat(200)}-->`;
    const drawing = `${prolog}<svg xmlns="http://www.w3.org/2000/svg" width="12" height="8"/>`;
    const files = await Promise.all([
      servePixels(source, { stallAfter: 2, length: null, type: 'text/plain' }),
      servePixels(source, { stallAfter: 40, length: null, type: 'text/plain' }),
      serve(drawing, { stallAfter: 100, length: null, type: 'image/svg+xml' }),
    ]);
    const elements = [create({ src: files[0].url }), create({ srcset: files[1].url }), create({ src: files[2].url })];
    await sleep(3500);
    await Promise.all(files.map(({ release }) => release()));
    await Promise.all(elements.map((element) => element.decode()));
    expect(elements.map(({ naturalWidth }) => naturalWidth)).to.eql([12, 12, 12]);
  });
});

describe('a password', () => {
  const withPassword = (url) => url.replace('//', '//user:secret@');

  it("in the page's address is not passed on, and the file is still fetched", async () => {
    const file = await servePixels(source, { headers: { 'Cache-Control': 'max-age=600' } });
    const { pathname } = new URL(file.url);
    const page = await openFrame({ body: `<base href="${withPassword(location.origin)}/">` });
    const element = page.create({ src: pathname });
    const events = record(element, { progress: true });
    await element.decode();
    expect([element.currentSrc, events[0].detail.phase]).to.eql([file.url, 'load']);
    expect(events.find(({ type }) => type === 'picture-loaded').detail.src).to.equal(file.url);
    for (const give of [WAYS.srcset, WAYS['a child']]) {
      const other = give(page.create, `${pathname}?other`);
      await other.decode();
      expect(other.currentSrc).to.equal(`${file.url}?other`);
    }
  });

  it('is in no message', async () => {
    const { url } = await serve('', { status: 404 });
    const { message } = await rejection(create({ src: withPassword(url) }).decode());
    expect(message).to.include(url).and.not.include('secret');
  });
});

describe('a blob: address', () => {
  const USES = {
    src: (url) => create({ src: url }).getImageData(),
    srcset: (url) => create({ srcset: url }).getImageData(),
    'a child': (url) => create({}, `<img src="${url}">`).getImageData(),
    'a lazy element': async (src) => {
      const element = create({ loading: 'lazy', src, style: 'position: absolute; top: 20000px' });
      await sleep(50);
      return element.getImageData();
    },
    'a Picture': async (url) => {
      const picture = new Picture(url);
      await sleep(50);
      return picture.getPixels();
    },
  };
  for (const [name, use] of Object.entries(USES)) {
    for (const [moment, wait] of Object.entries({ microtask: () => undefined, task: sleep })) {
      it(`of ${name} may be revoked a ${moment} after it is set`, async () => {
        const url = URL.createObjectURL(await png(source));
        const pixels = use(url);
        await wait();
        URL.revokeObjectURL(url);
        expectSamePixels(await pixels, source);
      });
    }
  }

  it('gives network if it was revoked before', async () => {
    const src = URL.createObjectURL(await png(source));
    URL.revokeObjectURL(src);
    expect(await rejection(create({ src }).decode())).to.include({ code: 'network' });
  });

  it('still names its image in a MediaTracker', async () => {
    const url = URL.createObjectURL(await png(source));
    const tracker = new MediaTracker();
    tracker.addImage(url, 1);
    URL.revokeObjectURL(url);
    await tracker.waitForAll();
    expect(tracker.statusAll()).to.equal(MediaTracker.COMPLETE);
    tracker.removeImage(url);
    expect(tracker.statusAll()).to.equal(0);
  });
});
