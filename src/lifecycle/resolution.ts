// What an effect comes to on a picture of a certain size.

import { attempt } from '../base/failure.js';
import { PictureError } from '../base/picture-error.js';
import { type Area, sameSize, scaleSize, type Size } from '../base/pixels.js';
import { type ParsedList, parseList } from '../effects/to-steps.js';
import { sizesAlong } from '../engine/plan/chains.js';
import { coversNothing, sizesBefore } from '../engine/plan/coverage.js';
import { countMaking, isGeometry } from '../engine/plan/kinds.js';
import { sizeAfter } from '../engine/plan/limits.js';
import { hasBoxMask, withMaskAreas } from '../engine/plan/mask-areas.js';
import { type Decoding, planZoom } from '../engine/plan/zoom.js';
import type { Step } from '../engine/step.js';
import { type EffectRequest, isAskedFor } from './effect-request.js';

/** The pixels that an effect is computed on. Where it has geometry, they are those of the picture which that makes. */
export interface Resolution {
  readonly size: Size;
  /** How many of these pixels a length of the effect counts for. */
  readonly scale: number;
  /** Whether it goes by the file's own size, or was measured from the element's box. */
  readonly from: 'file' | 'box';
  /** The source's own size. The default is `size`. */
  readonly file?: Size;
  /** The picture that `size` stands for, in the file's pixels, where geometry had made one when it was measured. */
  readonly made?: Size | undefined;
  /** How the file may be read for geometry. The default is `whole`. */
  readonly decoding?: Decoding | undefined;
  /** The part of the result that the box shows, in fractions of its sides. It is set only where a mask follows the box. */
  readonly shown?: Area | undefined;
}

/** What a source is asked to render. */
export interface Filtering {
  /** The size at which the source is read. */
  readonly size: Size;
  readonly steps: Step[];
  /** Under geometry, how many of those pixels stand for one of the file. */
  readonly pixelRatio?: number;
}

/** A filtering that is allowed, and the size of its result. */
export interface Plan {
  readonly filtering: Filtering;
  readonly result: Size;
}

/** Keeps the last value for each request, so that a video does not parse it again for each frame. */
function rememberFor<Value>(): (effect: EffectRequest, key: unknown, make: () => Value) => Value {
  const last = new WeakMap<EffectRequest, { text: string; value: Value }>();
  return (effect, key, make) => {
    const text = JSON.stringify(key);
    if (last.get(effect)?.text !== text) last.set(effect, { text, value: make() });
    return last.get(effect)!.value;
  };
}

const lastOnFile = rememberFor<ParsedList>();
const lastFiltering = rememberFor<Filtering>();

function parseOnFile(effect: EffectRequest, file: Size): ParsedList {
  return lastOnFile(effect, [file.width, file.height], () => parseList(effect.list, effect.options, 1, file));
}

/** The list on the file's own pixels, if it has geometry. */
function withGeometry(effect: EffectRequest, file: Size): (ParsedList & { making: Step[]; made: Size }) | undefined {
  // A preset that waits for the size may have some.
  if (!effect.needsSize || (effect.names !== 'any' && !effect.steps.some(isGeometry))) return undefined;
  const parsed = parseOnFile(effect, file);
  const making = parsed.steps.slice(0, countMaking(parsed.steps));
  return making.length ? { ...parsed, making, made: sizesAlong(making, file).at(-1)! } : undefined;
}

/** The size of the picture that an effect's geometry makes of a file. Undefined without any, and where the job will fail. */
export function madeSize(effect: EffectRequest, file: Size): Size | undefined {
  const made = attempt(() => withGeometry(effect, file)?.made);
  return made instanceof PictureError ? undefined : made;
}

function parseFor(effect: EffectRequest, resolution: Resolution): Filtering {
  const { scale, file = resolution.size, decoding = 'whole' } = resolution;
  const whole = withGeometry(effect, file);
  const [made, measuredFor] = [whole?.made ?? file, resolution.made ?? file];
  // Without a box, the resolution is still that of an earlier effect.
  const size = sameSize(made, measuredFor)
    ? resolution.size
    : scaleSize(made, resolution.size.width / measuredFor.width);
  if (!whole) {
    if (!effect.needsSize && (scale === 1 || !effect.steps.length)) return { size, steps: effect.steps };
    if (scale === 1 && sameSize(size, file)) return { size, steps: parseOnFile(effect, file).steps };
    const parse = (): Filtering => ({ size, steps: parseList(effect.list, effect.options, scale, size).steps });
    return { size, steps: lastFiltering(effect, [scale, effect.needsSize && size], parse).steps };
  }
  if (whole.displayError && resolution.from === 'box') throw whole.displayError;
  if (decoding === 'whole' && scale === 1 && sameSize(size, made)) {
    return { size: file, steps: whole.steps, pixelRatio: 1 };
  }
  return lastFiltering(effect, [scale, size, file, decoding], () => {
    const zoom = planZoom(whole.making, file, size, decoding);
    const { steps } = parseList(effect.list, effect.options, scale, zoom.source, zoom);
    return { size: zoom.source, steps, pixelRatio: zoom.zooms[0] };
  });
}

/** The steps, with their lengths in the resolution's pixels. It throws where they cannot be made for that size. */
export function filteringAt(effect: EffectRequest, resolution: Resolution): Filtering {
  const filtering = parseFor(effect, resolution);
  const { size, steps } = filtering;
  return resolution.shown ? { ...filtering, steps: withMaskAreas(steps, size, resolution.shown) } : filtering;
}

/** It throws as `filteringAt` does, and where the result is empty or too large. */
export function planAt(effect: EffectRequest, resolution: Resolution): Plan {
  const filtering = filteringAt(effect, resolution);
  return { filtering, result: sizeAfter(filtering.steps, filtering.size) };
}

/** Whether a gradient is laid out on the part of the picture that the box shows. */
export function masksFollowBox(effect: EffectRequest, resolution: Resolution): boolean {
  // Steps that cannot be made fail in the job.
  return attempt(() => parseFor(effect, resolution).steps.some(hasBoxMask)) === true;
}

/** False where the result at this size and scale is the unfiltered picture, as it is where all regions miss it. */
export function filtersAt(effect: EffectRequest, resolution: Resolution): boolean {
  const coversPixels = (): boolean => {
    const { size, steps } = parseFor(effect, resolution);
    return sizesBefore(steps, size).some(([step, before]) => !isGeometry(step) && !coversNothing(step, before));
  };
  const coversAnyPicture = !effect.needsSize && effect.steps.some(({ region }) => !region);
  // Steps that cannot be made at this scale count as filtering, and fail in the job.
  return isAskedFor(effect) && (coversAnyPicture || !!attempt(coversPixels));
}
