import { expect } from '@open-wc/testing';
import 'axe-core/axe.min.js';
import { canvasOf, create, servePixels } from '../support/element.js';
import { noise } from '../support/pixels.js';
import { serve } from '../support/serve.js';

describe('<picture-filter> for assistive technology', () => {
  it('gives axe nothing to find, in any state', async () => {
    const [good, held, missing] = await Promise.all([
      servePixels(noise(9, 9)),
      servePixels(noise(9, 9), { hold: true }),
      serve('', { status: 404 }),
    ]);
    const elements = [good, held, missing].flatMap(({ url }) =>
      ['A cat', ''].map((alt) => create({ src: url, alt, effect: 'blur' })),
    );
    await Promise.allSettled(elements.filter(({ src }) => src !== held.url).map((element) => element.decode()));
    const { violations, passes } = await globalThis.axe.run(elements);
    expect(violations.map(({ id }) => id)).to.eql([]);
    expect(passes.map(({ id }) => id)).to.include('role-img-alt');
  });

  it('keeps the name on a canvas that is replaced, and follows alt', async () => {
    const element = create({ src: (await servePixels(noise(9, 9))).url, alt: 'A cat' });
    const aria = () => ['role', 'aria-label', 'aria-hidden'].map((name) => canvasOf(element).getAttribute(name));
    await element.decode();
    expect(aria()).to.eql(['img', 'A cat', null]);
    element.alt = '';
    await element.updateComplete;
    expect(aria()).to.eql([null, null, 'true']);
    expect(element.status).to.equal('ready');
  });
});
