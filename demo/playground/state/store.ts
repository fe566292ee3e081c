import { FIRST_STATE, type State } from './state.js';

/** Gives the keys of the state that change. */
export type Change = (state: State) => Partial<State>;

type Listener = (state: State, before: State) => void;

/** Holds the present state, and tells of each new one. */
class Store {
  #state = FIRST_STATE;
  readonly #listeners = new Set<Listener>();

  get state(): State {
    return this.#state;
  }

  update(change: Change | Partial<State>): void {
    const before = this.#state;
    const changed = typeof change === 'function' ? change(before) : change;
    if (Object.entries(changed).every(([key, value]) => before[key as keyof State] === value)) return;
    const state = (this.#state = { ...before, ...changed });
    for (const listener of this.#listeners) listener(state, before);
  }

  /** Gives the function that ends the subscription. */
  subscribe(listener: Listener): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }
}

export const store = new Store();
