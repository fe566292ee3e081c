// What is rendered for a file: the effect on the file's pixels, with its lengths scaled so that it looks as on the screen.

import type { Size } from '../../base/pixels.js';
import { sizesBefore } from '../../engine/plan/coverage.js';
import { countMaking } from '../../engine/plan/kinds.js';
import { zoomedSize } from '../../engine/plan/zoom.js';
import type { Length } from '../../engine/length.js';
import type { Rectangle, Step } from '../../engine/step.js';
import type { EffectRequest } from '../../lifecycle/effect-request.js';
import { type Filtering, filteringAt, madeSize, planAt, type Resolution } from '../../lifecycle/resolution.js';
import { fileFor, type Saving, savingZoom } from '../../sources/file-options.js';
import type { RenderRequest, Source } from '../../sources/source.js';

function inFractions({ x, y, width, height }: Rectangle, size: Size): Rectangle {
  const of = ({ pixels, fraction }: Length, side: number): Length => ({
    pixels: 0,
    fraction: fraction + pixels / side,
  });
  return { x: of(x, size.width), y: of(y, size.height), width: of(width, size.width), height: of(height, size.height) };
}

/** A box may stretch the picture, so one scale cannot place a region. The steps after any geometry take theirs from the screen. */
function withSeenRegions(steps: Step[], seen: Filtering): Step[] {
  const later = sizesBefore(seen.steps, seen.size).slice(countMaking(seen.steps));
  const first = countMaking(steps);
  return steps.map((step, index) => {
    const [twin, size] = later[index - first] ?? [];
    return twin?.kind === step.kind && twin.region
      ? { ...step, region: twin.region.map((one) => inFractions(one, size)) }
      : step;
  });
}

/** `seen` is the resolution on the screen. It throws where the effect cannot be had for this source. */
export function requestFile(
  saving: Saving,
  effect: EffectRequest,
  source: Source,
  seen: Resolution,
): Omit<RenderRequest, 'signal'> {
  const file = source.size;
  const made = madeSize(effect, file);
  const size = made ?? file;
  const measuredFor = seen.made ?? seen.file ?? seen.size;
  // In a box that stretches the picture, a blur is as strong as along the axis where it is strongest.
  const scale = seen.scale * Math.max(measuredFor.width / seen.size.width, measuredFor.height / seen.size.height);
  const whole: Resolution = { ...seen, size, scale, file, made, decoding: source.isVector ? 'vector' : 'whole' };
  const { filtering: unreduced, result } = planAt(effect, whole);
  const zoom = source.isJpeg ? savingZoom(saving, result, unreduced.steps) : 1;
  const reduced: Resolution = { ...whole, size: zoomedSize(size, zoom), scale: scale * zoom, decoding: 'halved' };
  const filtering = zoom < 1 ? filteringAt(effect, reduced) : unreduced;
  const steps = seen.from === 'box' ? withSeenRegions(filtering.steps, filteringAt(effect, seen)) : filtering.steps;
  // An SVG is laid out as on the screen.
  return { pixelRatio: scale, ...filtering, steps, output: { file: fileFor(saving, result) } };
}
