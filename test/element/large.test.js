import { expect } from '@open-wc/testing';
import { canvasOf, create } from '../support/element.js';
import { halvesPng } from '../support/files.js';
import { openFrame } from '../support/frame.js';
import { channelRows } from '../support/pixels.js';
import { sleep, until } from '../support/waiting.js';

const isWebKit = !/Chrome|Firefox/.test(navigator.userAgent);
const halves = (width, height) => halvesPng(width, height, [0, 0, 0], [255, 255, 255]);

/** The four levels around the middle of the canvas's last row. */
function middleOf(element) {
  const canvas = canvasOf(element);
  const context = new OffscreenCanvas(4, 1).getContext('2d');
  context.drawImage(canvas, canvas.width / 2 - 2, canvas.height - 1, 4, 1, 0, 0, 4, 1);
  return channelRows(context.getImageData(0, 0, 4, 1))[0];
}

describe('a large picture', () => {
  for (const [width, height] of [
    [20000, 3],
    [4, 20000],
    [3000, 2000],
    [10000, 10000],
  ]) {
    it(`is filtered and shown at ${width}×${height}`, async function () {
      this.timeout(180_000);
      const element = Object.assign(create({ effect: 'blur(1)', width: 200 }), {
        srcObject: await halves(width, height),
      });
      await element.decode();
      expect([canvasOf(element).width, canvasOf(element).height]).to.eql([width, height]);
      expect(middleOf(element)).to.eql([0, 85, 170, 255]);
    });
  }

  describe('on a canvas that a worker paints', () => {
    let page;
    let element;
    beforeEach(async () => {
      page = await openFrame();
      element = page.create({ width: 200 }, { srcObject: await halves(3000, 2000) });
      await element.decode();
    });

    it('holds each result by the time that it says so, and hides the original at once', async () => {
      expect(middleOf(element)).to.eql([0, 0, 255, 255]);
      element.effect = 'blur(1)';
      expect(canvasOf(element).width).to.equal(0);
      for (const [effect, levels] of [
        ['blur(1)', [0, 85, 170, 255]],
        ['blur(2)', [51, 102, 153, 204]],
        ['invert', [255, 255, 0, 0]],
      ]) {
        await Object.assign(element, { effect }).decode();
        expect(middleOf(element)).to.eql(levels);
      }
    });

    it('is shown again after a long time out of the document', async () => {
      element.remove();
      await until(() => page.workers.every(({ ended }) => ended));
      page.view.document.body.append(element);
      await element.decode();
      await sleep(100);
      expect(middleOf(element)).to.eql([0, 0, 255, 255]);
    });

    it('is painted again when its worker dies', async () => {
      const before = canvasOf(element);
      for (const worker of [...page.workers]) worker.dispatchEvent(new ErrorEvent('error'));
      // In WebKit the page has painted it, so it stays.
      await (isWebKit ? sleep(300) : until(() => canvasOf(element) !== before));
      expect([element.status, middleOf(element)]).to.eql(['ready', [0, 0, 255, 255]]);
    });
  });
});

describe('a large picture in WebKit', () => {
  // Up to 2.48, what a worker paints on a canvas that is in no document is lost, and the picture is blank.
  it('is painted by the page', async function () {
    if (!isWebKit) this.skip();
    const page = await openFrame();
    let transfers = 0;
    const { prototype } = page.view.HTMLCanvasElement;
    const { transferControlToOffscreen } = prototype;
    prototype.transferControlToOffscreen = function () {
      transfers++;
      return transferControlToOffscreen.call(this);
    };
    const srcObject = await halves(3000, 2000);
    for (const attributes of [{ width: 1600 }, { width: 2880, resolution: 'display' }]) {
      const element = page.create({ effect: 'invert', ...attributes }, { srcObject });
      await element.decode();
      expect(middleOf(element).filter((_, at) => at % 3 === 0)).to.eql([255, 0]);
    }
    expect(transfers).to.equal(0);
  });
});
