import { initialValueOf } from './declarations.js';
import { asMethodCall } from './expressions.js';
import { NEW_EXPRESSIONS } from './node-groups.js';
import type { PlaceKind } from './place-scan.js';
import { isInBrokenCode } from './problems.js';
import type { SourceFile } from './source-file.js';
import { firstIndex, type Span } from './spans.js';
import type { SyntaxNode } from './tree.js';

export interface CodePlace {
  readonly kind: PlaceKind;
  /** The declarator or property of a static, the creation, or the call. */
  readonly node: SyntaxNode;
}

/** From the node at a mark to the place, where the tree confirms it. */
const CONFIRM: Readonly<Record<PlaceKind, (marked: SyntaxNode) => SyntaxNode | undefined>> = {
  'static-value': (marked) => initialValueOf(marked) && marked,
  allocation: (marked) => (NEW_EXPRESSIONS.has(marked.type) ? marked : undefined),
  repetition: (marked) => {
    const name = marked.parent?.type === 'generic_name' ? marked.parent : marked;
    return asMethodCall(name.parent?.parent)?.node;
  },
  brackets: (marked) => (marked.type === 'collection_expression' ? marked : undefined),
};

/** The file's places in these sorted ranges that parse. */
export function placesIn(file: SourceFile, ranges: readonly Span[]): CodePlace[] {
  const indexOf = (from: number): number => firstIndex(file.places, ({ offset }) => offset >= from);
  return ranges
    .flatMap(({ start, end }) => file.places.slice(indexOf(start), indexOf(end)))
    .flatMap(({ kind, offset }) => {
      const node = CONFIRM[kind](file.root.nodeAt(offset));
      return node && !isInBrokenCode(node) ? [{ kind, node }] : [];
    });
}
