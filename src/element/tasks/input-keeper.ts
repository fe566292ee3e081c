import { inputsOf } from '../../engine/step-inputs.js';
import type { InputStage } from '../../lifecycle/state.js';
import type { InputTask } from '../../lifecycle/tasks.js';
import type { Rendered, RenderRequest, Source } from '../../sources/source.js';
import type { InputLoad } from '../../sources/store/input-load.js';
import { InputStore } from '../../sources/store/input-store.js';
import type { Page } from '../reading/page.js';

/** Keeps a store's masks and tables for as long as their tasks run. */
export class InputKeeper {
  readonly store: InputStore;
  readonly #kept = new Set<InputLoad>();

  constructor(page: Page) {
    this.store = new InputStore(
      () => page.source.requestOptions,
      () => page.baseAddress,
    );
  }

  keep({ key, bypassesCache }: InputTask, signal: AbortSignal, onStage: (stage: InputStage) => void): void {
    const load = this.store.loadOf(key, bypassesCache);
    this.#kept.add(load);
    signal.onabort = () => {
      this.#kept.delete(load);
      this.store.remove((other) => !this.#kept.has(other));
    };
    load.onStage = onStage;
    onStage(load.stage);
  }

  /** A preset's function may give another mask each time it is read. Those have no task, and stay until a render needs others. */
  render(source: Source, request: RenderRequest): Promise<Rendered> {
    const needed = inputsOf(request.steps ?? []).map((key) => this.store.loadOf(key));
    this.store.remove((load) => !this.#kept.has(load) && !needed.includes(load));
    return this.store.render(source, request);
  }
}
