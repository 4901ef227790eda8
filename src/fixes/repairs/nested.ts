import {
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
  WellKnown,
  type HeldObject,
  type Member,
  type NestedInitializer,
  type SemanticModel,
} from '../../semantics/index.js';
import { asCreation } from '../../syntax/creations.js';
import { dataMembersOf, declaredTypeNodeOf, initialValueOf, typesAt } from '../../syntax/declarations.js';
import { insert, replace, type TextEdit } from '../../syntax/edits.js';
import { isBraces, isDefaultLiteral, unwrap } from '../../syntax/expressions.js';
import { identifiersNamed, memberAccessNaming } from '../../syntax/name-uses.js';
import { declaredName } from '../../syntax/names.js';
import type { SourceFile } from '../../syntax/source-file.js';
import { isSameCode } from '../../syntax/tokens.js';
import type { SyntaxNode } from '../../syntax/tree.js';
import { createFromBraces, spellEmptyValue, spellLibraryClass } from './new-value.js';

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
  if (isUsual) return createFromBraces(model, type, braces, { comparer });
  return hasDefaultConstructor(held.type)
    ? createFromBraces(model, type, braces, { type: held.type, comparer })
    : undefined;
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
  if (storage.kind === 'property' && !model.canUse('property initializers', node)) return {};
  const removed = before?.path === file.path ? initialValueIn(before, storage) : undefined;
  const hasComparers = spellLibraryClass(model, WellKnown.StringComparer, node) === 'StringComparer';
  const isPutBack = removed && canPutBack(removed, storage, hasComparers ? `${empty} StringComparer` : empty);
  if (!isPutBack && hasKeys(usualClassFor(type)) && mayNeedComparer(storage.name, [file, before ?? file])) return {};
  const value = isPutBack ? removed.text : empty;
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

/** Whether any code gives, or gave, a member of this name more than a plain new collection. */
function mayNeedComparer(name: string, files: readonly SourceFile[]): boolean {
  const valueGivenTo = (use: SyntaxNode): SyntaxNode | undefined => {
    const { parent, role } = memberAccessNaming(use) ?? use;
    if (role === 'left' && parent?.type === 'assignment_expression') return parent.field('right');
    return role === 'name' && parent ? initialValueOf(parent) : undefined;
  };
  const isPlain = (value: SyntaxNode): boolean =>
    value.type === 'null_literal' ||
    isDefaultLiteral(value) ||
    asCreation(value)?.arguments.length === 0 ||
    isBraces(value);
  const values = files.flatMap(({ root }) => identifiersNamed(root, name)).flatMap((use) => valueGivenTo(use) ?? []);
  return !values.map(unwrap).every(isPlain);
}

function canPutBack(removed: SyntaxNode, { typeNode }: Member, names: string): boolean {
  const declaration = removed.parent;

  if (!declaration || !isSameCode(declaredTypeNodeOf(declaration), typeNode) || removed.line !== removed.endLine)
    return false;
  const known = new Set(names.split(/\W+/));
  const isKnown = (name: SyntaxNode): boolean =>
    known.has(name.text) || memberAccessNaming(name)?.children[0]?.text === 'StringComparer';
  return [...removed.walk()].every((node) => node.type !== 'identifier' || isKnown(node));
}
