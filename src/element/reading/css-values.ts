// The custom properties by which a page's CSS sets the effect.

import type { CssValues } from '../../lifecycle/state.js';

/** The syntax of each, by the attribute that it stands for. `auto` means that it is not set. */
const SYNTAXES = {
  effect: '*',
  radius: '<length-percentage> | auto',
  amount: '<number> | <percentage> | auto',
  angle: '<angle> | auto',
};

const NAMES = Object.keys(SYNTAXES) as (keyof CssValues)[];

const registered = new WeakSet<Document>();

/** Gives the properties their types, which lets them be animated. A shadow root's `@property` would be ignored. */
export function registerCssProperties(document: Document): void {
  if (registered.has(document)) return;
  registered.add(document);
  for (const [name, syntax] of Object.entries(SYNTAXES)) {
    if (syntax === '*') continue;
    try {
      document.defaultView!.CSS.registerProperty({
        name: `--picture-${name}`,
        syntax,
        inherits: true,
        initialValue: 'auto',
      });
    } catch {
      // Another copy of the package has done it, or the browser cannot. Plain values work regardless.
    }
  }
}

function readValue(style: CSSStyleDeclaration, name: keyof CssValues): string | undefined {
  const written = style.getPropertyValue(`--picture-${name}`);
  const text = written.replace(/\/\*.*?\*\//gs, ' ').trim();
  if (!text || text === 'auto') return undefined;
  if (name === 'effect') return text.replace(/^(["'])(.*)\1$/s, '$2');
  // An easing that overshoots passes below 0. CSS's own filters stop there too.
  return name !== 'angle' && text.startsWith('-') ? '0' : text;
}

/** The values that are set for an element. */
export function readCssValues(element: Element): CssValues {
  const style = getComputedStyle(element);
  return Object.fromEntries(NAMES.map((name) => [name, readValue(style, name)] as const).filter(([, value]) => value));
}
