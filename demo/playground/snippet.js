import { addressBeside } from './assets.js';
import { byId, create } from './dom.js';
import { assetsOf, toAttributes } from './settings.js';

const ENTITIES = { '&': '&amp;', '"': '&quot;', '<': '&lt;', '>': '&gt;' };

/** A tag with an attribute on each line, to fit a narrow panel. */
function markup(name, attributes) {
  const tag = (text) => create('span', { class: 'tag' }, text);
  const value = (text) => create('span', { class: 'value' }, `"${text.replace(/[&"<>]/g, (sign) => ENTITIES[sign])}"`);
  const pairs = Object.entries(attributes).flatMap(([key, text]) => [`\n  ${key}=`, value(text)]);
  return [tag(`<${name}`), ...pairs, tag(`>\n</${name}>`)];
}

/** Shows the HTML that gives this result, in a page that has the script, the picture and the assets beside it. */
export function showSnippet({ name, alt }, settings) {
  const attributes = toAttributes(settings, addressBeside);
  const links = assetsOf(settings).map(({ name, address }) => create('a', { href: address, download: name }, name));
  byId('assets').replaceChildren(...links.flatMap((link) => [' and ', link]));
  byId('html').replaceChildren(
    ...markup('script', { type: 'module', src: 'picture-filter.min.js' }),
    '\n',
    ...markup('picture-filter', { src: encodeURIComponent(name), ...attributes, alt }),
  );
}
