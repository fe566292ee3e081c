import { PictureError } from '../base/picture-error.js';

export function throwUndecodable(cause?: unknown): never {
  throw new PictureError('decode', 'The browser cannot decode this file. It may be damaged.', { cause });
}
