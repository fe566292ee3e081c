import { ancestorsOf, nodesOf, overwrite } from './syntax-tree.mjs';

const isClassBody = ({ type }) => type === 'ClassBody';
const isBeforeIn = ({ parent }) => parent.type === 'BinaryExpression';
const declarationIn = (node, name) =>
  isClassBody(node) && node.body.find(({ key }) => key?.type === 'PrivateIdentifier' && key.name === name);

/**
 * Gives each `#private` member a short name, and passes each use with that name to `write`. Classes use the same names
 * again, which gzip rewards. Members get names of their own where two classes could meet: in a subclass, in a class
 * within another, and before `in`.
 */
function renamePrivateMembers(code, write) {
  const uses = nodesOf(code)
    .filter(({ type }) => type === 'PrivateIdentifier')
    .sort((a, b) => a.start - b.start);
  const declarationOf = (use) =>
    ancestorsOf(use)
      .map((ancestor) => declarationIn(ancestor, use.name))
      .find(Boolean);
  const tested = new Set(uses.filter(isBeforeIn).map(declarationOf));
  const names = new Map();
  const counts = new Map();
  for (const member of new Set(uses.map(declarationOf))) {
    const body = member.parent;
    const isApart = body.parent.superClass || ancestorsOf(body.parent).some(isClassBody) || tested.has(member);
    const group = isApart ? undefined : body;
    const index = counts.get(group) ?? 0;
    counts.set(group, index + 1);
    names.set(member, (isApart ? '_' : '') + index.toString(36));
  }
  const edits = uses.map((use) => ({
    start: use.start,
    end: use.end,
    text: write(names.get(declarationOf(use)), use),
  }));
  return overwrite(code, edits);
}

/** Terser would give no two members of a file the same name, which costs 1 kB after gzip. */
export function withReusedPrivateNames(code) {
  return renamePrivateMembers(code, (name) => `#$${name}`);
}

/**
 * Turns each `#private` member into a plain property, which is as quick, while a transpiler would make it a slow
 * WeakMap. The names begin with `prefix`.
 */
export function withPlainPrivateNames(code, prefix) {
  return renamePrivateMembers(code, (name, use) => (isBeforeIn(use) ? `'${prefix}${name}'` : prefix + name));
}
