import { addressBeside } from './assets.js';
import { byId, create } from './dom.js';
import { assetsOf, toAttributes } from './settings.js';

const ENTITIES = { '&': '&amp;', '"': '&quot;', '<': '&lt;', '>': '&gt;' };

/** Until the script has run, the clip would be seen unfiltered. */
const HIDING_RULE = `
  picture-filter:not(:defined) > video
    { opacity: 0; }`;

const CAMERA_SCRIPT = `
  const camera =
    document.getElementById('camera');
  camera.srcObject = await navigator
    .mediaDevices
    .getUserMedia({ video: true });`;

/** A tag with an attribute on each line, to fit a narrow panel. An attribute that is `true` has no value. */
function markup(name, attributes, content = [], indent = '') {
  const tag = (text) => create('span', { class: 'tag' }, text);
  const value = (text) => create('span', { class: 'value' }, `"${text.replace(/[&"<>]/g, (sign) => ENTITIES[sign])}"`);
  const pairs = Object.entries(attributes).flatMap(([key, text]) =>
    text === true ? [` ${key}`] : [`\n${indent}  ${key}=`, value(text)],
  );
  return [tag(`<${name}`), ...pairs, tag('>'), ...content, `\n${indent}`, tag(`</${name}>`)];
}

/** The markup for each kind of source. */
const FORMS = {
  picture: (src, attributes) => markup('picture-filter', { src, ...attributes }),
  clip: (src, attributes) => {
    const video = markup('video', { autoplay: true, muted: true, loop: true, playsinline: true, src }, [], '  ');
    return [...markup('style', {}, [HIDING_RULE]), '\n', ...markup('picture-filter', attributes, ['\n  ', ...video])];
  },
  camera: (_, attributes) => [
    ...markup('picture-filter', { id: 'camera', ...attributes }),
    '\n',
    ...markup('script', { type: 'module' }, [CAMERA_SCRIPT]),
  ],
};

/** Shows the HTML that gives this result, in a page that has the script, the source's file and the assets beside it. */
export function showSnippet({ kind, name, alt }, settings) {
  const attributes = toAttributes(settings, addressBeside);
  const links = assetsOf(settings).map(({ name, address }) => create('a', { href: address, download: name }, name));
  byId('assets').replaceChildren(...links.flatMap((link) => [' and ', link]));
  byId('html').replaceChildren(
    ...markup('script', { type: 'module', src: 'picture-filter.min.js' }),
    '\n',
    ...FORMS[kind](encodeURIComponent(name), { ...attributes, alt }),
  );
}
