import { expect } from '@open-wc/testing';
import { PictureError } from '../../src/base/picture-error.ts';

/** Expects `action` to throw a PictureError with this code, whose message holds each of `parts`. */
export function expectRefusal(action, code, ...parts) {
  expect(action)
    .to.throw(PictureError)
    .that.satisfies((error) => {
      expect(error.code, error.message).to.equal(code);
      for (const part of parts) expect(error.message).to.include(part);
      return true;
    });
}
