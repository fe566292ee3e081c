import { expect } from '@open-wc/testing';
import { Picture } from '../../src/index.ts';
import { create, shownPixels } from '../support/element.js';
import {
  clipUrl,
  colourAt,
  createCamera,
  createVideo,
  numberOf,
  receive,
  seekTo,
  stopTracks,
  untilMoving,
} from '../support/video.js';
import { rejection, sleep, until } from '../support/waiting.js';

const withSource = (srcObject, attributes) => Object.assign(create({ effect: 'invert', ...attributes }), { srcObject });

const undos = [];
afterEach(() =>
  undos
    .splice(0)
    .reverse()
    .forEach((undo) => undo()),
);

/** Replaces a method until the test ends. `make` gets the original. */
function replace(owner, name, make) {
  const original = owner[name];
  owner[name] = make(original);
  undos.push(() => (owner[name] = original));
}

describe("the element's own player of a stream", () => {
  it('is freed out of the document, and plays again when the element is put back', async () => {
    const players = new Set();
    replace(
      HTMLMediaElement.prototype,
      'play',
      (play) =>
        function () {
          return (players.add(this), play.call(this));
        },
    );
    const { stream } = createCamera();
    const elements = [];
    for (let mount = 0; mount < 5; mount++) {
      elements.push(withSource(stream));
      await elements.at(-1).decode();
      elements.at(-1).remove();
    }
    expect(players.size).to.equal(5);
    await until(() => [...players].every(({ srcObject }) => !srcObject));
    document.body.append(elements[0]);
    await untilMoving(() => shownPixels(elements[0]));
  });

  it('starts at the next gesture where autoplay is blocked, and says why it waits', async () => {
    let isBlocked = true;
    replace(
      HTMLMediaElement.prototype,
      'play',
      (play) =>
        function () {
          return isBlocked ? Promise.reject(new DOMException('No gesture', 'NotAllowedError')) : play.call(this);
        },
    );
    const warnings = [];
    replace(console, 'warn', () => (message) => warnings.push(message));
    const element = withSource(createCamera().stream);
    await until(() => warnings.length);
    expect(warnings[0]).to.match(/blocks autoplay.*click/);
    await sleep(200);
    isBlocked = false;
    document.body.click();
    await untilMoving(() => shownPixels(element));
    expect(warnings).to.have.length(1);
  });
});

describe('captureStream() of a camera', () => {
  const ENDINGS = {
    'is stopped': (stream) => stopTracks(stream),
    'is taken from the stream': (stream) => stream.removeTrack(stream.getVideoTracks()[0]),
  };
  for (const [how, end] of Object.entries(ENDINGS)) {
    for (const through of ['the stream', 'a video']) {
      it(`turns black when its track ${how}, through ${through}`, async () => {
        const { stream } = createCamera();
        const video = through === 'a video' && createVideo({ srcObject: stream });
        await video?.play?.();
        const element = withSource(video || stream);
        await element.decode();
        const frames = receive(element.captureStream());
        await until(() => colourAt(frames.at(-1)) === 'cyan');
        end(stream);
        await until(() => colourAt(frames.at(-1)) === 'black');
        await sleep(300);
        expect(colourAt(frames.at(-1))).to.equal('black');
        if (how === 'is stopped') expect(colourAt(shownPixels(element))).to.equal('cyan');

        stream.addTrack(createCamera({ colour: 'blue' }).stream.getVideoTracks()[0]);
        if (video)
          await Object.assign(video, {
            srcObject: new MediaStream(stream.getVideoTracks().filter(({ readyState }) => readyState === 'live')),
          }).play();
        await until(() => colourAt(frames.at(-1)) === 'yellow');
      });
    }
  }

  it('turns black when the element leaves the document, where the end of the track would go unnoticed', async () => {
    const element = withSource(createCamera().stream);
    await element.decode();
    const frames = receive(element.captureStream());
    await until(() => colourAt(frames.at(-1)) === 'cyan');
    element.remove();
    await until(() => colourAt(frames.at(-1)) === 'black');
    document.body.append(element);
    await untilMoving(() => frames.at(-1));
  });

  it('turns black when a stopped stream gives way at once to one that has no frame yet', async function () {
    if (!window.RTCPeerConnection) this.skip();
    const { stream } = createCamera();
    const element = withSource(stream);
    await element.decode();
    const frames = receive(element.captureStream());
    await until(() => colourAt(frames.at(-1)) === 'cyan');
    const connection = new RTCPeerConnection();
    stopTracks(stream);
    element.srcObject = new MediaStream([connection.addTransceiver('video').receiver.track]);
    await until(() => colourAt(frames.at(-1)) === 'black');
    element.srcObject = null;
    connection.close();
  });

  it('records a canvas that is in the document, and is not seen', async () => {
    let recorded;
    const element = withSource(createCamera().stream);
    await element.decode();
    replace(
      HTMLCanvasElement.prototype,
      'captureStream',
      (capture) =>
        function () {
          return capture.call((recorded = this));
        },
    );
    stopTracks(element.captureStream());
    expect([recorded.isConnected, getComputedStyle(recorded).opacity]).to.eql([true, '0']);
    expect([element.clientWidth, element.clientHeight]).to.eql([96, 48]);
  });
});

describe('a video that nobody sees', () => {
  async function unseen(attributes) {
    const element = create({ effect: 'invert', ...attributes });
    const video = element.appendChild(createVideo({ src: await clipUrl('count.webm') }));
    await element.decode();
    await sleep(100);
    return { element, video };
  }

  for (const [where, style] of Object.entries({
    'out of view': 'position: fixed; top: 300vh',
    hidden: 'display: none',
  })) {
    it(`gives the frame that it was sought to, ${where}`, async () => {
      const { element, video } = await unseen({ style });
      for (const frame of [7, 3]) {
        await seekTo(video, frame);
        expect(numberOf(await element.getImageData())).to.equal(frame);
      }
      await seekTo(video, 12);
      await element.decode();
      expect(numberOf(shownPixels(element))).to.equal(12);
    });
  }

  it('keeps its frame where the element is paused', async () => {
    const { element, video } = await unseen({ style: 'display: none', paused: '' });
    await seekTo(video, 7);
    expect(numberOf(await element.getImageData())).to.equal(0);
  });
});

describe('a video that does not load by itself', () => {
  it('is not-ready for a Picture, if it is lazy and out of the document', async function () {
    if (!('loading' in HTMLVideoElement.prototype)) this.skip();
    const video = createVideo({ loading: 'lazy', src: '/test/clips/count.webm' });
    const error = await rejection(new Picture(video).load());
    expect([error.code, error.message]).to.satisfy(([code, message]) => code === 'not-ready' && /lazy/.test(message));
  });

  it('is not-ready for a Picture, if the browser waits for play() whatever preload says, as iOS does', async () => {
    const video = createVideo({ preload: 'none', src: '/test/clips/count.webm' });
    Object.defineProperty(video, 'preload', { value: 'auto' });
    const error = await rejection(new Picture(video).load());
    expect(error.code).to.equal('not-ready');
    expect(error.message).to.match(/Play it first/);
  });
});

describe('an object as src', () => {
  const OBJECTS = {
    MediaStream: () => createCamera().stream,
    Blob: () => new Blob(),
    File: () => new File([], 'cat.jpg'),
    HTMLCanvasElement: () => document.createElement('canvas'),
  };
  for (const [type, make] of Object.entries(OBJECTS)) {
    it(`of the type ${type} gets a message that names srcObject`, async () => {
      replace(console, 'warn', () => () => {});
      const error = await rejection(Object.assign(create(), { src: make() }).decode());
      expect(error.code).to.equal('decode');
      expect(error.message).to.include(type).and.include('srcObject');
    });
  }
});
