import ts from 'typescript';

/** The names that `node` binds or assigns, if it is the target of an assignment. */
function targets(node) {
  if (ts.isIdentifier(node)) return [node.text];
  if (ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node)) return [];
  const names = [];
  ts.forEachChild(node, (child) => void names.push(...targets(child)));
  return names;
}

/** Every name that is assigned anywhere in a file, in any scope, apart from its declaration. */
function assignedNames(file) {
  const { FirstAssignment, LastAssignment, PlusPlusToken, MinusMinusToken } = ts.SyntaxKind;
  const names = [];
  const visit = (node) => {
    const operator = node.operatorToken?.kind ?? node.operator;
    if (operator >= FirstAssignment && operator <= LastAssignment) names.push(...targets(node.left));
    if (operator === PlusPlusToken || operator === MinusMinusToken) names.push(...targets(node.operand));
    const loops = ts.isForInStatement(node) || ts.isForOfStatement(node);
    if (loops && !ts.isVariableDeclarationList(node.initializer)) names.push(...targets(node.initializer));
    ts.forEachChild(node, visit);
  };
  visit(file);
  return new Set(names);
}

/**
 * esbuild turns every top-level `const` and `let` into `var`, which V8 must reload and check in each inner loop. This
 * tsup plugin makes constants again of those that are never assigned. Queries gain about a fifth.
 */
export const keepConstants = {
  name: 'keep-constants',
  renderChunk(code) {
    const file = ts.createSourceFile('chunk.js', code, ts.ScriptTarget.Latest);
    const assigned = assignedNames(file);
    const isConstant = ({ name, initializer }) => initializer && targets(name).every((one) => !assigned.has(one));
    for (const statement of file.statements.filter(ts.isVariableStatement).reverse()) {
      const start = statement.getStart(file);
      if (!code.startsWith('var ', start) || !statement.declarationList.declarations.every(isConstant)) continue;
      code = `${code.slice(0, start)}const${code.slice(start + 'var'.length)}`;
    }
    return { code };
  },
};
