import { argumentsOf, asAssignment, isInBrokenCode, isInitializerEntry, nameOf, type Argument } from './nodes.js';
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

const KINDS: Readonly<Record<string, CreationKind | undefined>> = {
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

export function isBraces(node: SyntaxNode | undefined): boolean {
  return node?.type === 'initializer_expression';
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

/** Whether an array's written size, if it has one, is a plain number that equals its count of elements. */
export function hasMatchingSize({ typeNode, initializer }: Creation): boolean {
  const [size, another] = (typeNode && outerRankOf(typeNode)?.children) ?? [];
  return (
    !size ||
    (!another && size.text === String(initializer?.children.length) && !initializer?.file.variesIn(initializer))
  );
}
