import { expect } from '@open-wc/testing';
import { Picture } from '../../src/picture/index.ts';
import { send } from '../../src/workers/send.ts';
import { expectSamePixels } from '../support/element.js';
import { noise, toImageData } from '../support/pixels.js';
import { drawnPixels } from '../support/screen.js';

/** WebKitGTK keeps only larger bitmaps on the GPU. */
const SIDE = 200;
const isWebKitOnLinux = navigator.vendor.startsWith('Apple') && navigator.platform.startsWith('Linux');

describe('a bitmap between threads', () => {
  it('arrives whole, is given up by the sender, and is transferred except where that crashes', async () => {
    const bitmap = await createImageBitmap(toImageData(noise(SIDE, SIDE, { translucent: true })));
    const expected = drawnPixels(bitmap);
    const buffer = new ArrayBuffer(8);
    const { port1, port2 } = new MessageChannel();
    let transferred;
    send(
      { postMessage: (message, transfer) => port1.postMessage(message, (transferred = transfer)) },
      { bitmap, buffer },
      [bitmap, buffer],
    );
    const { data } = await new Promise((resolve) => (port2.onmessage = resolve));
    expectSamePixels(drawnPixels(data.bitmap), expected);
    expect([bitmap.width, buffer.byteLength, data.buffer.byteLength]).to.eql([0, 0, 8]);
    expect(transferred.includes(bitmap)).to.equal(!isWebKitOnLinux);
  });

  it('goes to the workers and back for many pictures at once', async () => {
    const source = noise(SIDE, SIDE);
    const bitmap = await createImageBitmap(toImageData(source));
    async function loadInTurn() {
      for (let round = 0; round < 20; round++) {
        const picture = new Picture(bitmap);
        await picture.load();
        expectSamePixels(drawnPixels(picture.getPicture()), source);
        picture.dispose();
      }
    }
    await Promise.all(Array.from({ length: 12 }, loadInTurn));
  });
});
