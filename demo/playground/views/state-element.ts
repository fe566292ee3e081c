import { LightElement } from '../controls/light-element.js';
import type { State } from '../state/state.js';
import { store } from '../state/store.js';

/** A part of the page that is rendered again for each new state. */
export class StateElement extends LightElement {
  #unsubscribe: (() => void) | undefined;

  protected get state(): State {
    return store.state;
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.#unsubscribe = store.subscribe((state, before) => {
      this.stateChanged?.(state, before);
      this.requestUpdate();
    });
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#unsubscribe?.();
  }

  protected stateChanged?(state: State, before: State): void;
}
