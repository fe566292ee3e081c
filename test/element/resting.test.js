import { expect } from '@open-wc/testing';
import { expectSamePixels, servePixels, shownPixels } from '../support/element.js';
import { openFrame } from '../support/frame.js';
import { makeStep, noise, toImageData } from '../support/pixels.js';
import { reference } from '../support/reference.js';
import { sleep, until } from '../support/waiting.js';

const source = noise(17, 11);

describe('elements that share a picture, and rest out of the document', () => {
  const SOURCES = {
    file: async () => ({ src: (await servePixels(source)).url }),
    bitmap: async ({ Picture }) => ({ srcObject: new Picture(await createImageBitmap(toImageData(source))) }),
  };
  for (const [kind, makeProperties] of Object.entries(SOURCES)) {
    it(`free the worker's copy of a ${kind} at each rest, and share one when they are back`, async () => {
      const frame = await openFrame();
      const requestsOf = (wanted) => frame.workers[0].requests.filter(({ type }) => type === wanted);
      frame.configure({ workers: 1 });
      const properties = await makeProperties(frame);
      const elements = [1, 2, 3].map(() => frame.create({}, properties));
      await Promise.all(elements.map((element) => element.decode()));
      properties.srcObject?.dispose();

      for (const radius of [1, 2]) {
        const drops = requestsOf('drop').length;
        for (const element of elements) element.remove();
        await sleep(250);
        await until(() => requestsOf('drop').length > drops);
        frame.view.document.body.append(...elements);
        await Promise.all(elements.map((element) => Object.assign(element, { effect: 'blur', radius }).decode()));
        const expected = reference(source, makeStep({ kind: 'box', radius }));
        for (const element of elements) expectSamePixels(shownPixels(element), expected);
      }
      expect(new Set(requestsOf('run').map(({ image }) => image)).size).to.equal(1);
    });
  }
});
