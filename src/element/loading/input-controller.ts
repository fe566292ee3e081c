import { attempt } from '../../base/failure.js';
import { classNameOf } from '../../base/class-name.js';
import { PictureError } from '../../base/picture-error.js';
import { toSteps } from '../../effects/to-steps.js';
import type { Step } from '../../engine/step.js';
import type { EffectRequest } from '../../lifecycle/request.js';
import { errorOf, type State } from '../../lifecycle/state.js';
import type { InputLoad } from '../../sources/store/input-load.js';
import type { InputStore } from '../../sources/store/input-store.js';
import type { EffectProperties } from '../effect-properties.js';

const hasFailed = ({ stage }: InputLoad): boolean => stage === 'failed';

/** A file or a bitmap keeps its pixels, so reading it again would be in vain. */
const mayChange = (mask: unknown): boolean => !['Blob', 'File', 'ImageBitmap'].includes(classNameOf(mask));

interface Lifecycle {
  getState: () => State;
  retryEffect: () => void;
}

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
  readonly #lifecycle: Lifecycle;
  /** The effect for which a script's mask could not be read. It is tried again once that mask can be. */
  #awaitsMask: EffectRequest | undefined;

  constructor(store: InputStore, properties: EffectProperties, lifecycle: Lifecycle) {
    this.#store = store;
    this.#properties = properties;
    this.#lifecycle = lifecycle;
  }

  /**
   * Called when a property has been set. A script's mask in it is to be read anew, and what has
   * failed is to be tried again. Returns true if there is either, which is a change even where the value is the same.
   */
  renew(name: PropertyKey, effect: unknown, hasChanged: boolean): boolean {
    if (name !== 'effect' && name !== 'mask' && name !== 'table') return false;
    const given = name === 'table' ? [] : this.#properties.masksIn(name);
    // A framework sets an equal array on every render, also on the one that an error causes.
    const isEqualArray = name === 'effect' && typeof effect === 'object' && !hasChanged;
    if (isEqualArray && errorOf(this.#lifecycle.getState())) {
      this.#renewDuringError(given);
      return false;
    }
    return this.#store.remove((load, key) => (hasFailed(load) ? !isEqualArray : given.includes(key) && mayChange(key)));
  }

  /**
   * Takes the inputs of the wanted effect as they are now. Those that the properties name for later are taken too:
   * their effect may be missing, invalid or overridden by CSS, and a script's mask can be read only now.
   */
  take(): InputLoad[] {
    const masks = [this.#properties.options.mask, ...this.#properties.masksIn('effect')];
    // A mask is read as part of a step, and any effect will do for that.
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
    const isValid = !this.#effect.check();
    const used = this.take();
    this.#store.remove((load) => !used.includes(load) && (isValid || !load.address || load.stage === 'waiting'));
  }

  get #effect(): EffectRequest {
    return this.#lifecycle.getState().wanted.effect;
  }

  get #steps(): Step[] {
    return stepsOrNone(() => this.#effect.stepsAt(1));
  }

  /** Reads a script's masks anew, but lets the error stand unless that ends its cause. A second error would cause another render. */
  #renewDuringError(given: unknown[]): void {
    const effect = this.#effect;
    if (this.#store.remove((load, key) => given.includes(key) && hasFailed(load))) this.#awaitsMask = effect;
    this.#store.remove((_, key) => given.includes(key) && mayChange(key));
    if (this.#awaitsMask !== effect) return;
    Promise.all(this.#store.add(this.#steps).map((load) => load.whenOpen())).then(
      () => effect === this.#effect && this.#lifecycle.retryEffect(),
      () => {},
    );
  }
}
