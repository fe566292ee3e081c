// A list of steps is run as a sequence of stages. Each stage takes a whole picture and gives a whole picture.

import type { Size } from '../../base/pixels.js';
import type { Step } from '../step.js';
import { type Chain, sizesAlong, toChains } from './chains.js';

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

/** Plain data. The compiler makes each `StageRunner` handle every kind that is listed here. */
export type Stage = ChainStage;

/** The stages of a list on a picture of that size. A list without steps has none. */
export function planStages(steps: readonly Step[], source: Size): Stage[] {
  const sizes = sizesAlong(steps, source);
  let end = 0;
  return toChains(steps, source).map((chain) => {
    const stepsBefore = end;
    end += chain.length;
    return { kind: 'chain', chain, size: sizes[end], stepsBefore, isLast: end === steps.length };
  });
}
