// This edits WebAssembly's text, because binaryen has no way to do it: its passes `const-hoisting` and
// `licm` leave vector constants where they are, and its JavaScript API cannot walk a function's body.

const FUNCTION = /^ \(func .*?^ \)/gms;
const SIGNATURE_AND_LOCALS = /^.*\n( *\(local .*\n)*/;
const VECTOR_CONSTANT = /\(v128\.const [^)]*\)/g;

function hoistInFunction(text) {
  const constants = [...new Set(text.match(VECTOR_CONSTANT))];
  const locals = constants.map((_, i) => `(local $constant${i} v128)`);
  const assignments = constants.map((constant, i) => `(local.set $constant${i} ${constant})`);
  return text
    .replace(VECTOR_CONSTANT, (constant) => `(local.get $constant${constants.indexOf(constant)})`)
    .replace(SIGNATURE_AND_LOCALS, (head) => [head, ...locals, ...assignments].join(''));
}

/**
 * Moves the constant vectors of each function in a module's text to the function's start. The
 * optimiser sinks them into the loops, where an engine builds each anew on every turn.
 */
export function hoistConstants(text) {
  if (!text.match(VECTOR_CONSTANT)) throw new Error('The text has no vector constants as nested expressions.');
  return text.replace(FUNCTION, hoistInFunction);
}
