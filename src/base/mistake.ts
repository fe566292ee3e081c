// Some `decode` errors are mistakes in a page's code. Without a warning, its author would see only an empty element.

import { PictureError } from './picture-error.js';

const mistakes = new WeakSet<PictureError>();

/** A `decode` error that an element also reports on the console. */
export function decodeMistake(message: string, cause?: unknown): PictureError {
  const error = new PictureError('decode', message, { cause });
  mistakes.add(error);
  return error;
}

export function isDecodeMistake(error: PictureError): boolean {
  return mistakes.has(error);
}
