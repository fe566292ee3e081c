import { Node, NodeKind } from 'assemblyscript';

function addInlineDecorator(declaration) {
  const { range } = declaration.name;
  const decorator = Node.createDecorator(Node.createIdentifierExpression('inline', range), null, range);
  declaration.decorators = [decorator];
}

/**
 * An AssemblyScript transform that inlines every function of the kernels, so that constant arguments
 * fold away. The source cannot ask for that itself: `@inline` on a function is no valid TypeScript.
 */
export const inlineFunctions = {
  afterParse({ sources }) {
    const statements = sources.filter(({ isLibrary }) => !isLibrary).flatMap(({ statements }) => statements);
    statements.filter(({ kind }) => kind === NodeKind.FunctionDeclaration).forEach(addInlineDecorator);
  },

  // The arguments must fold before the optimiser runs. It would merge the inlined copies of a loop
  // into one, which then tests the arguments on every turn.
  // Constant offsets go into the loads now too, as the optimiser turns + 64 into − (−64), which no load takes.
  afterCompile(module) {
    module.runPasses(['ssa-nomerge', 'precompute-propagate', 'optimize-added-constants', 'dce', 'vacuum']);
  },
};
