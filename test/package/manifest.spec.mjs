import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { ReactiveElement } from 'lit';
import { PictureFilter } from 'picture-filter/element';

const read = (path) => readFileSync(new URL(`../../${path}`, import.meta.url), 'utf8');
const { modules } = JSON.parse(read(JSON.parse(read('package.json')).customElements));
const [element, ...others] = modules.flatMap(({ declarations }) => declarations);
const namesOf = (list) => list.map(({ name }) => name).sort();
const membersOf = (kind, isStatic = false) =>
  element.members.filter((member) => member.kind === kind && !!member.static === isStatic);

/** The class's own members, without those that it overrides for Lit or for the DOM. */
const own = Object.entries(Object.getOwnPropertyDescriptors(PictureFilter.prototype))
  .filter(([name]) => !(name in ReactiveElement.prototype))
  .map(([name, descriptor]) => ({ name, ...descriptor }));

test('the manifest describes one element, and says which entry registers it', async () => {
  assert.deepEqual([element.name, element.tagName, others], ['PictureFilter', 'picture-filter', []]);
  const definitions = modules.flatMap(({ path, exports }) =>
    exports.filter(({ kind }) => kind !== 'js').map(({ name }) => [path, name]),
  );
  assert.deepEqual(definitions, [['dist/index.js', 'picture-filter']]);
  for (const { path } of modules) assert.equal((await import(`../../${path}`)).PictureFilter, PictureFilter);
});

test('the manifest has just the attributes that the element observes, each tied to its property', () => {
  assert.deepEqual(namesOf(element.attributes), PictureFilter.observedAttributes.toSorted());
  for (const { name, fieldName } of element.attributes) {
    assert.equal(fieldName.toLowerCase(), name.replace('-', ''));
    assert.equal(element.members.find((member) => member.name === fieldName).attribute, name);
  }
});

test('the manifest has just the public properties, and marks those that cannot be set', () => {
  const fields = membersOf('field');
  assert.deepEqual(namesOf(fields), namesOf(own.filter(({ get }) => get)));
  assert.deepEqual(
    namesOf(fields.filter(({ readonly }) => readonly)),
    namesOf(own.filter(({ get, set }) => get && !set)),
  );
  assert.deepEqual(membersOf('field', true), []);
});

test('the manifest has just the public methods', () => {
  assert.deepEqual(namesOf(membersOf('method')), namesOf(own.filter(({ value }) => value)));
  assert.deepEqual(namesOf(membersOf('method', true)), ['define']);
});

test('the manifest has every event, slot, part and state', () => {
  assert.deepEqual(namesOf(element.events), [
    'error',
    'load',
    'modified-picture-loaded',
    'picture-error',
    'picture-loaded',
    'picture-progress',
  ]);
  assert.deepEqual(namesOf(element.slots), ['error', 'placeholder']);
  assert.deepEqual(namesOf(element.cssParts), ['canvas']);
  assert.deepEqual(namesOf(element.cssStates), ['empty', 'error', 'filtering', 'loading', 'ready']);
});

test('everything in the manifest has a description, and whatever holds a value has a type', () => {
  const { attributes, members, events, slots, cssParts, cssStates } = element;
  for (const { name, description } of [
    element,
    ...attributes,
    ...members,
    ...events,
    ...slots,
    ...cssParts,
    ...cssStates,
  ]) {
    assert.match(description ?? '', /^[^@]+\.$/, name);
  }
  for (const { name, type } of [...attributes, ...membersOf('field'), ...events]) assert.ok(type?.text, name);
});
