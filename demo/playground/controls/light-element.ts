import { LitElement } from 'lit';

/** A component without a shadow root, so that the page's stylesheets and ids reach what it renders. */
export class LightElement extends LitElement {
  protected override createRenderRoot(): HTMLElement {
    return this;
  }

  /** Focuses the first of these that exists, once the change that was just made has been rendered. */
  protected focusSoon(...selectors: string[]): void {
    // The change may come down from a parent, whose update is then already waiting.
    queueMicrotask(() => {
      void this.updateComplete.then(() => {
        const found = selectors.map((selector) => this.querySelector<HTMLElement>(selector));
        found.find((element) => element)?.focus();
      });
    });
  }
}
