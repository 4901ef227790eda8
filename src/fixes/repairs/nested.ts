import type { Report } from '../../rules/rule.js';
import type { SemanticModel } from '../../semantics/core/model.js';
import { libraryName, selfTypeOf, type Type, type TypeSymbol } from '../../semantics/core/types.js';
import { typeInitializedBy } from '../../semantics/expressions/target-types.js';
import { CREATABLE_TYPES } from '../../semantics/library/behaviour.js';
import { usualClassFor } from '../../semantics/library/library-types.js';
import { isImmutableType } from '../../semantics/library/type-traits.js';
import type { NestedInitializer } from '../../semantics/nested/nested-initializers.js';
import { isAssignableBy } from '../../semantics/symbols/accessors.js';
import { classChainOf } from '../../semantics/symbols/hierarchy.js';
import { isPositionalProperty, ownMembers, typeOfMember, type Member } from '../../semantics/symbols/members.js';
import { spellType } from '../../semantics/symbols/spelling.js';
import { declaredTypeNodeOf, initialValueOf } from '../../syntax/declarations.js';
import { insert, replace, type TextEdit } from '../../syntax/edits.js';
import { declaredName } from '../../syntax/names.js';
import { hasToken, isSameCode } from '../../syntax/tokens.js';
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
  const keepsClass =
    isBehindInterface && CREATABLE_TYPES.has(libraryName(holds.type)) && spellType(model, holds.type, braces);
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
): Pick<Report, 'edits' | 'editedFile'> {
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

/** Whether making one type may make the other, which as an initial value of that other would never end. */
function mayCreate(model: SemanticModel, type: Type, other: TypeSymbol): boolean {
  const reached = new Set<TypeSymbol>();
  const pending = [type];
  for (let next; (next = pending.pop());) {
    if (next.kind !== 'named' || !next.symbol.hasSource || reached.has(next.symbol)) continue;
    reached.add(next.symbol);
    const { known } = classChainOf(model, next);
    const createsObjects = known.some(({ symbol }) =>
      symbol.parts.some((part) => hasToken(part, 'new') || part.file.hidesCodeIn(part)),
    );
    pending.push(
      ...known,
      ...(createsObjects ? ownMembers(model, next).map((member) => typeOfMember(model, member)) : []),
    );
  }
  return reached.has(other);
}
