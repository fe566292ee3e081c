// The HTML that gives the result on show, in a page that has the script, the source's file and the assets beside it.
import { addressBeside } from '../settings/assets.js';
import { type Attributes, toAttributes } from '../settings/attributes.js';
import { FULL_PNG } from '../settings/defaults.js';
import { FORMATS, toSaveOptions } from '../settings/saving.js';
import type { Saving, Settings } from '../settings/types.js';
import type { Source } from '../state/source.js';

/** A run of the snippet's text, with the class that colours it. */
export interface Token {
  readonly text: string;
  readonly kind?: 'tag' | 'value';
}

const ENTITIES: Readonly<Record<string, string>> = { '&': '&amp;', '"': '&quot;', '<': '&lt;', '>': '&gt;' };
const BREAK: Token = { text: '\n' };

/** Until the script has run, the clip would be seen unfiltered. */
const HIDING_RULE = `
  picture-filter:not(:defined) > video
    { opacity: 0; }`;

const CAPTION_RULES = `
  figure { position: relative;
    width: fit-content; margin: 0; }
  figure > picture-filter {
    display: block; max-width: 100%; }
  figcaption { position: absolute;
    inset: auto 4% 5%; color: white;
    font: 600 22px system-ui; }`;

const CAMERA_SCRIPT = `
  const camera =
    document.getElementById('camera');
  camera.srcObject = await navigator
    .mediaDevices
    .getUserMedia({ video: true });`;

function saveScript(saving: Saving): string {
  const options = Object.entries(toSaveOptions(saving)).map(
    ([key, value]) => `\n        ${key}: ${typeof value === 'string' ? `'${value}'` : value},`,
  );
  return `
  const [picture, save] = document
    .querySelectorAll(
      'picture-filter, #save');
  save.onclick = async () => {
    try {
      const file = await picture.toBlob({${options.join('')}
      });
      const a = document.createElement('a');
      a.href = URL.createObjectURL(file);
      a.download = 'filtered.${FORMATS[saving.format].extension}';
      a.click();
    } catch (error) {
      alert(error.message);
    }
  };`;
}

const escape = (text: string): string => text.replace(/[&"<>]/g, (sign) => ENTITIES[sign]);

/** A tag with an attribute on each line, to fit a narrow panel. An attribute that is `true` has no value. */
function markup(name: string, attributes: Readonly<Record<string, string | true>>, content: Token[] = []): Token[] {
  const pairs = Object.entries(attributes).flatMap(([key, value]): Token[] =>
    value === true ? [{ text: ` ${key}` }] : [{ text: `\n  ${key}=` }, { text: `"${escape(value)}"`, kind: 'value' }],
  );
  const tag = (text: string): Token => ({ text, kind: 'tag' });
  return [tag(`<${name}`), ...pairs, tag('>'), ...content, BREAK, tag(`</${name}>`)];
}

/** Puts tags on new lines, one level further in. */
const nested = (...tags: Token[][]): Token[] =>
  tags
    .flatMap((tokens) => [BREAK, ...tokens])
    .map((token) => (token.kind ? token : { text: token.text.replaceAll('\n', '\n  ') }));

const script = (text: string): Token[] => markup('script', { type: 'module' }, [{ text }]);

function element({ kind, name }: Source, attributes: Attributes): Token[] {
  const src = encodeURIComponent(name);
  if (kind === 'picture') return markup('picture-filter', { src, ...attributes });
  if (kind === 'camera') return markup('picture-filter', { id: 'camera', ...attributes });
  const video = markup('video', { autoplay: true, muted: true, loop: true, playsinline: true, src });
  return markup('picture-filter', attributes, nested(video));
}

export function snippetOf(source: Source, settings: Settings): Token[] {
  const { caption, saving } = settings;
  const picture = element(source, { ...toAttributes(settings, addressBeside), alt: source.alt });
  const rules = (source.kind === 'clip' ? HIDING_RULE : '') + (caption ? CAPTION_RULES : '');
  const parts = [markup('script', { type: 'module', src: 'picture-filter.min.js' })];
  if (rules) parts.push(markup('style', {}, [{ text: rules }]));
  if (!caption) parts.push(picture);
  else parts.push(markup('figure', {}, nested(picture, markup('figcaption', {}, nested([{ text: escape(caption) }])))));
  if (source.kind === 'camera') parts.push(script(CAMERA_SCRIPT));
  if (saving.format !== FULL_PNG.format || saving.maxSide || saving.maxKilobytes) {
    parts.push(markup('button', { id: 'save', type: 'button' }, [{ text: 'Save' }]), script(saveScript(saving)));
  }
  return parts.flatMap((part) => [BREAK, ...part]).slice(1);
}
