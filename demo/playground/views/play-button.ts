import { html, type PropertyValues, type TemplateResult } from 'lit';
import { LightElement } from '../controls/light-element.js';
import { play } from '../services/videos.js';

/** Pauses and plays a video. Without one it is hidden. */
class PlayButton extends LightElement {
  static override properties = { video: { attribute: false } };
  declare video: HTMLVideoElement | undefined;
  #listening: AbortController | undefined;

  protected override willUpdate(changed: PropertyValues): void {
    if (!changed.has('video')) return;
    this.#listening?.abort();
    const { signal } = (this.#listening = new AbortController());
    // The browser and the keyboard's media keys can pause it too.
    for (const type of ['play', 'pause']) this.video?.addEventListener(type, () => this.requestUpdate(), { signal });
  }

  protected override render(): TemplateResult {
    // The stage would take the press for the start of a drag.
    const keepFromStage = (event: Event): void => event.stopPropagation();
    const label = this.video?.paused ? 'Play' : 'Pause';
    return html`<button
      id="play"
      type="button"
      ?hidden=${!this.video}
      .textContent=${label}
      @pointerdown=${keepFromStage}
      @click=${this.#toggle}
    ></button>`;
  }

  #toggle(): void {
    if (this.video?.paused) play(this.video);
    else this.video?.pause();
    this.requestUpdate();
  }
}

customElements.define('play-button', PlayButton);
