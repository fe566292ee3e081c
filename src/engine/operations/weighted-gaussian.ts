// Gaussian(v × m) ÷ Gaussian(m), on floats. Where the picture is opaque, its alpha × m is m, so one Gaussian gives both.

import { isTransparentOutside } from '../plan/edges.js';
import { maskRows } from '../rows/mask-rows.js';
import { Pass, type PassSetup } from '../rows/pass.js';
import { ALPHA_BITS, BYTES, FLOATS } from '../rows/row-formats.js';
import { PAUSE, type Rows } from '../rows/row-stream.js';
import type { OperationOf } from '../step.js';
import { gaussianOnFloats } from './gaussian.js';

/** A pass like `outer` that reads its source weighted by the step's mask. */
function weightedPass(outer: Pass, changes?: Partial<PassSetup>): Pass {
  const { step, source, workspace, scratch, reach, left, width } = outer;
  const weights = maskRows(outer, step.mask!, source, { left: 0, right: source.width });
  const area = { left, right: left + width };
  return new Pass({ step, source, workspace, scratch, reach, area, alpha: 'premultiplied', weights, ...changes });
}

/** Gives the address of each row of Gaussian(m) in turn, as the alphas of floats. */
function meanWeights(outer: Pass, sigma: number, y: number): Rows {
  const { step, source, workspace } = outer;
  const white = (_row: number, to: number): void => void workspace.u8.fill(255, to, to + BYTES.size * source.width);
  const pass = weightedPass(outer, {
    step: { ...step, edge: isTransparentOutside(step.edge) ? 'clamp' : step.edge, light: 'srgb' },
    source: { width: source.width, height: source.height, prepare: () => true, copy: white },
  });
  return gaussianOnFloats(pass, sigma, y, (row) => row);
}

function* onTranslucentRows(outer: Pass, sigma: number, y: number): Rows {
  const weightRows = meanWeights(outer, sigma, y);
  for (const row of gaussianOnFloats(weightedPass(outer), sigma, y, (floats) => floats)) {
    if (row === PAUSE) {
      yield PAUSE;
      continue;
    }
    let weights: number;
    while ((weights = weightRows.next().value!) === PAUSE) yield PAUSE;
    outer.kernels.removeWeights(row, weights, outer.width);
    yield outer.narrow(FLOATS, row);
  }
}

function onOpaqueRows(outer: Pass, sigma: number, y: number): Rows {
  return gaussianOnFloats(weightedPass(outer), sigma, y, (row) => {
    // Narrowing divides the colours by the alpha, which is the mean weight.
    const bytes = outer.narrow(FLOATS, row);
    outer.kernels.merge(bytes, bytes, outer.width, 0, ALPHA_BITS);
    return bytes;
  });
}

export function weightedGaussian(
  pass: Pass,
  { sigma }: OperationOf<'weighted-gaussian'>,
  y: number,
  onBytes: boolean,
): Rows {
  return onBytes ? onOpaqueRows(pass, sigma, y) : onTranslucentRows(pass, sigma, y);
}
