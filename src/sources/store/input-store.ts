// The masks and colour tables that steps name are loaded once, and kept from one render to the next.

import { abortable, throwIfAborted } from '../../base/abort.js';
import { classNameOf } from '../../base/class-name.js';
import { sameSize, scaleSize, type Size } from '../../base/pixels.js';
import type { Input } from '../../engine/input.js';
import { type InputRole, mapInputs } from '../../engine/step-inputs.js';
import type { Step } from '../../engine/step.js';
import { SAFE_SIDE } from '../../workers/surface.js';
import { addressOf } from '../fetch/address.js';
import { holdAddress } from '../fetch/blob-address.js';
import type { RequestOptions } from '../fetch/download.js';
import { InputLoad } from './input-load.js';
import type { RenderInput, RenderRequest, Rendered, Source } from '../source.js';

/**
 * How long a render may go on waiting for an input that has been replaced. Without any time, a stream of masks that
 * come faster than they load would give no result. Without a limit, nor would the stream after a stalled download.
 */
const REPLACED_LOAD_MS = 1000;

/** The frame of a mask or table for a picture that is rendered at `size`. The engine does the last stretching. */
function frameFor(input: Source, size: Size, isPictureScaled: boolean, request: RenderRequest): RenderInput {
  const { width, height } = input.size;
  // An SVG is drawn in its own shape, since in another it would be centred and not stretched.
  const factor = Math.min(Math.max(size.width / width, size.height / height), SAFE_SIDE / Math.max(width, height));
  // A mask for a photograph's own pixels would take longer to read than the photograph takes to filter when it is small.
  const scale = input.isVector || (isPictureScaled && factor < 0.5) ? factor : 1;
  return input.takeInput(scaleSize(input.size, scale), { colorScheme: request.colorScheme, pixelRatio: scale });
}

/** The inputs of one user. Whoever makes a store must empty it, or let it rest. */
export class InputStore {
  readonly #getOptions: () => RequestOptions;
  readonly #getBase: (() => string) | undefined;
  /** By the address as it is written, or by the value that a script gave. */
  readonly #loads: Record<InputRole, Map<unknown, InputLoad>> = { mask: new Map(), table: new Map() };
  /** The loads that go past every cache. */
  readonly #fresh = new WeakSet<InputLoad>();

  constructor(getOptions: () => RequestOptions, getBase?: () => string) {
    this.#getOptions = getOptions;
    this.#getBase = getBase;
  }

  get loads(): InputLoad[] {
    return [...this.#loads.mask.values(), ...this.#loads.table.values()];
  }

  /**
   * Gives the loads for some steps, and adds those that are new: an address is resolved, and a script's mask
   * is read, as either may change before it is needed.
   */
  add(steps: Step[]): InputLoad[] {
    return this.#indexInputs(steps).loads;
  }

  start(loads: InputLoad[]): void {
    for (const load of loads) {
      load.start({ ...this.#getOptions(), cache: this.#fresh.has(load) ? 'reload' : undefined });
    }
  }

  /** Forgets the loads that pass a test, and says whether there were any. A render that has begun keeps them. */
  remove(test: (load: InputLoad, key: unknown) => boolean = () => true): boolean {
    const count = this.loads.length;
    for (const loads of Object.values(this.#loads)) {
      for (const [key, load] of loads) {
        if (!test(load, key)) continue;
        loads.delete(key);
        load.release();
        if (load.stage === 'loading') setTimeout(() => load.stop(), REPLACED_LOAD_MS);
      }
    }
    return this.loads.length < count;
  }

  /** Has all that comes from an address loaded again, past every cache. */
  reload(steps: Step[]): void {
    this.remove(({ address }) => !!address);
    for (const load of this.add(steps)) this.#fresh.add(load);
  }

  /** Stops the loads, and frees what workers hold. The store stays usable. */
  rest(): void {
    for (const load of this.loads) {
      load.stop();
      load.source?.rest();
    }
  }

  /** Renders a source, once the inputs of the steps are open. If they are, it starts before this returns. */
  async render(source: Source, request: RenderRequest): Promise<Rendered> {
    const { size = source.size, signal } = request;
    const { steps, loads } = this.#indexInputs(request.steps ?? []);
    for (const load of loads) load.retain();
    try {
      if (loads.some(({ stage }) => stage !== 'open')) {
        this.start(loads);
        await abortable(Promise.all(loads.map((load) => load.whenOpen())), signal);
        throwIfAborted(signal);
      }
      const isScaled = !sameSize(size, source.size);
      const takeInputs = (): RenderInput[] => loads.map((load) => frameFor(load.source!, size, isScaled, request));
      return await source.render({ ...request, steps, takeInputs });
    } finally {
      for (const load of loads) load.release();
    }
  }

  /** The loads for some steps, each once, and the steps with the index that each input has in a task. */
  #indexInputs(original: Step[]): { steps: Step[]; loads: InputLoad[] } {
    const loads: InputLoad[] = [];
    const steps = mapInputs(original, (input, role) => {
      const load = this.#loadOf(input, role);
      if (!loads.includes(load)) loads.push(load);
      // The picture itself comes first.
      return { is: 'index', index: 1 + loads.indexOf(load) };
    });
    return { steps, loads };
  }

  #loadOf(input: Input, role: InputRole): InputLoad {
    const { address, value } = input as { address?: string; value?: unknown };
    const written = classNameOf(value) === 'URL' ? String(value) : address;
    let load = this.#loads[role].get(written ?? value);
    if (!load) {
      load = new InputLoad(role, value, written && holdAddress(addressOf(written, this.#getBase?.())));
      this.#loads[role].set(written ?? value, load);
      if (!written && role === 'mask') this.start([load]);
    }
    return load;
  }
}
