// A list of steps is run as a sequence of stages. Each stage takes a whole picture and gives a whole picture.

import type { Size } from '../../base/pixels.js';
import type { FunctionCall, Step } from '../step.js';
import { callOf, type Chain, runsSideways, sizesAlong, toChains } from './chains.js';
import { kindOf } from './kinds.js';

/** What the plan knows about a stage of any kind. */
interface PlannedStage {
  /** The size of its result. */
  readonly size: Size;
  /** How many steps of the list come before it. */
  readonly stepsBefore: number;
  /** Whether its result is that of the list. */
  readonly isLast: boolean;
}

/** Steps that are streamed row by row. */
export interface ChainStage extends PlannedStage {
  readonly kind: 'chain';
  readonly chain: Chain;
}

/** A page's function of the whole picture, and the steps that are streamed after it. */
export interface FunctionStage extends PlannedStage {
  readonly kind: 'function';
  readonly call: FunctionCall;
  /** Its first step is the function's. */
  readonly chain: Chain;
}

/** A chain whose first step has to be completed from the whole picture, as by measuring it. */
export interface PreparedStage extends PlannedStage {
  readonly kind: 'prepared';
  readonly chain: Chain;
}

/** Plain data. The compiler makes the loop over stages handle every kind that is listed here. */
export type Stage = ChainStage | FunctionStage | PreparedStage;

/** The stages of a list on a picture of that size. A list without steps has none. */
export function planStages(steps: readonly Step[], source: Size): Stage[] {
  const sizes = sizesAlong(steps, source);
  let end = 0;
  return toChains(steps, source).map((chain) => {
    const stepsBefore = end;
    end += chain.length;
    const planned = { chain, size: sizes[end], stepsBefore, isLast: end === steps.length };
    const call = callOf(chain[0]);
    if (call) return { kind: 'function', call, ...planned };
    const isPrepared = kindOf(chain[0]).access === 'prepared' || runsSideways(chain[0], sizes[stepsBefore]);
    return { kind: isPrepared ? 'prepared' : 'chain', ...planned };
  });
}
