// The masks, colour tables and overlays that steps name are loaded once, and kept from one render to the next.

import { abortable, throwIfAborted } from '../../base/abort.js';
import { sameSize, scaleSize, type Size } from '../../base/pixels.js';
import { sizesBefore } from '../../engine/plan/coverage.js';
import { overlayBoxes } from '../../engine/plan/layers.js';
import { sizeOf } from '../../engine/plan/shapes.js';
import { type InputKey, type InputRole, keyOf, mapInputs } from '../../engine/step-inputs.js';
import type { Step } from '../../engine/step.js';
import { SAFE_SIDE } from '../../workers/surface.js';
import { addressOf } from '../fetch/address.js';
import { holdAddress } from '../fetch/blob-address.js';
import type { RequestOptions } from '../fetch/download.js';
import type { Rendered, RenderInput, RenderRequest, Source } from '../source.js';
import { InputLoad } from './input-load.js';
import { TableSource } from './stored-table.js';

/**
 * How long a render keeps waiting for a mask or table that has been replaced. With no wait, masks that change faster
 * than they load would never give a result. With no limit, one stalled download would block all later masks.
 */
const REPLACED_LOAD_MS = 1000;

/** The sizes that a mask or an overlay is stretched to: that of the picture which its step is given, or those of the step's rectangles. */
function spansOf(role: InputRole, [step, size]: [Step, Size]): Size[] {
  return role === 'image' ? overlayBoxes(step, size).map(sizeOf) : [size];
}

/** A picture or a table as an input that has to cover those sizes. The engine does the last stretching. */
function inputFor(
  input: Source | TableSource,
  spans: Size[],
  isPictureScaled: boolean,
  request: RenderRequest,
): RenderInput {
  if (input instanceof TableSource) return input.takeInput();
  const { width, height } = input.size;
  const covering = spans.reduce((most, span) => Math.max(most, span.width / width, span.height / height), 0) || 1;
  // An SVG is drawn in its own shape, since in another it would be centred and not stretched.
  const factor = Math.min(covering, SAFE_SIDE / Math.max(width, height));
  // When the picture is rendered small, a full-size mask would take longer to read than the filter takes, so it is
  // reduced too.
  const scale = input.isVector || (isPictureScaled && factor < 0.5) ? factor : 1;
  return input.takeInput(scaleSize(input.size, scale), { colorScheme: request.colorScheme, pixelRatio: scale });
}

/** The inputs of one user. Whoever makes a store must empty it, or let it rest. */
export class InputStore {
  readonly #getOptions: () => RequestOptions;
  readonly #getBase: (() => string) | undefined;
  /** By the address as it is written, or by the value that a script gave. */
  readonly #loads: Record<InputRole, Map<unknown, InputLoad>> = { mask: new Map(), table: new Map(), image: new Map() };

  constructor(getOptions: () => RequestOptions, getBase?: () => string) {
    this.#getOptions = getOptions;
    this.#getBase = getBase;
  }

  /**
   * Gives the load for a key, and adds it if it is new: an address is resolved, and a script's mask is read, as
   * either may change before it is needed.
   */
  loadOf({ role, isAddress, value }: InputKey, bypassesCache = false): InputLoad {
    let load = this.#loads[role].get(value);
    if (!load) {
      const address = isAddress ? holdAddress(addressOf(value, this.#getBase?.())) : undefined;
      load = new InputLoad(role, value, address, bypassesCache);
      this.#loads[role].set(value, load);
      if (!isAddress && role !== 'table') load.start(this.#getOptions());
    }
    return load;
  }

  /** Starts all loads that these keys name. */
  start(keys: readonly InputKey[]): void {
    for (const key of keys) this.loadOf(key).start(this.#getOptions());
  }

  /** A store with the present loads of these keys, whatever becomes of them here. It empties itself when the signal is aborted. */
  fork(keys: readonly InputKey[], signal: AbortSignal): InputStore {
    const fork = new InputStore(this.#getOptions, this.#getBase);
    const shared = keys.map((key) => {
      const load = this.loadOf(key);
      load.insist(signal);
      fork.#loads[key.role].set(key.value, load);
      return load;
    });
    signal.addEventListener('abort', () => fork.remove((load) => !shared.includes(load)));
    return fork;
  }

  /** Forgets the loads that pass a test. A render that has begun keeps them. */
  remove(test: (load: InputLoad) => boolean = () => true): void {
    for (const loads of Object.values(this.#loads)) {
      for (const [key, load] of loads) {
        if (!test(load)) continue;
        loads.delete(key);
        load.release();
        if (load.stage === 'loading') setTimeout(() => load.stop(), REPLACED_LOAD_MS);
      }
    }
  }

  /** Stops the loads, and frees what workers hold. The store stays usable. */
  rest(): void {
    for (const load of Object.values(this.#loads).flatMap((loads) => [...loads.values()])) {
      load.stop();
      load.source?.rest();
    }
  }

  /** Renders a source, once the inputs of the steps are open. If they are, it starts before this returns. */
  async render(source: Source, request: RenderRequest): Promise<Rendered> {
    const { size = source.size, signal } = request;
    const { steps, loads, spans } = this.#indexInputs(request.steps ?? [], size);
    for (const load of loads) load.retain();
    try {
      if (loads.some(({ stage }) => stage !== 'open')) {
        for (const load of loads) load.start(this.#getOptions());
        await abortable(Promise.all(loads.map((load) => load.whenOpen())), signal);
        throwIfAborted(signal);
      }
      const isScaled = !sameSize(size, source.size);
      const takeInputs = (): RenderInput[] =>
        loads.map((load, index) => inputFor(load.source!, spans[index], isScaled, request));
      return await source.render({ ...request, steps, takeInputs });
    } finally {
      for (const load of loads) load.release();
    }
  }

  /** The loads for some steps, each once, with the sizes that it covers, and the steps with the index that each input has in a task. */
  #indexInputs(original: Step[], size: Size): { steps: Step[]; loads: InputLoad[]; spans: Size[][] } {
    const sized = sizesBefore(original, size);
    const spans = new Map<InputLoad, Size[]>();
    const steps = mapInputs(original, (input, role, stepIndex) => {
      const load = this.loadOf(keyOf(input, role));
      spans.set(load, spansOf(role, sized[stepIndex]).concat(spans.get(load) ?? []));
      // The picture itself comes first.
      return { is: 'index', index: 1 + [...spans.keys()].indexOf(load) };
    });
    return { steps, loads: [...spans.keys()], spans: [...spans.values()] };
  }
}
