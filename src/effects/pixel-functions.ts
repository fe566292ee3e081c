// The pages' own functions of pixels. Steps name them, and they are called here, on the thread that defined them.

import { classNameOf } from '../base/class-name.js';
import { isBytes, type Pixels, type Size } from '../base/pixels.js';
import type { FunctionCall } from '../engine/step.js';
import type { OwnPixels, PixelFunction } from './definitions.js';
import { errorInEffect, inEffect, isPromise, refusePromise } from './own-errors.js';
import { throwInvalid } from './parse/errors.js';

/** By the name of their effect. A name cannot be defined twice, so it means the same function for ever. */
export const PIXEL_FUNCTIONS = new Map<string, PixelFunction>();

/** The pixels that a function has returned, or else those that it was given. They may share its buffer. */
function readResult(returned: unknown, image: Pixels, { width, height }: Size): Pixels {
  // An arrow function that ends in `data.fill()` or `data.map()` returns the bare array.
  const result = isBytes(returned) ? { data: returned, width, height } : returned === undefined ? image : returned;
  const { data, width: across, height: down } = Object(result) as Record<keyof Pixels, unknown>;
  const refuse = (found: string): never =>
    throwInvalid(
      'its result',
      found,
      `nothing, or { data, width, height } with the RGBA bytes of ${width}×${height} pixels`,
    );
  if (!isBytes(data)) return refuse(data === undefined ? classNameOf(result) : `data as ${classNameOf(data)}`);
  if (across !== width || down !== height) refuse(`${String(across)}×${String(down)}`);
  if (data.length !== 4 * width * height) refuse(data.length ? `${data.length} bytes` : 'an empty or detached buffer');
  return { data: new Uint8ClampedArray(data.buffer, data.byteOffset, data.length), width, height };
}

function start({ name, parameters }: FunctionCall, image: Pixels, signal: AbortSignal): unknown {
  return PIXEL_FUNCTIONS.get(name)!(image as OwnPixels, { ...parameters }, { signal });
}

/** Calls a function with pixels that it may change and keep. The result is a copy. It rejects only with a `PictureError`. */
export async function callFunction(call: FunctionCall, pixels: Pixels, signal: AbortSignal): Promise<Pixels> {
  const image = { ...pixels };
  try {
    const returned = start(call, image, signal);
    // A function may use one buffer for all its results, so a result that is there already is copied before any other call.
    const result = readResult(isPromise(returned) ? await returned : returned, image, pixels);
    return { ...result, data: result.data.slice() };
  } catch (cause) {
    throw errorInEffect(call.name, cause);
  }
}

/** As `callFunction`, but it refuses a promise, and its result is only to be read, at once. */
export function callFunctionSync(call: FunctionCall, pixels: Pixels): Pixels {
  const image = { ...pixels };
  const control = new AbortController();
  try {
    return inEffect(call.name, () => {
      const returned = start(call, image, control.signal);
      return readResult(refusePromise(returned, 'applyEffect cannot wait: use Picture or the element.'), image, pixels);
    });
  } catch (error) {
    control.abort();
    throw error;
  }
}
