import { expect } from '@open-wc/testing';
import { PictureError } from '../../src/base/picture-error.ts';

describe('PictureError', () => {
  it('is an Error with a code, a cause and a status', () => {
    const cause = new TypeError('below');
    const error = new PictureError('network', 'above', { cause, status: 404 });
    expect(error).to.be.instanceOf(Error);
    expect(error).to.include({ name: 'PictureError', code: 'network', message: 'above', cause, status: 404 });
  });
});
