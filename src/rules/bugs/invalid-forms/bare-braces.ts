import { createFromBraces } from '../../../fixes/repairs/new-value.js';
import {
  bestCommonTypeOf,
  elementFaultIn,
  hasMember,
  isEnumerable,
  isSpan,
  keywordOf,
  resolveType,
  typeOf,
  UNKNOWN,
  usualClassFor,
  type SemanticModel,
  type Type,
} from '../../../semantics/index.js';
import { entriesOf, type Creation } from '../../../syntax/creations.js';
import { declaredTypeNodeOf } from '../../../syntax/declarations.js';
import { insert, type TextEdit } from '../../../syntax/edits.js';
import { isBraces } from '../../../syntax/expressions.js';
import type { SyntaxNode } from '../../../syntax/tree.js';
import { quote } from '../../../util/markdown.js';
import type { Report } from '../../rule.js';

/** Braces without `new` anywhere but in the declaration of an array. */
export function checkBareBraces(model: SemanticModel, { kind, node }: Creation): Report | undefined {
  const { parent } = node;
  if (kind !== 'bare' || !parent) return undefined;
  if (parent.type === 'assignment_expression') {
    // In braces that belong to no creation, such as those of a `with`, these are not an assignment's.
    if (isElementOfBraces(parent)) return undefined;
    return {
      node,
      message: `Braces without ${quote('new')} work only where an array is declared, so this assignment does not compile.`,
      edits: create(model, typeOf(model, parent.field('left')), node),
    };
  }

  const typeNode = declaredTypeNodeOf(parent);
  if (!typeNode || typeNode.type === 'array_type') return undefined;
  if (typeNode.type === 'implicit_type') {
    const widens = (element: SyntaxNode): boolean =>
      /^(int|long|double)$/.test(keywordOf(typeOf(model, element)) ?? '');
    const hasCommonType =
      bestCommonTypeOf(model, node.children).kind !== 'unknown' ||
      (node.children.length > 0 && node.children.every(widens));
    return {
      node,
      message: `Braces without ${quote('new')} take their type from the declaration, and ${quote('var')} gives none, so this does not compile.`,
      edits: hasCommonType ? [insert(node.start, 'new[] ')] : undefined,
    };
  }

  const type = resolveType(model, typeNode);
  // A plain name that does not resolve may be an alias for an array type.
  if (type.kind === 'array' || type.kind === 'unknown' || (type.kind === 'external' && type.args.length === 0))
    return undefined;
  return {
    node,
    message: `Braces without ${quote('new')} make only arrays, and ${quote(typeNode.text)} is not one, so this does not compile.`,
    edits: create(model, type, node),
  };
}

function create(model: SemanticModel, wanted: Type, braces: SyntaxNode): TextEdit[] | undefined {
  if (isSpan(wanted) && wanted.kind === 'named')
    return createFromBraces(model, { kind: 'array', element: wanted.args[0] ?? UNKNOWN, rank: 1 }, braces);
  const type = usualClassFor(wanted);
  const entries = entriesOf(braces);
  const mayHaveMember = (name: string): boolean => hasMember(model, type, name, braces) !== 'no';
  const takesEntries = entries.every((entry) => entry.kind === 'element')
    ? entries.length === 0 || (isEnumerable(model, type) === 'yes' && !elementFaultIn(model, type, braces))
    : entries.every((entry) => entry.kind === 'index' || (entry.kind === 'member' && mayHaveMember(entry.name)));
  return type.kind === 'array' || (takesEntries && !keywordOf(type))
    ? createFromBraces(model, wanted, braces)
    : undefined;
}

function isElementOfBraces({ parent }: SyntaxNode): boolean {
  return isBraces(parent);
}
