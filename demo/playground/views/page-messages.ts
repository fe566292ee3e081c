import { html, type TemplateResult } from 'lit';
import { standInsOf } from '../settings/assets.js';
import { StateElement } from './state-element.js';

/** What has gone wrong, and which files a link still needs. */
class PageMessages extends StateElement {
  protected override render(): TemplateResult {
    const { settings, outcome, fileProblem, notice } = this.state;
    const error = fileProblem || (outcome.is === 'failed' ? outcome.message : '');
    const missing = standInsOf(settings).map(
      ({ name, standsInFor }) => `A link holds no files, so ${name} stands in until you open “${standsInFor}”.`,
    );
    return html`<p id="error" class="message" role="alert" .textContent=${error}></p>
      <p id="notice" class="message" role="alert" .textContent=${[notice, ...missing].join(' ').trim()}></p>`;
  }
}

customElements.define('page-messages', PageMessages);
