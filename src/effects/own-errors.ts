// What goes wrong in a page's own effect is reported under that effect's name.

import { PictureError } from '../base/picture-error.js';
import { quote } from '../base/quote.js';

/** The errors that were made here. A preset around one passes its cause on. */
const reported = new WeakSet<PictureError>();

/** The error for whatever an effect's function has thrown or rejected with, or for what is wrong with its result. */
export function errorInEffect(name: string, cause: unknown): PictureError {
  const error = describe(name, cause);
  reported.add(error);
  return error;
}

function describe(name: string, cause: unknown): PictureError {
  if (cause instanceof PictureError) {
    const code = cause.code === 'too-large' ? cause.code : 'invalid-effect';
    return new PictureError(code, `In the effect ${name}: ${cause.message}`, {
      cause: reported.has(cause) ? cause.cause : cause,
    });
  }
  const message = (cause as Partial<Error> | null | undefined)?.message;
  const reason = typeof message === 'string' ? message : typeof cause === 'string' ? quote(cause) : 'see cause';
  return new PictureError('invalid-effect', `The effect ${name} threw: ${reason}`, { cause });
}

export function inEffect<Value>(name: string, work: () => Value): Value {
  try {
    return work();
  } catch (cause) {
    throw errorInEffect(name, cause);
  }
}

export function isPromise(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as Partial<PromiseLike<unknown>> | null | undefined)?.then === 'function';
}

/** Throws for a promise, where a function must give its result at once. */
export function refusePromise<Value>(result: Value, reason: string): Value {
  if (!isPromise(result)) return result;
  // Nobody waits for it, so its rejection would go unhandled.
  Promise.resolve(result).catch(() => {});
  throw new PictureError('invalid-effect', `Its function gave a promise. ${reason}`);
}
