import type { Pixels } from '../../base/pixels.js';
import type { ChainStage, FunctionStage } from '../plan/stages.js';
import { ALL_CHANNELS, type Step } from '../step.js';

/** What is left of a function's stage, once the function has made its pixels. */
interface Remainder {
  readonly stage: ChainStage;
  /** The stage's own source where some of that shows through, and else what the function has made. */
  readonly source: Pixels;
}

function replacesAll({ region, mask, channels, alpha }: Step): boolean {
  return !region && !mask && channels === ALL_CHANNELS && alpha === 'auto';
}

/** Whether the function can have the stage's source itself, and not a copy: a stage before has made it, and none of it shows through. */
export function mayGiveSource({ stepsBefore, chain }: FunctionStage): boolean {
  return stepsBefore > 0 && replacesAll(chain[0]);
}

/** The chain that finishes a function's stage. It only reads `made`, so its result has a buffer of its own. */
export function afterFunction(stage: FunctionStage, source: Pixels, made: Pixels): Remainder {
  const first = stage.chain[0];
  const rest = stage.chain.slice(1);
  if (rest.length && replacesAll(first)) {
    return { stage: { ...stage, kind: 'chain', chain: rest, stepsBefore: stage.stepsBefore + 1 }, source: made };
  }
  const chain = [{ ...first, made } as Step, ...rest];
  return { stage: { ...stage, kind: 'chain', chain }, source: replacesAll(first) ? made : source };
}
