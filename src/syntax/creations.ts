import { argumentsOf, asAssignment, isBraces, isInitializerEntry, isSpread, type Argument } from './expressions.js';
import { nameOf } from './names.js';
import type { SyntaxType } from './node-groups.js';
import { isInBrokenCode } from './problems.js';
import type { SourceFile } from './source-file.js';
import { firstIndex, type Span } from './spans.js';
import type { SyntaxNode } from './tree.js';

/**
 * - `object`: `new T(…) { … }`
 * - `target-typed`: `new(…) { … }`
 * - `array`: `new T[…] { … }`
 * - `implicit-array`: `new[] { … }`
 * - `bare`: `{ … }` as the value of a declaration or of an assignment
 * - `brackets`: `[a, b]`
 */
export type CreationKind = 'object' | 'target-typed' | 'array' | 'implicit-array' | 'bare' | 'brackets';

/** An expression that makes an object or an array. Rules look at one creation at a time. */
export interface Creation {
  readonly kind: CreationKind;
  readonly node: SyntaxNode;
  /** For an array, the whole array type with its sizes. */
  readonly typeNode: SyntaxNode | undefined;
  readonly argumentList: SyntaxNode | undefined;
  readonly arguments: readonly Argument[];
  /** The braces. */
  readonly initializer: SyntaxNode | undefined;
}

/** `Name = value`, or `Name = { … }`, whose value is then an `initializer_expression`. */
export interface MemberEntry {
  readonly kind: 'member';
  readonly node: SyntaxNode;
  readonly name: string;
  readonly value: SyntaxNode;
}

/** `[key] = value`, or `[key] = { … }`. */
export interface IndexEntry {
  readonly kind: 'index';
  readonly node: SyntaxNode;
  readonly keys: readonly Argument[];
  readonly value: SyntaxNode;
}

/** `value`, or `{ a, b }`: one call of `Add`. */
export interface ElementEntry {
  readonly kind: 'element';
  readonly node: SyntaxNode;
  readonly values: readonly SyntaxNode[];
}

export type Entry = MemberEntry | IndexEntry | ElementEntry;

const KINDS: Readonly<Partial<Record<SyntaxType, CreationKind>>> = {
  object_creation_expression: 'object',
  implicit_object_creation_expression: 'target-typed',
  array_creation_expression: 'array',
  implicit_array_creation_expression: 'implicit-array',
  collection_expression: 'brackets',
};

export function asCreation(node: SyntaxNode | undefined): Creation | undefined {
  const kind = node && (KINDS[node.type] ?? (isBareBraces(node) ? 'bare' : undefined));
  if (!node || !kind) return undefined;
  const argumentList = node.childOfType('argument_list');
  const initializer = kind === 'bare' ? node : node.childOfType('initializer_expression');
  return { kind, node, typeNode: node.field('type'), argumentList, arguments: argumentsOf(argumentList), initializer };
}

export function createsObject(creation: Creation): boolean {
  return creation.kind === 'object' || creation.kind === 'target-typed';
}

function isBareBraces(node: SyntaxNode): boolean {
  const { parent } = node;
  if (!isBraces(node) || !parent) return false;
  if (parent.type === 'assignment_expression') return !isInitializerEntry(parent);
  return parent.type === 'variable_declarator' || parent.type === 'property_declaration';
}

/** The entries of an object or collection initializer, nested or not. An array's elements are just its children. */
export function entriesOf(braces: SyntaxNode | undefined): Entry[] {
  return braces?.children.map(asEntry) ?? [];
}

export function asEntry(node: SyntaxNode): Entry {
  const assignment = asAssignment(node);
  if (assignment?.left.type === 'identifier') {
    return { kind: 'member', node, name: nameOf(assignment.left), value: assignment.right };
  }
  if (assignment?.left.type === 'element_binding_expression') {
    return { kind: 'index', node, keys: argumentsOf(assignment.left), value: assignment.right };
  }
  return { kind: 'element', node, values: isBraces(node) ? node.children : [node] };
}

/** The `[…]` that belongs to the array being created: in `new int[2][]`, the first. */
export function outerRankOf(arrayType: SyntaxNode): SyntaxNode | undefined {
  let node = arrayType;
  for (let inner = node.field('type'); inner?.type === 'array_type'; inner = inner.field('type')) node = inner;
  return node.field('rank');
}

/** The creations at the file's sites in these sorted ranges that parse, outer ones first. */
export function creationsIn(file: SourceFile, ranges: readonly Span[]): Creation[] {
  const indexOf = (offset: number): number => firstIndex(file.sites, (site) => site >= offset);
  return ranges
    .flatMap(({ start, end }) => file.sites.slice(indexOf(start), indexOf(end)))
    .flatMap((site) => {
      const creation = asCreation(file.root.nodeAt(site));
      return creation?.node.start === site && !isInBrokenCode(creation.node) ? [creation] : [];
    });
}

/** The creations that a node is, or is part of, inner ones first. */
export function creationsAround(node: SyntaxNode): Creation[] {
  return [node, ...node.ancestors()].flatMap((each) => asCreation(each) ?? []);
}

/** Whether an array's written size, if it has one, is a plain number that equals its count of elements. */
export function hasMatchingSize({ typeNode, initializer }: Creation): boolean {
  const [size, another] = (typeNode && outerRankOf(typeNode)?.children) ?? [];
  return (
    !size ||
    (!another && size.text === String(initializer?.children.length) && !initializer?.file.variesIn(initializer))
  );
}

/** The creation whose own braces hold this entry. Undefined for an entry of nested braces. */
export function creationHolding(entry: SyntaxNode): Creation | undefined {
  const creation = asCreation(entry.parent?.parent);
  return creation?.initializer === entry.parent ? creation : undefined;
}

/** A one-dimensional array creation with braces. */
export function asVector(node: SyntaxNode | undefined): (Creation & { readonly initializer: SyntaxNode }) | undefined {
  const creation = asCreation(node);
  const initializer = creation && !createsObject(creation) ? creation.initializer : undefined;
  if (!creation || !initializer || initializer.children.some(isBraces)) return undefined;
  return creation.kind === 'implicit-array' && creation.node.token(',') ? undefined : { ...creation, initializer };
}

/** The values that a creation lists in its braces or brackets. Undefined where it spreads a sequence. */
export function listedValuesOf({ kind, node, initializer }: Creation): readonly SyntaxNode[] | undefined {
  if (kind !== 'brackets') return initializer?.children;
  if (node.children.some(isSpread)) return undefined;
  return node.children.flatMap((element) => element.children[0]?.children ?? []);
}

/** The values in an array's braces, through every dimension. */
export function arrayElementsOf(braces: SyntaxNode | undefined): SyntaxNode[] {
  return braces?.children.flatMap((child) => (isBraces(child) ? arrayElementsOf(child) : [child])) ?? [];
}

/** Whether braces set or add anything at any depth. For `{ A = { } }`, not even a getter is called. */
export function hasLeaves(braces: SyntaxNode): boolean {
  return entriesOf(braces).some(
    (entry) =>
      braces.file.isCompiledWith(entry.node, braces) &&
      (entry.kind === 'element' || !isBraces(entry.value) || hasLeaves(entry.value)),
  );
}

/** Whether an entry is compiled whenever the other is, or the other way round, so that some build has both. */
export function areCompiledTogether(a: SyntaxNode, b: SyntaxNode): boolean {
  return a.file.isCompiledWith(a, b) || a.file.isCompiledWith(b, a);
}
