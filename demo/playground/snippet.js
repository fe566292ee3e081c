import { byId, create } from './dom.js';

const ENTITIES = { '&': '&amp;', '"': '&quot;', '<': '&lt;', '>': '&gt;' };

/** A tag with an attribute on each line, to fit a narrow panel. */
function markup(name, attributes) {
  const tag = (text) => create('span', { class: 'tag' }, text);
  const value = (text) => create('span', { class: 'value' }, `"${text.replace(/[&"<>]/g, (sign) => ENTITIES[sign])}"`);
  const pairs = Object.entries(attributes).flatMap(([key, text]) => [`\n  ${key}=`, value(text)]);
  return [tag(`<${name}`), ...pairs, tag(`>\n</${name}>`)];
}

/** Shows the HTML that gives this result, in a page that has the script and the picture beside it. */
export function showSnippet({ name, alt }, attributes) {
  byId('html').replaceChildren(
    ...markup('script', { type: 'module', src: 'picture-filter.min.js' }),
    '\n',
    ...markup('picture-filter', { src: encodeURIComponent(name), ...attributes, alt }),
  );
}
