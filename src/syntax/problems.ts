import { inOrder } from './edits.js';
import { isBraces } from './expressions.js';
import { MAX_INITIALIZER_DEPTH } from './limits.js';
import { MEMBER_DECLARATIONS, STATEMENTS } from './node-groups.js';
import type { SourceFile } from './source-file.js';
import type { Span } from './spans.js';
import type { SyntaxNode } from './tree.js';

/** The smallest pieces that did not parse, in file order, among the code parsed so far. */
export function syntaxErrorsIn(file: SourceFile): Span[] {
  const isBroken = (node: SyntaxNode): boolean => node.hasErrorInOutline && !node.isPending;
  const holdsSmaller = (node: SyntaxNode): boolean =>
    isBroken(node) && node.type !== 'ERROR' && node.children.some(isBroken);
  const units = [file.root, ...file.bodies].filter(isBroken);
  const errors = units.flatMap((unit) =>
    [...unit.walk(holdsSmaller)].filter((node) => isBroken(node) && !holdsSmaller(node)),
  );
  return inOrder([...new Set(errors), ...file.brokenMembers]);
}

/** Whether initializers are nested past the limit anywhere in the file. It parses only when braces run that deep. */
export function isNestedTooDeep(file: SourceFile): boolean {
  let depth = 0;
  for (const { 0: brace, index } of file.code.matchAll(/[{}]/g)) {
    depth += brace === '{' ? 1 : -1;
    // Other braces count toward the depth too, so the tree has the last word; it is asked ever more rarely.
    const isWorthAsking =
      depth > MAX_INITIALIZER_DEPTH && (depth < 2 * MAX_INITIALIZER_DEPTH || depth % MAX_INITIALIZER_DEPTH === 0);
    if (brace !== '{' || !isWorthAsking) continue;
    const node = file.root.nodeAt(index);
    if ([node, ...node.ancestors()].filter(isBraces).length > MAX_INITIALIZER_DEPTH) return true;
  }
  return false;
}

/** Whether the node lies in or holds code that did not parse. */
export function isInBrokenCode(node: SyntaxNode): boolean {
  if (node.hasError) return true;
  let isInOwnStatement = true;
  for (const ancestor of node.ancestors()) {
    if (ancestor.type === 'ERROR' || (isInOwnStatement && ancestor.hasErrorInOutline)) return true;
    if (STATEMENTS.has(ancestor.type) || MEMBER_DECLARATIONS.has(ancestor.type)) isInOwnStatement = false;
  }
  return false;
}
