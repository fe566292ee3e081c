import { html, type TemplateResult } from 'lit';
import type { PictureEventMap } from 'picture-filter';
import { LightElement } from '../controls/light-element.js';
import { milliseconds, sizeText } from './wording.js';

const LONGEST_LOG = 50;

interface Line {
  readonly type: string;
  readonly text: string;
  /** That of a progress event. */
  readonly phase?: string;
}

/** Lists the result's events as they fire, newest first. */
class EventLog extends LightElement {
  static override properties = { lines: { state: true } };
  private lines: readonly Line[] = [];

  protected override firstUpdated(): void {
    this.#log('picture-progress', ({ phase, loaded, total }) => ({
      phase,
      text: `${phase} ${total ? `${Math.round((100 * loaded) / total)}%` : `${loaded} bytes`}`,
    }));
    this.#log('picture-loaded', (size) => ({ text: sizeText(size) }));
    this.#log('modified-picture-loaded', ({ duration }) => ({ text: milliseconds(duration) }));
    this.#log('picture-error', ({ error }) => ({ text: error.code }));
  }

  protected override render(): TemplateResult {
    const lines = this.lines.map(
      ({ type, text }) => html`<li data-type=${type}><code>${type}</code> <span>${text}</span></li>`,
    );
    return html`<section class="panel" aria-labelledby="events-title">
      <h2 id="events-title">Events <span class="hint">newest first</span></h2>
      <ol id="events" class="events" tabindex="0" aria-labelledby="events-title">
        ${lines}
      </ol>
    </section>`;
  }

  #log<Type extends keyof PictureEventMap>(
    type: Type,
    describe: (detail: PictureEventMap[Type]['detail']) => Omit<Line, 'type'>,
  ): void {
    document.addEventListener(type, (event) => {
      if ((event.target as Element).id !== 'result') return;
      const line = { type, ...describe((event as PictureEventMap[Type]).detail) };
      // A run of progress takes one line, or it would push all else out.
      const older = line.phase && line.phase === this.lines[0]?.phase ? this.lines.slice(1) : this.lines;
      this.lines = [line, ...older].slice(0, LONGEST_LOG);
    });
  }
}

customElements.define('event-log', EventLog);
