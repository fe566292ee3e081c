import { expect } from '@open-wc/testing';
import { configure } from '../../src/index.ts';
import { create, mount, shownPixels } from '../support/element.js';
import { serve } from '../support/serve.js';
import { clipFile, clipUrl, colourAt, createCamera, createVideo, stopTracks, untilMoving } from '../support/video.js';
import { record, rejection, sleep, until } from '../support/waiting.js';

const serveClip = async (options) => serve(await clipFile('count.webm'), { name: 'count.webm', ...options });
const withVideo = (markup, attributes) => create({ effect: 'invert', ...attributes }, markup);
const withSource = (srcObject) => Object.assign(create({ effect: 'invert' }), { srcObject });

const soundStream = () => new AudioContext().createMediaStreamDestination().stream;

/** The element's one error, which leaves nothing on show. */
async function errorOf(element) {
  element.addEventListener('picture-error', (event) => event.preventDefault());
  const events = record(element);
  const error = await rejection(element.decode());
  await sleep(100);
  expect(events.types).to.eql(['picture-error']);
  expect(shownPixels(element)).to.equal(null);
  return error;
}

/** What the console says while an element fails. */
async function warningsOf(element) {
  const { warn } = console;
  const warnings = [];
  console.warn = (message) => warnings.push(message);
  await rejection(element.decode());
  await sleep().then(() => (console.warn = warn));
  return warnings.join();
}

describe('a mistake with the camera is heard on the console', () => {
  const MISTAKES = {
    'a missing await': [() => Promise.resolve(new MediaStream()), 'Await it'],
    'a track in place of its stream': [() => createCamera().stream.getTracks()[0], 'a MediaStream'],
    'a stream without video': [soundStream, 'no live video track'],
  };
  for (const [mistake, [make, text]] of Object.entries(MISTAKES)) {
    it(mistake, async () => {
      expect(await warningsOf(withSource(make()))).to.include(text);
    });
  }
});

describe('a video that cannot be used', () => {
  const FAULTS = {
    'of another origin without crossorigin': [{ origin: 'other', cors: true }, '', 'cors', /attribute crossorigin/],
    'of another origin without CORS headers': [{ origin: 'other' }, 'crossorigin', 'cors', /Allow-Origin/],
    'that is missing': [{ status: 404 }, '', 'network', /count\.webm.*404/],
    'whose server hangs up': [{ origin: 'dead' }, '', 'network', /gave no reply/],
  };
  const FORMS = {
    src: (url, attributes) => `<video src="${url}" ${attributes} muted></video>`,
    '<source>': (url, attributes) => `<video ${attributes} muted><source src="${url}"></video>`,
  };
  for (const [form, markup] of Object.entries(FORMS)) {
    for (const [fault, [options, attributes, code, message]] of Object.entries(FAULTS)) {
      it(`${fault}, by ${form}, gives ${code}`, async () => {
        const error = await errorOf(withVideo(markup((await serveClip(options)).url, attributes)));
        expect(error.code).to.equal(code);
        expect(error.message).to.match(message);
      });
    }

    it(`that is no video, by ${form}, gives decode`, async () => {
      const { url } = await serve('This is no video. '.repeat(500), { name: 'text.webm', type: 'video/webm' });
      const error = await errorOf(withVideo(markup(url, '')));
      expect([error.code, error.message.includes('text.webm')]).to.eql(['decode', true]);
    });
  }

  it('works from another origin with crossorigin and CORS headers', async () => {
    const { url } = await serveClip({ origin: 'other', cors: true });
    expect(colourAt(await withVideo(FORMS.src(url, 'crossorigin')).getImageData())).to.equal('cyan');
  });

  it('has no stand-in under fallback="css"', async () => {
    const { url } = await serveClip({ origin: 'other' });
    const element = withVideo(FORMS.src(url, ''), { fallback: 'css' });
    expect((await errorOf(element)).code).to.equal('cors');
    expect(element.shadowRoot.querySelector('img')).to.equal(null);
  });

  it('that is cut within its first frame gives decode', async () => {
    const file = await clipFile('noise.webm');
    const { url } = await serve(file.slice(0, file.size / 2), { name: 'cut.webm', type: 'video/webm' });
    expect((await errorOf(withVideo(FORMS.src(url, '')))).code).to.equal('decode');
  });

  it('that has only sound gives decode', async () => {
    const error = await errorOf(withVideo(FORMS.src(await clipUrl('sound.webm'), '')));
    expect([error.code, error.message.includes('only sound')]).to.eql(['decode', true]);
  });

  it('that has more pixels than allowed gives too-large', async () => {
    configure({ maxPixels: 1000 });
    const failing = errorOf(withVideo(FORMS.src(await clipUrl('count.webm'), '')));
    expect((await failing.finally(() => configure({ maxPixels: 16384 ** 2 }))).code).to.equal('too-large');
  });

  it('that is protected gives decode, and no black picture', async () => {
    const video = createVideo({ src: await clipUrl('count.webm') });
    Object.defineProperty(video, 'mediaKeys', { value: {} });
    expect((await errorOf(withSource(video))).message).to.include('protected');
  });

  it('that is a stream without a live video track gives decode', async () => {
    const { stream } = createCamera();
    stopTracks(stream);
    for (const given of [stream, soundStream()]) {
      const error = await errorOf(withSource(given));
      expect([error.code, error.message.includes('no live video track')]).to.eql(['decode', true]);
    }
  });

  it('that breaks while it plays gives an error, which a new effect does not end and a new source does', async () => {
    const video = createVideo({ src: await clipUrl('count.webm'), loop: true });
    const element = withSource(video);
    await video.play();
    await untilMoving(() => shownPixels(element));
    const events = record(element);
    // When a browser gives up on a download is its own affair, so the failure is made here.
    Object.defineProperty(video, 'error', { value: { code: MediaError.MEDIA_ERR_NETWORK }, configurable: true });
    video.dispatchEvent(new Event('error'));
    await until(() => element.status === 'error');
    expect([element.error.code, shownPixels(element), events.types]).to.eql(['network', null, ['picture-error']]);
    element.effect = 'blur(1)';
    expect((await rejection(element.decode())).code).to.equal('network');

    delete video.error;
    video.load();
    await until(() => element.status === 'ready');
    expect(colourAt(shownPixels(element))).to.equal('red');
  });

  it('shows again when its <source> has been mended out of the document', async () => {
    const element = withVideo(FORMS['<source>']((await serveClip({ status: 404 })).url, ''));
    await errorOf(element);
    element.remove();
    element.querySelector('source').src = await clipUrl('count.webm');
    element.firstChild.load();
    await sleep(200);
    expect(colourAt(await mount(element).getImageData())).to.equal('cyan');
  });

  it('shows again when the page gives it a good source', async () => {
    const element = withVideo(FORMS.src((await serveClip({ status: 404 })).url, ''));
    await errorOf(element);
    element.firstChild.src = await clipUrl('count.webm');
    expect(colourAt(await element.getImageData())).to.equal('cyan');
  });
});

describe('a clip that is given as a picture', () => {
  const CHILD_FORM = '<picture-filter><video src=';

  for (const name of ['count.webm', 'upright.mp4']) {
    it(`gets a message that shows the child form: ${name}`, async () => {
      const file = await clipFile(name);
      const { url } = await serve(file, { type: 'application/octet-stream' });
      for (const make of [() => create({ src: url }), () => withSource(file)]) {
        const error = await errorOf(make());
        expect([error.code, error.message.includes(CHILD_FORM)]).to.eql(['decode', true]);
      }
    });
  }

  it('is refused by its first bytes, however long it is, and the console says so', async () => {
    const start = new Blob([await clipFile('count.webm'), new Uint8Array(1 << 16)]);
    const served = await serve(start, { type: 'video/webm', length: 2 ** 30, stallAfter: start.size });
    expect(await warningsOf(create({ src: served.url }))).to.include(CHILD_FORM);
    await served.release();
  });
});

// Elsewhere the element takes plain pixels, which need no closing.
('rotation' in VideoFrame.prototype ? describe : describe.skip)('the VideoFrames that an element takes', () => {
  /** Lists each `VideoFrame` that the page makes, until `stop` is called. */
  function watchFrames() {
    const made = [];
    const noting = (original) =>
      new Proxy(original, {
        apply: (...call) => made[made.push(Reflect.apply(...call)) - 1],
        construct: (target, args) => made[made.push(new target(...args)) - 1],
      });
    const originals = [
      [VideoFrame.prototype, 'clone'],
      [window, 'VideoFrame'],
    ].map(([owner, name]) => [owner, name, owner[name]]);
    for (const [owner, name, original] of originals) owner[name] = noting(original);
    stop = () => originals.forEach(([owner, name, original]) => (owner[name] = original));
    return { made, open: () => made.filter((frame) => frame.codedWidth).length };
  }
  let stop;
  afterEach(() => stop());

  const ENDS = {
    'is removed': (element) => element.remove(),
    'loses its source': (element) => (element.srcObject = null),
  };
  for (const [end, apply] of Object.entries(ENDS)) {
    it(`are few while it plays, and all freed when it ${end}`, async () => {
      const { made, open } = watchFrames();
      const element = withSource(createCamera().stream);
      await until(() => expect(open()).to.be.below(5) && made.length > 30);
      apply(element);
      await until(() => open() === 0);
      const count = made.length;
      await sleep(400);
      expect([made.length, open()]).to.eql([count, 0]);
    });
  }

  it('are not held by paused elements, which would stall a camera', async () => {
    const { made } = watchFrames();
    const element = mount(Object.assign(withSource(createCamera().stream), { paused: true }));
    await element.decode();
    await until(() => made.length && made.every((frame) => !frame.codedWidth));
    element.effect = 'blur(1)';
    expect(colourAt(await element.getImageData())).to.equal('red');
  });
});
