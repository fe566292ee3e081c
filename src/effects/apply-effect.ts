import { classNameOf } from '../base/class-name.js';
import { fitsItsSize, isBytes, type Pixels, type Size } from '../base/pixels.js';
import type { Input } from '../engine/input.js';
import { checkPixels, sizeAfter } from '../engine/plan/limits.js';
import { loadSimdSync } from '../engine/run/backend.js';
import { runSteps } from '../engine/run/run-steps.js';
import { wasmBytes } from '../engine/run/wasm-bytes.js';
import { mapInputs, type InputRole } from '../engine/step-inputs.js';
import { throwInvalid } from './parse/errors.js';
import { readCube } from './parse/read-cube.js';
import { EXPECTED_MASK_PIXELS, readMaskValues } from './parse/read-mask-values.js';
import { rememberLast } from './parse/remember-last.js';
import { callFunctionSync } from './pixel-functions.js';
import { toSteps } from './to-steps.js';
import type { ApplyEffectOptions, Effect, SourcePixels } from './types.js';

/** A clamped view of the same bytes. */
function asClamped(name: string, array: Uint8ClampedArray | Uint8Array | undefined): Uint8ClampedArray {
  if (!isBytes(array)) throw new TypeError(`${name} must be a Uint8ClampedArray.`);
  return new Uint8ClampedArray(array.buffer, array.byteOffset, array.length);
}

function checkSource(pixels: SourcePixels): Pixels {
  const data = asClamped('data', pixels?.data);
  const { width, height } = pixels;
  if (!fitsItsSize({ data, width, height })) {
    throw new RangeError(`data has ${data.length} bytes, and needs 4 for each of ${width}×${height} pixels.`);
  }
  return { data, width, height };
}

function checkInto(into: Uint8ClampedArray, source: Uint8ClampedArray, { width, height }: Size): void {
  const { buffer, byteOffset, length } = asClamped('into', into);
  if (length < 4 * width * height) throw new RangeError(`into has ${length} bytes, and needs ${4 * width * height}.`);
  const rangesOverlap = byteOffset < source.byteOffset + source.length && source.byteOffset < byteOffset + length;
  if (buffer === source.buffer && rangesOverlap) throw new RangeError('into overlaps data. Use another array.');
}

function readPicture(role: InputRole, value: unknown): Pixels {
  let pixels: Pixels;
  try {
    pixels = checkSource(value as SourcePixels);
  } catch {
    throwInvalid(
      role,
      classNameOf(value),
      role === 'mask' ? `a gradient, or ${EXPECTED_MASK_PIXELS}` : '{ data, width, height }',
    );
  }
  checkPixels(pixels, `The ${role}`);
  return pixels;
}

const readTable = rememberLast(readCube);

function makeReady(input: Input, role: InputRole): Input {
  if (input.is === 'address') {
    const instead =
      role === 'table' ? "the file's text as the option table" : `{ data, width, height } as the option ${role}`;
    throwInvalid(role, `url(${input.address})`, `${instead}, since applyEffect loads nothing`);
  }
  if (input.is !== 'given') return input;
  const { value } = input;
  if (role === 'table') return { is: 'ready', content: readTable(value as string) };
  return { is: 'ready', content: (role === 'mask' && readMaskValues(value)) || readPicture(role, value) };
}

/**
 * Filters RGBA pixels on the calling thread, with no DOM. The input is never changed. It loads nothing,
 * so a `mask` is a gradient or pixels, `overlay` takes its `image` as pixels, and `lut` takes its `table` as text. A defined effect's function may not give a promise.
 *
 * ```ts
 * const { data, width, height } = applyEffect(imageData, 'gaussian-blur(4) sepia', { edge: 'mirror' });
 * ```
 *
 * @throws {PictureError} `invalid-effect` or `too-large`.
 * @throws {RangeError} where `data` does not fit the size, or `into` is too small or overlaps `data`.
 */
export function applyEffect(
  pixels: SourcePixels,
  effect: Effect | null | undefined,
  options?: ApplyEffectOptions,
): Pixels {
  const source = checkSource(pixels);
  const { into, ...effectOptions } = options ?? {};
  // Options that are no object are passed on as they are, so that `toSteps` reports them.
  const steps = mapInputs(toSteps(effect, typeof options === 'object' ? effectOptions : options, 1, source), makeReady);
  const resultSize = sizeAfter(steps, source);
  if (into) checkInto(into, source.data, resultSize);
  loadSimdSync(wasmBytes());
  const result = runSteps(steps, source, into ?? undefined, callFunctionSync);
  return into?.length === result.data.length ? { ...result, data: into } : result;
}
