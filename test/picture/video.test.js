import { expect } from '@open-wc/testing';
import { Picture, PixelGrabber } from '../../src/picture/index.ts';
import { maxError } from '../support/accuracy.js';
import { noise } from '../support/pixels.js';
import { drawnPixels } from '../support/screen.js';
import { serve } from '../support/serve.js';
import {
  clipFile,
  clipUrl,
  colourAt,
  createCamera,
  createVideo,
  numberOf,
  quartersOf,
  seekTo,
} from '../support/video.js';
import { rejection, sleep } from '../support/waiting.js';

async function videoAt(frame) {
  const video = createVideo({ src: await clipUrl('count.webm') });
  const presented = new Promise((resolve) => {
    const check = (_, { mediaTime }) => (mediaTime ? resolve() : video.requestVideoFrameCallback(check));
    video.requestVideoFrameCallback(check);
  });
  await Promise.all([seekTo(video, frame), presented]);
  return video;
}

describe('a Picture of a video', () => {
  it('is the present frame, and stays so while the video goes on', async () => {
    const video = await videoAt(21);
    const picture = new Picture(video);
    await picture.load();
    await seekTo(video, 5);
    await sleep(700);
    await picture.apply('invert');
    expect(numberOf(await picture.getPixels(), 'white')).to.equal(21);
    expect(numberOf(await picture.getPixels({ from: 'modified' }))).to.equal(21);
    expect([picture.getPicture().width, video.paused]).to.eql([96, true]);
  });

  it('waits for a video that is loading, and is upright and scaled', async () => {
    const pixels = await new Picture(createVideo({ src: await clipUrl('turned-90.mp4') }), { width: 24 }).getPixels();
    expect([pixels.width, pixels.height, quartersOf(pixels)]).to.eql([24, 48, 'green red white blue']);
  });

  it('looks again where the first drawing comes out blank', async () => {
    const video = await videoAt(3);
    const { prototype } = OffscreenCanvasRenderingContext2D;
    const [{ drawImage }, { VideoFrame }] = [prototype, window];
    prototype.drawImage = () => (prototype.drawImage = drawImage);
    window.VideoFrame = undefined;
    const pixels = await new Picture(video).getPixels().finally(() => Object.assign(window, { VideoFrame }));
    expect([prototype.drawImage, colourAt(pixels)]).to.eql([drawImage, 'red']);
  });

  it('takes a frame of a stream, and leaves its track live', async () => {
    const { stream } = createCamera();
    expect(colourAt(await new Picture(stream).getPixels())).to.equal('red');
    expect(stream.active).to.equal(true);
  });

  it('takes a VideoFrame, and leaves it for the caller to close', async () => {
    const frame = new VideoFrame(await videoAt(9), { timestamp: 0 });
    const picture = new Picture(frame);
    await picture.load();
    expect(frame.codedWidth).to.be.above(0);
    frame.close();
    expect(numberOf(await picture.getPixels(), 'white')).to.equal(9);
    expect((await rejection(new Picture(frame).load())).code).to.equal('decode');
  });

  it('is refused, and does not wait, where no frame is on its way', async () => {
    const { url } = await serve(await clipFile('count.webm'));
    for (const video of [createVideo(), createVideo({ preload: 'none', src: url })]) {
      expect((await rejection(new Picture(video).load())).code).to.equal('not-ready');
    }
  });
});

('rotation' in VideoFrame.prototype ? describe : describe.skip)('a VideoFrame that is turned and flipped', () => {
  const source = noise(70, 67);
  for (const rotation of [0, 90, 180, 270]) {
    for (const flip of [false, true]) {
      it(`by ${rotation} degrees, flip ${flip}, gives the pixels that the browser draws`, async () => {
        const init = { format: 'RGBX', codedWidth: 70, codedHeight: 67, timestamp: 0, rotation, flip };
        const frame = new VideoFrame(source.data, init);
        const [ours, drawn] = [
          await new Picture(frame).getPixels(),
          drawnPixels(frame, frame.displayWidth, frame.displayHeight),
        ];
        frame.close();
        expect([ours.width, ours.height, maxError(ours, drawn)]).to.eql([drawn.width, drawn.height, 0]);
      });
    }
  }
});

describe('a PixelGrabber', () => {
  it('takes the present frame of a video or a VideoFrame', async () => {
    const video = await videoAt(2);
    const frame = new VideoFrame(video, { timestamp: 0 });
    for (const source of [video, frame]) {
      const grabber = new PixelGrabber(source, { y: 12, height: 1 });
      expect(await grabber.grabPixels()).to.equal(true);
      const isWhite = (x) => (grabber.pixels[x] & 0xff) > 127;
      expect([8, 24, 40].map(isWhite)).to.eql([false, true, false]);
    }
    frame.close();
  });
});
