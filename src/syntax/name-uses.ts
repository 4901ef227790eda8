import { isInitializerEntry } from './expressions.js';
import { codeOnly } from './lexed-text.js';
import { isName } from './names.js';
import type { SourceFile } from './source-file.js';
import { firstIndex, type Span } from './spans.js';
import type { SyntaxNode } from './tree.js';

/** Whether an identifier is looked up in scope, unlike the `B` of `a.B`, `{ B = 1 }` or `F(B: 1)`. */
export function isFreeName(identifier: SyntaxNode): boolean {
  const { parent, role } = identifier;
  if (role === 'name') return false;
  switch (parent?.type) {
    case 'assignment_expression':
      return role !== 'left' || !isInitializerEntry(parent);
    case 'with_initializer':
    case 'anonymous_object_creation_expression':
      return parent.tokens[firstIndex(parent.tokens, ({ start }) => start >= identifier.end)]?.type !== '=';
    default:
      return true;
  }
}

/** For the `B` of `a.B` or `a?.B`, the node that holds it with its dot. */
export function memberAccessNaming({ role, parent }: SyntaxNode): SyntaxNode | undefined {
  const isAccess = parent?.type === 'member_access_expression' || parent?.type === 'member_binding_expression';
  return role === 'name' && isAccess ? parent : undefined;
}

/** Every place in `scope` where `name` is looked up as a simple name. Only code that spells the name is parsed. */
export function usesOfName(scope: SyntaxNode, name: string, within: Span = scope): SyntaxNode[] {
  return identifiersNamed(scope, name, within).filter(isFreeName);
}

/** Each `name` and `this.name` in `scope`. */
export function usesOfVariable(scope: SyntaxNode, name: string): SyntaxNode[] {
  return identifiersNamed(scope, name).flatMap((use) => {
    const access = memberAccessNaming(use);
    if (access?.children[0]?.type === 'this') return access;
    return isFreeName(use) ? use : [];
  });
}

/** Every identifier in `scope` that spells `name`, in any role. */
export function identifiersNamed(scope: SyntaxNode, name: string, within: Span = scope): SyntaxNode[] {
  // A name that the parser made up to mend an error is empty.
  if (name === '') return [];
  const code = scope.file.code.slice(within.start, within.end);
  const found = new Set<SyntaxNode>();
  for (const needle of [name, '\\u']) {
    for (let at = code.indexOf(needle); at >= 0; at = code.indexOf(needle, at + needle.length)) {
      const isPartOfWord = needle === name && /\w/.test(code.charAt(at - 1) + code.charAt(at + name.length));
      if (isPartOfWord) continue;
      const node = scope.nodeAt(within.start + at);
      if (isName(node, name)) found.add(node);
    }
  }
  return [...found];
}

/** Whether a span spells a name outside comments and strings. It is for code that has no tree: a hidden or broken part. */
export function spellsName(file: SourceFile, span: Span, name: string): boolean {
  const words = codeOnly(file.slice(span)).split(/[^\p{L}\p{N}_]+/u);
  return words.includes(name);
}
