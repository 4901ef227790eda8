import {
  addsOf,
  hasDefaultConstructor,
  hasKeys,
  isAssignableBy,
  isEnumerable,
  isFixedHashTable,
  isImmutableType,
  isKnownReferenceType,
  isPositionalProperty,
  libraryName,
  mayCreate,
  selfTypeOf,
  typeInitializedBy,
  typeOfMember,
  usualClassFor,
  type HeldObject,
  type Member,
  type NestedInitializer,
  type SemanticModel,
} from '../../semantics/index.js';
import { entriesOf } from '../../syntax/creations.js';
import { dataMembersOf, declaredTypeNodeOf, initialValueOf, typesAt } from '../../syntax/declarations.js';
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

/**
 * Edits that make nested braces assign a new value. Undefined where that would not compile, or might lose the class or
 * the comparer of the collection that it replaces.
 */
export function assignInstead(model: SemanticModel, nested: NestedInitializer): TextEdit[] | undefined {
  if (!isAssignable(model, nested)) return undefined;
  const { holds, type, braces } = nested;
  const isCollection = type.kind === 'named' && isKnownReferenceType(type) && isEnumerable(model, type) === 'yes';
  if (!isCollection || holds.kind === 'null' || holds.kind === 'missing-key')
    return createFromBraces(model, type, braces);
  return holds.kind === 'object' ? replaceCollection(model, nested, holds) : undefined;
}

function replaceCollection(model: SemanticModel, nested: NestedInitializer, held: HeldObject): TextEdit[] | undefined {
  const { type, braces } = nested;
  const { collection, origin } = held;
  const usual = usualClassFor(type);
  const isUsual = usual.kind === 'named' && held.type.kind === 'named' && usual.symbol === held.type.symbol;
  if (collection?.kind === 'array' || collection?.kind === 'read-only') {
    // Its class is the bug, so only the way in which it treats keys has to stay.
    const hashesAlike = isUsual || (hasKeys(usual) && isFixedHashTable(held.type));
    const keepsKeys = hasKeys(usual) || hasKeys(held.type) ? hashesAlike && collection.comparer : true;
    return keepsKeys ? createFromBraces(model, type, braces) : undefined;
  }

  // Of any other class, only the same call of its constructor is known to make the same kind of collection.
  const isUnderstood = collection && libraryName(held.type);
  const isProven = isUnderstood
    ? collection.kind === 'list' || collection.comparer
    : !origin.childOfType('argument_list')?.children.length;
  if (!isProven) return undefined;
  const comparer = isUnderstood ? collection.comparer : undefined;
  if (isUsual) return createFromBraces(model, type, braces, comparer);

  if (!hasDefaultConstructor(held.type)) return undefined;
  const addsFor = addsOf(model, held.type, braces);
  if (entriesOf(braces).some((entry) => entry.kind === 'element' && addsFor(entry).own.length === 0)) return undefined;
  const edits = createFromBraces(model, held.type, braces, comparer);
  // `new()` would make the declared type.
  return edits?.some(({ text }) => text.includes('new(')) ? undefined : edits;
}

/**
 * Gives a field or auto-property an initial value. The edit depends on the declaration alone, so all its uses agree.
 * A value that it had in `before`, the file before a change, is put back, if it needs no name that the change could have removed too.
 */
export function giveInitialValue(
  model: SemanticModel,
  storage: Member,
  before?: SourceFile,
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
  const removed = before?.path === file.path ? initialValueIn(before, storage) : undefined;
  const value = removed && canPutBack(removed, storage, empty) ? removed.text : empty;
  const written = initialValueOf(node);
  if (written && file.hasCommentOrDirectiveIn(written)) return {};
  const edit = written
    ? replace(written, value)
    : insert(node.end, ` = ${value}${storage.kind === 'field' ? '' : ';'}`);
  return { edits: [edit], editedFile: file };
}

function initialValueIn({ root }: SourceFile, { name, owner }: Member): SyntaxNode | undefined {
  const types = typesAt(root, root).filter((type) => declaredName(type) === owner.symbol.name);
  const member = types.flatMap(dataMembersOf).find((each) => each.name === name);
  return member && initialValueOf(member.node);
}

function canPutBack(removed: SyntaxNode, { typeNode }: Member, empty: string): boolean {
  const declaration = removed.parent;

  if (!declaration || !isSameCode(declaredTypeNodeOf(declaration), typeNode) || removed.line !== removed.endLine)
    return false;
  const known = new Set(empty.split(/\W+/));
  return [...removed.walk()].every(({ type, text }) => type !== 'identifier' || known.has(text));
}
