import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { create, ts } from '@custom-elements-manifest/analyzer';
import { ROOT } from '../root.mjs';

/** What the analyzer reads from the class and its JSDoc, less the private members. */
function describeElement() {
  const text = readFileSync(join(ROOT, 'src/element/picture-filter.ts'), 'utf8');
  const { modules } = create({
    modules: [ts.createSourceFile('picture-filter.ts', text, ts.ScriptTarget.ES2022, true)],
  });
  const element = modules[0].declarations.find(({ customElement }) => customElement);
  element.members = element.members.filter(({ privacy = 'public' }) => privacy === 'public');
  // The analyzer names an attribute as its property is spelled, whatever name its tag gives.
  const tagged = Array.from(text.matchAll(/@attr ([\w-]+)/g), ([, name]) => name);
  for (const attribute of element.attributes) {
    attribute.name = tagged.find((name) => name.replaceAll('-', '') === attribute.name.toLowerCase());
  }
  for (const member of element.members.filter(({ attribute }) => attribute)) {
    member.attribute = element.attributes.find(({ fieldName }) => fieldName === member.name).name;
  }
  return element;
}

/** A rollup plugin that writes the Custom Elements Manifest. Its paths are those of the built entries. */
export function manifest() {
  return {
    name: 'manifest',
    generateBundle() {
      const element = describeElement();
      const declaration = { name: element.name, module: 'dist/element.js' };
      const exported = { kind: 'js', name: element.name, declaration };
      const registered = { kind: 'custom-element-definition', name: element.tagName, declaration };
      const modules = [
        { kind: 'javascript-module', path: declaration.module, declarations: [element], exports: [exported] },
        { kind: 'javascript-module', path: 'dist/index.js', declarations: [], exports: [exported, registered] },
      ];
      // The schema has had `cssStates` since 2.1.
      this.emitFile({
        type: 'asset',
        fileName: 'custom-elements.json',
        source: `${JSON.stringify({ schemaVersion: '2.1.0', modules }, null, 2)}\n`,
      });
    },
  };
}
