import { applyEdits, inOrder, insert, remove, type TextEdit } from './edits.js';
import type { FieldName } from './grammar.js';
import { nodeTypes, type SyntaxType } from './node-groups.js';
import { spanAt, type Span } from './spans.js';
import { withPlainWords } from './stand-ins.js';
import { loadTreeSitter, type RawCursor, type RawNode } from './tree-sitter.js';
import { SyntaxNode } from './tree.js';

/** tree-sitter's own tree of some code. It lasts until the next parse. */
export interface Parsed {
  readonly root: RawNode;
  /** For each offset in the tree, the offset in the code. */
  readonly offsets: Int32Array;
  /** The parts of the tree that are hints, and not in the code. */
  readonly inserted: readonly Span[];
}

interface NodeKind {
  readonly type: SyntaxType;
  readonly isNamed: boolean;
  readonly isLeaf: boolean;
  /** 0 where it varies. */
  readonly length: number;
}

const LEAVES = nodeTypes(
  'identifier',
  'modifier',
  'predefined_type',
  'implicit_type',
  'boolean_literal',
  'null_literal',
  'integer_literal',
  'real_literal',
  'character_literal',
  'string_literal',
  'verbatim_string_literal',
  'raw_string_literal',
);

const LONG_SPACE = /[ \t\r\n]{6,}/g;

const treeSitter = await loadTreeSitter(process.env.INITLINT_PARSER);

// Numbers come out of tree-sitter faster than strings do.
const kinds: (NodeKind | undefined)[] = [];
const roles: (FieldName | undefined)[] = [];

/** Undefined when parsing takes longer than `milliseconds`. */
export function parseRaw(code: string, hints: readonly TextEdit[], milliseconds: number): Parsed | undefined {
  const { text, offsets, inserted } = asShown(withPlainWords(code), hints);
  const root = treeSitter.parse(text, milliseconds);
  return root && { root, offsets, inserted };
}

/** With the hints, and without long runs of spaces: most of an outline is blank, and the parser would walk through it. */
function asShown(code: string, hints: readonly TextEdit[]): { text: string } & Omit<Parsed, 'root'> {
  const spaces = [...code.matchAll(LONG_SPACE)].map(({ 0: space, index }) =>
    remove({ start: index + 1, end: index + space.length }),
  );
  const edits = inOrder([...spaces, ...hints]);
  const text = applyEdits(code, edits);
  const offsets = new Int32Array(text.length + 1);
  const inserted: Span[] = [];
  let next = 0;
  let offset = 0;
  for (const edit of [...edits, insert(code.length + 1, '')]) {
    while (offset < edit.start) offsets[next++] = offset++;
    if (edit.text !== '') {
      inserted.push({ start: next, end: next + edit.text.length });
      offsets.fill(offset, next, (next += edit.text.length));
    }
    offset = edit.end;
  }
  return { text, offsets, inserted };
}

/** Copies what is below a node of the parsed code into `target`, adding `shift` to every offset. It does not recurse. */
export function copyChildren(parsed: Parsed, raw: RawNode, target: SyntaxNode, shift: number): void {
  const cursor = raw.walk();
  target.hasErrorInOutline = raw.hasError;
  copyBelow(cursor, parsed, target, shift);
  cursor.delete?.();
}

function copyBelow(cursor: RawCursor, { offsets, inserted }: Parsed, target: SyntaxNode, shift: number): void {
  let parent = target;
  if (!cursor.gotoFirstChild()) return;
  for (;;) {
    const kind = kindAt(cursor);
    const start = (offsets[cursor.startIndex] ?? 0) + shift;
    // A keyword's or a sign's length is known, which saves a call. One that the parser made up has none.
    const end =
      kind.length > 0 && !parent.hasErrorInOutline ? start + kind.length : (offsets[cursor.endIndex] ?? 0) + shift;
    const isInserted = inserted.length > 0 && !!spanAt(inserted, cursor.startIndex);
    const type = typeMeant(
      kind.type,
      target.file.code[start],
      inserted.length > 0 && !!spanAt(inserted, cursor.endIndex - 1),
    );
    const node = new SyntaxNode(target.file, type, start, end, parent, kind.isNamed ? roleAt(cursor) : undefined);
    if (parent.hasErrorInOutline) node.hasErrorInOutline = cursor.currentNode.hasError;
    if (type !== 'comment' && !isInserted) parent.adopt(node, kind.isNamed);
    if (!kind.isLeaf && cursor.gotoFirstChild()) {
      parent = node;
      continue;
    }
    while (!cursor.gotoNextSibling()) {
      if (parent === target || !parent.parent) return;
      cursor.gotoParent();
      parent = parent.parent;
    }
  }
}

/** The type of a node that was parsed from a stand-in. The `._` after an assigned call leaves a mere wrapper. */
function typeMeant(type: SyntaxType, firstCharacter: string | undefined, endsInHint: boolean): SyntaxType {
  if (type === 'verbatim_string_literal' && firstCharacter === '$') return 'interpolated_string_expression';
  return type === 'member_access_expression' && endsInHint ? 'parenthesized_expression' : type;
}

function kindAt(cursor: RawCursor): NodeKind {
  return (kinds[cursor.nodeTypeId] ??= describe(cursor.nodeType as SyntaxType, cursor.nodeIsNamed));
}

function describe(type: SyntaxType, isNamed: boolean): NodeKind {
  const length = isNamed || type.includes('"') ? 0 : type.length;
  return { type, isNamed: isNamed || type === 'this' || type === 'base', isLeaf: !isNamed || LEAVES.has(type), length };
}

function roleAt(cursor: RawCursor): FieldName | undefined {
  const id = cursor.currentFieldId;
  return id ? (roles[id] ??= cursor.currentFieldName as FieldName) : undefined;
}
