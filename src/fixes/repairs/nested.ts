import {
  hasDefaultConstructor,
  isAssignableBy,
  isImmutableType,
  isPositionalProperty,
  mayCreate,
  selfTypeOf,
  spellType,
  typeInitializedBy,
  typeOfMember,
  usualClassFor,
  type Member,
  type NestedInitializer,
  type SemanticModel,
} from '../../semantics/index.js';
import { declaredTypeNodeOf, initialValueOf } from '../../syntax/declarations.js';
import { insert, replace, type TextEdit } from '../../syntax/edits.js';
import { declaredName } from '../../syntax/names.js';
import type { SourceFile } from '../../syntax/source-file.js';
import { isSameCode } from '../../syntax/tokens.js';
import type { SyntaxNode } from '../../syntax/tree.js';
import { createFromBraces, spellEmptyValue } from './new-value.js';

export function isAssignable(model: SemanticModel, { entry, member }: NestedInitializer): boolean {
  if (member) return isAssignableBy(model, member, entry.node) === 'yes';
  return typeInitializedBy(model, entry.node.parent ?? entry.node).kind === 'array';
}

/** Edits that make nested braces assign a new value. Undefined where that would not compile. */
export function assignInstead(model: SemanticModel, nested: NestedInitializer): TextEdit[] | undefined {
  if (!isAssignable(model, nested)) return undefined;
  const { holds, type, braces } = nested;
  if (holds.kind !== 'object') return createFromBraces(model, type, braces);
  // Behind an interface, the new collection is of the same class as the one that it replaces.
  const isBehindInterface = type.kind === 'named' && type.symbol.kind === 'interface';
  const keepsClass = isBehindInterface && hasDefaultConstructor(holds.type) && spellType(model, holds.type, braces);
  return createFromBraces(model, keepsClass ? holds.type : type, braces, holds.collection?.comparer);
}

/**
 * Gives a field or auto-property an initial value. The edit depends on the declaration alone, so all its uses agree.
 * A value that a change removed is put back, if it needs no name that the change could have removed too.
 */
export function giveInitialValue(
  model: SemanticModel,
  storage: Member,
  removed?: SyntaxNode,
): { edits?: TextEdit[]; editedFile?: SourceFile } {
  const { node, owner } = storage;
  const { file } = node;
  // A struct's initial values do not run for `new S()`.
  if (
    owner.symbol.kind !== 'class' ||
    isPositionalProperty(storage) ||
    model.workspace.isGenerated(file.path, file.text)
  )
    return {};
  const type = typeOfMember(model, { ...storage, owner: selfTypeOf(owner.symbol) });
  const isGrowable = usualClassFor(type).kind === 'named' && !isImmutableType(usualClassFor(type));
  const empty = isGrowable && !mayCreate(model, type, owner.symbol) && spellEmptyValue(model, type, node);
  if (!empty || (storage.kind === 'property' && !node.field('accessors'))) return {};
  const value = removed && canPutBack(removed, storage, empty) ? removed.text : empty;
  const written = initialValueOf(node);
  if (written && file.hasCommentOrDirectiveIn(written)) return {};
  const edit = written
    ? replace(written, value)
    : insert(node.end, ` = ${value}${storage.kind === 'field' ? '' : ';'}`);
  return { edits: [edit], editedFile: file };
}

function canPutBack(removed: SyntaxNode, { name, typeNode }: Member, empty: string): boolean {
  const declaration = removed.parent;

  if (
    !declaration ||
    declaredName(declaration) !== name ||
    !isSameCode(declaredTypeNodeOf(declaration), typeNode) ||
    removed.line !== removed.endLine
  )
    return false;
  const known = new Set(empty.split(/\W+/));
  return [...removed.walk()].every(({ type, text }) => type !== 'identifier' || known.has(text));
}
