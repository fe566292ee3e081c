export const byId = (id) => document.getElementById(id);

/** Makes an element. Strings become text nodes, so nothing that a visitor gives is ever read as markup. */
export function create(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === 'function') element[name] = value;
    else if (value !== false && value != null) element.setAttribute(name, value === true ? '' : value);
  }
  element.append(...children);
  return element;
}

/** A control with its label above it. */
export const field = (label, control) => create('label', { class: 'field' }, create('span', {}, label), control);
