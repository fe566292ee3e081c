import { PictureError } from './picture-error.js';

/** Whatever the browser throws on its own is a failure of the environment. */
export function asPictureError(cause: unknown): PictureError {
  if (cause instanceof PictureError) return cause;
  return new PictureError(
    'environment',
    `The browser could not process the picture (${String(cause)}). It may be short of memory: try a smaller one.`,
    { cause },
  );
}

/** The value that `read` gives, or the error that it throws. */
export function attempt<Value>(read: () => Value): Value | PictureError {
  try {
    return read();
  } catch (error) {
    return asPictureError(error);
  }
}
