import { attempt } from '../../base/failure.js';
import { PictureError } from '../../base/picture-error.js';
import { toSteps } from '../../effects/to-steps.js';
import type { Step } from '../../engine/step.js';
import type { EffectRequest } from '../../lifecycle/request.js';
import type { InputLoad } from '../../sources/input-load.js';
import type { InputStore } from '../../sources/input-store.js';
import type { EffectProperties } from '../effect-properties.js';

const hasFailed = ({ stage }: InputLoad): boolean => stage === 'failed';

function stepsOrNone(read: () => Step[]): Step[] {
  const steps = attempt(read);
  return steps instanceof PictureError ? [] : steps;
}

/**
 * Decides which masks and colour tables an element keeps. The lifecycle knows nothing of them: a job waits for
 * its inputs, and fails with them. They outlive the job, so that a drag does not start their loads again.
 */
export class InputController {
  readonly #store: InputStore;
  readonly #properties: EffectProperties;
  readonly #getEffect: () => EffectRequest;

  constructor(store: InputStore, properties: EffectProperties, getEffect: () => EffectRequest) {
    this.#store = store;
    this.#properties = properties;
    this.#getEffect = getEffect;
  }

  /**
   * Called when a property has been set. A script's mask in it is to be read anew, and what has
   * failed is to be tried again. Returns true if there is either, which is a change even where the value is the same.
   */
  renew(name: PropertyKey, effect: unknown, hasChanged: boolean): boolean {
    if (name !== 'effect' && name !== 'mask' && name !== 'table') return false;
    // A framework sets an equal array on every render, also on the one that an error causes.
    const mayRetry = hasChanged || name !== 'effect' || typeof effect !== 'object';
    const given = name === 'table' ? [] : this.#properties.masksIn(name);
    return this.#store.remove((load, key) => (hasFailed(load) ? mayRetry : given.includes(key)));
  }

  /**
   * Takes the inputs of the wanted effect as they are now. Those that the properties name for later are taken too:
   * their effect may be missing, invalid or overridden by CSS, and a script's mask can be read only now.
   */
  take(): InputLoad[] {
    const masks = [this.#properties.options.mask, ...this.#properties.masksIn('effect')];
    const forMasks = masks.flatMap((mask) => (mask ? stepsOrNone(() => toSteps('invert', { mask })) : []));
    const overridden = stepsOrNone(() => this.#properties.overriddenSteps());
    return this.#store.add([...this.#steps, ...forMasks, ...overridden]);
  }

  /** Starts the loads beside that of the source. */
  start(): void {
    this.#store.start(this.#store.add(this.#steps));
  }

  /** A new source is another try for what has failed. */
  retry(bypassesCache: boolean): void {
    this.#store.remove(hasFailed);
    if (bypassesCache) this.#store.reload(this.#steps);
  }

  /** Frees what is no longer named. While the effect is invalid, as when half typed, downloads stay. */
  freeUnused(): void {
    if (!this.#store.loads.length) return;
    const isValid = !this.#getEffect().check();
    const used = this.take();
    this.#store.remove((load) => !used.includes(load) && (isValid || !load.address || load.stage === 'waiting'));
  }

  get #steps(): Step[] {
    return stepsOrNone(() => this.#getEffect().stepsAt(1));
  }
}
