import { html, type TemplateResult } from 'lit';
import { linkTo } from '../services/address.js';
import { assetsOf, standInsOf } from '../settings/assets.js';
import { sourceOf, type State } from '../state/state.js';
import { snippetOf } from './snippet.js';
import { StateElement } from './state-element.js';
import { listText } from './wording.js';

async function copy(text: string): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    // There is no clipboard on plain HTTP, and a visitor can refuse it.
    return false;
  }
}

/** The snippet and the link. */
class SharePanel extends StateElement {
  static override properties = { outcomeText: { state: true } };
  private outcomeText = '';

  protected override stateChanged(state: State, before: State): void {
    if (state.settings !== before.settings || sourceOf(state) !== sourceOf(before)) this.outcomeText = '';
  }

  protected override render(): TemplateResult {
    const { settings } = this.state;
    const tokens = snippetOf(sourceOf(this.state), settings).map(({ text, kind }) =>
      kind ? html`<span class=${kind}>${text}</span>` : text,
    );
    const assets = assetsOf(settings).map(
      ({ name, address }) => html` and <a href=${address} download=${name}>${name}</a>`,
    );
    return html`<section class="panel" aria-labelledby="html-title">
      <h2 id="html-title">Take it with you</h2>
      <pre><code id="html">${tokens}</code></pre>
      <div class="actions">
        <button id="copy-html" type="button" class="primary" @click=${this.#copyHtml}>Copy HTML</button>
        <button id="copy-link" type="button" @click=${this.#copyLink}>Copy link</button>
      </div>
      <p class="hint">
        The HTML needs <a id="script" href="../dist/picture-filter.min.js" download>picture-filter.min.js</a>${assets}
        beside it, and a web server. It does not work in a page that is opened as a file.
      </p>
      <p id="taken" class="hint status" role="status" .textContent=${this.outcomeText}></p>
    </section>`;
  }

  async #copyHtml(): Promise<void> {
    const { kind } = sourceOf(this.state);
    const assets = assetsOf(this.state.settings).map(({ name }) => name);
    const files = listText(['the script', ...(kind === 'camera' ? [] : [`the ${kind}`]), ...assets]);
    const advice = `Put ${files} beside your page.${kind === 'camera' ? ' The camera needs HTTPS or localhost.' : ''}`;
    const code = this.querySelector('#html')!;
    this.outcomeText = '';
    if (await copy(code.textContent)) this.outcomeText = `Copied. ${advice}`;
    else {
      getSelection()?.selectAllChildren(code);
      this.outcomeText = 'The browser would not copy it. It is selected, so you can.';
    }
  }

  async #copyLink(): Promise<void> {
    const { settings } = this.state;
    const own = [...assetsOf(settings).filter(({ isOwn }) => isOwn), ...standInsOf(settings)];
    const names = own.map(({ name, standsInFor }) => standsInFor ?? name);
    const link = linkTo(settings);
    history.replaceState(null, '', link);
    this.outcomeText = '';
    const outcome = (await copy(link))
      ? 'Copied. The link holds the settings, but no picture.'
      : 'The browser would not copy it. It is in the address bar.';
    this.outcomeText = names.length
      ? `${outcome} A link cannot hold ${listText(names)}, so send that with it.`
      : outcome;
  }
}

customElements.define('share-panel', SharePanel);
