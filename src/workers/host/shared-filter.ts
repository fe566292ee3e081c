// Chains of steps, computed in bands by the worker that holds the picture and by its helpers.

import { abortable } from '../../base/abort.js';
import { copyPaced, createPacer } from '../../base/pacer.js';
import type { Band, Pixels, Size } from '../../base/pixels.js';
import { contentOf } from '../../engine/input.js';
import { total } from '../../engine/numbers.js';
import { type Chain, isShareable } from '../../engine/plan/chains.js';
import { estimateCost } from '../../engine/plan/cost.js';
import { reach } from '../../engine/plan/geometry.js';
import type { ChainStage, FunctionStage } from '../../engine/plan/stages.js';
import { afterFunction, mayGiveSource } from '../../engine/run/after-function.js';
import { cutBand } from '../../engine/run/band.js';
import { runChain } from '../../engine/run/run-chain.js';
import { runStages } from '../../engine/run/run-stages.js';
import { mapInputs } from '../../engine/step-inputs.js';
import type { FunctionCall, Step } from '../../engine/step.js';
import type { BandRequest } from '../messages.js';
import { isWorthSharing } from '../sharing.js';
import { type Bytes, recycleBuffer, takeBuffer } from './buffers.js';
import type { ReducedCopy } from './reduce.js';

/** Bands stay about this small, so that helpers add little memory. */
const BAND_BYTES = 8 * 2 ** 20;
/** Each band reads the rows around it again, so it should be this many times as high as the chain reaches. */
const BAND_HEIGHT_PER_REACH = 8;
/**
 * The estimated ms of work between two calls of the pacer. A call takes as long as a short row, so one for each row
 * would slow narrow pictures. Even the scalar kernels, at 50 times the estimate, stay within a slice.
 */
const WORK_PER_PACE = 0.05;
/** A helper's band is copied into the result in pieces of this size, which stay in the cache to be reduced. */
const PIECE_BYTES = 2 ** 18;
/** Masks and tables are copied with each band, twice, as the page passes them on. The page's time counts double. */
const SENDING_MS_PER_BYTE = 3e-6;

/** Has another worker compute a band. */
export type Helper = (request: BandRequest) => Promise<Bytes>;

/** What a worker filters with. */
export interface FilterContext {
  /** Other workers, which compute bands of heavy steps. */
  helpers: Helper[];
  signal: AbortSignal;
  /** Called with the number of steps that are done, with a fraction for those under way. */
  onProgress: (steps: number) => void;
  /** Gives pixels away to a function of the page, and resolves to what that makes, in a buffer of its own. */
  callFunction: (call: FunctionCall, pixels: Pixels) => Promise<Pixels>;
}

function recycleWholeBuffer({ buffer }: Uint8ClampedArray): void {
  recycleBuffer(new Uint8ClampedArray(buffer));
}

async function compute(
  chain: Chain,
  source: Band,
  target: Band,
  signal: AbortSignal,
  onRows?: (rows: number) => void,
): Promise<void> {
  const pace = createPacer(signal);
  // A region may put all the work into a few rows.
  const everywhere = chain.map((step) => ({ ...step, region: null }));
  const rowsPerPace = Math.ceil((WORK_PER_PACE * target.height) / estimateCost(everywhere, source));
  let rowsBefore = 0;
  for (const rows of runChain(chain, source, target)) {
    const isWithinRow = rows === rowsBefore;
    rowsBefore = rows;
    if (!isWithinRow && rows % rowsPerPace) continue;
    onRows?.(rows);
    await pace();
  }
}

/** A helper's side: computes a band. */
export async function computeBand({ chain, source, target, length }: BandRequest, signal: AbortSignal): Promise<Bytes> {
  const data = takeBuffer(source.data.buffer.byteLength).subarray(0, length);
  await compute(chain, source, { ...target, data }, signal);
  recycleWholeBuffer(source.data);
  return data;
}

/** The rows in a band, chosen so that every worker gets the same number of bands. */
function bandHeight(chain: Chain, source: Size, { width, height }: Size, workers: number): number {
  if (workers === 1) return height;
  const bandsForMemory = Math.ceil((4 * Math.max(width * height, source.width * source.height)) / BAND_BYTES / workers);
  const chainReach = total(chain.map((step) => reach(step).top));
  const bandsForReach = Math.floor(height / workers / (BAND_HEIGHT_PER_REACH * chainReach + 1));
  const bandsEach = Math.max(1, Math.min(bandsForMemory, bandsForReach));
  return Math.ceil(height / workers / bandsEach);
}

/** The estimated ms to send a helper the masks and tables of a chain. */
function sendingCost(chain: Chain): number {
  let bytes = 0;
  mapInputs(chain, (input) => {
    const content = contentOf(input);
    bytes += ('data' in content ? content.data : content.values).byteLength;
    return input;
  });
  return bytes * SENDING_MS_PER_BYTE;
}

function gainsByHelpers(chain: Chain, source: Size): boolean {
  return isShareable(chain) && isWorthSharing(estimateCost(chain, source) - sendingCost(chain));
}

/** Runs one chain, with the helpers if it is heavy. `copy` follows the result's rows as they are finished. */
async function runChainStage(
  { chain, size, stepsBefore }: ChainStage,
  source: Pixels,
  { helpers: availableHelpers, signal, onProgress }: FilterContext,
  copy: ReducedCopy | undefined,
): Promise<Pixels> {
  const { width, height } = size;
  const rowBytes = width * 4;
  const result = { data: takeBuffer(rowBytes * height), width, height };
  const helpers = availableHelpers.length && gainsByHelpers(chain, source) ? availableHelpers : [];
  const bandRows = bandHeight(chain, source, size, helpers.length + 1);
  let nextRow = 0;
  let finishedRows = 0;
  let bufferBytes = 0;

  function computeHere(target: Band): Promise<void> {
    const reduceRows = copy?.follow(result, target.top);
    return compute(chain, { ...source, top: 0 }, target, signal, (rows) => {
      reduceRows?.(rows);
      onProgress(stepsBefore + ((finishedRows + rows) / height) * chain.length);
    });
  }

  async function computeInHelper(helper: Helper, target: Band): Promise<void> {
    const { top } = target;
    const { length } = target.data;
    // All buffers have the same size, so that each side can use the one it received for the next that it sends.
    const band = cutBand(chain, source, { top, bottom: top + length / rowBytes }, (bytes) => {
      bufferBytes = Math.max(bufferBytes, bytes, length);
      return takeBuffer(bufferBytes);
    });
    const request = { chain, source: band, target: { width, height, top }, length };
    const computed = await abortable(helper(request), signal);
    const reduceRows = copy?.follow(result, top);
    const pace = createPacer(signal);
    for (let start = 0; start < length; start += PIECE_BYTES) {
      const piece = computed.subarray(start, start + PIECE_BYTES);
      target.data.set(piece, start);
      reduceRows?.(Math.floor((start + piece.length) / rowBytes));
      await pace();
    }
    recycleWholeBuffer(computed);
  }

  async function takeBands(helper?: Helper): Promise<void> {
    while (nextRow < height) {
      const top = nextRow;
      const bottom = Math.min(top + bandRows, height);
      nextRow = bottom;
      const target = { width, height, top, data: result.data.subarray(top * rowBytes, bottom * rowBytes) };
      await (helper ? computeInHelper(helper, target) : computeHere(target));
      finishedRows += bottom - top;
    }
  }

  try {
    await Promise.all([...helpers.map(takeBands), takeBands()]);
  } finally {
    // After a failure of one worker, the others take no further band.
    nextRow = height;
  }
  return result;
}

async function runFunctionStage(
  stage: FunctionStage,
  source: Pixels,
  context: FilterContext,
  copy: ReducedCopy | undefined,
): Promise<Pixels> {
  const { data, width, height } = source;
  const given = mayGiveSource(stage) ? data : takeBuffer(data.length);
  if (given !== data) await copyPaced(data, given, createPacer(context.signal));
  const made = await context.callFunction(stage.call, { data: given, width, height });
  const remainder = afterFunction(stage, source, made);
  const result = await runChainStage(remainder.stage, remainder.source, context, copy);
  recycleBuffer(made.data);
  return result;
}

/**
 * Runs a list of steps, and leaves the source as it is. With no steps, the result is the source.
 * `copy` gets most of its rows on the way, and the caller finishes it.
 */
export function filterSteps(
  steps: readonly Step[],
  source: Pixels,
  context: FilterContext,
  copy?: ReducedCopy,
): Promise<Pixels> {
  const pace = createPacer(context.signal);
  return runStages(steps, source, {
    async chain(stage, picture) {
      await pace();
      return runChainStage(stage, picture, context, stage.isLast ? copy : undefined);
    },
    function: (stage, picture) => runFunctionStage(stage, picture, context, stage.isLast ? copy : undefined),
    pause: (pixels) => pace().then(() => pixels),
    recycle: recycleBuffer,
  });
}
