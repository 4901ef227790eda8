import Parser from 'tree-sitter';
import CSharp from 'tree-sitter-c-sharp/bindings/node/index.js';
import type { FieldName } from './grammar.js';
import { nodeTypes, type SyntaxType } from './node-groups.js';
import type { Span } from './spans.js';
import { SyntaxNode } from './tree.js';

export type NativeNode = Parser.SyntaxNode;

/** A native tree of some code. */
export interface Parsed {
  readonly root: NativeNode;
  /** For each offset in the tree, the offset in the code. */
  readonly offsets: Int32Array;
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

const parser = new Parser();
parser.setLanguage(CSharp);

// Numbers cross the native boundary faster than strings do.
const kinds: (NodeKind | undefined)[] = [];
const roles: (FieldName | undefined)[] = [];

/** Undefined when parsing takes longer than `milliseconds`. */
export function parseNative(code: string, milliseconds: number): Parsed | undefined {
  const { text, offsets } = squeezed(code);
  parser.setTimeoutMicros(Math.max(1, Math.round(milliseconds * 1000)));
  // One buffer for all the text: a character split between two buffers does not parse.
  const tree = parser.parse(text, undefined, { bufferSize: text.length + 1 }) as Parser.Tree | null;
  if (!tree) parser.reset();
  return tree ? { root: tree.rootNode, offsets } : undefined;
}

/** Most of an outline is blanked text, which the parser would walk through a character at a time. */
function squeezed(code: string): { text: string; offsets: Int32Array } {
  const pieces: Span[] = [];
  let start = 0;
  for (const { 0: space, index } of code.matchAll(LONG_SPACE)) {
    pieces.push({ start, end: index + 1 });
    start = index + space.length;
  }
  pieces.push({ start, end: code.length });

  const text = pieces.map((piece) => code.slice(piece.start, piece.end)).join('');
  const offsets = new Int32Array(text.length + 1).fill(code.length, text.length);
  let next = 0;
  for (const piece of pieces) for (let offset = piece.start; offset < piece.end; offset++) offsets[next++] = offset;
  return { text, offsets };
}

/** Copies what is below a node of the parsed code into `target`, adding `shift` to every offset. It does not recurse. */
export function copyChildren({ offsets }: Parsed, native: NativeNode, target: SyntaxNode, shift: number): void {
  const cursor = native.walk();
  target.hasErrorInOutline = native.hasError;
  let parent = target;
  if (!cursor.gotoFirstChild()) return;
  for (;;) {
    const kind = kindAt(cursor);
    const start = (offsets[cursor.startIndex] ?? 0) + shift;
    // A keyword's or a sign's length is known, which saves a native call. One that the parser made up has none.
    const end =
      kind.length > 0 && !parent.hasErrorInOutline ? start + kind.length : (offsets[cursor.endIndex] ?? 0) + shift;
    const node = new SyntaxNode(target.file, kind.type, start, end, parent, kind.isNamed ? roleAt(cursor) : undefined);
    if (parent.hasErrorInOutline) node.hasErrorInOutline = cursor.currentNode.hasError;
    if (kind.type !== 'comment') parent.adopt(node, kind.isNamed);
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

function kindAt(cursor: Parser.TreeCursor): NodeKind {
  return (kinds[cursor.nodeTypeId] ??= describe(cursor.nodeType as SyntaxType, cursor.nodeIsNamed));
}

function describe(type: SyntaxType, isNamed: boolean): NodeKind {
  const length = isNamed || type.includes('"') ? 0 : type.length;
  return { type, isNamed: isNamed || type === 'this' || type === 'base', isLeaf: !isNamed || LEAVES.has(type), length };
}

function roleAt(cursor: Parser.TreeCursor): FieldName | undefined {
  const id = cursor.currentFieldId;
  return id ? (roles[id] ??= cursor.currentFieldName as FieldName) : undefined;
}
