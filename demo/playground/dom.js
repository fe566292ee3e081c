export const byId = (id) => document.getElementById(id);

function fill(element, attributes = {}, ...children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === 'function') element[name] = value;
    else if (value !== false && value != null) element.setAttribute(name, value === true ? '' : value);
  }
  element.append(...children);
  return element;
}

/** Makes an element. Strings become text nodes, so nothing that a visitor gives is ever read as markup. */
export const create = (tag, ...content) => fill(document.createElement(tag), ...content);

export const createSvg = (tag, ...content) =>
  fill(document.createElementNS('http://www.w3.org/2000/svg', tag), ...content);

/** A button that shows only a sign, which the stylesheet draws by its name. */
export const tool = (name, label, disabled, onclick) =>
  create('button', { type: 'button', class: 'tool', name, title: label, 'aria-label': label, disabled, onclick });

/** A control with its label above it. */
export const field = (label, control) => create('label', { class: 'field' }, create('span', {}, label), control);
