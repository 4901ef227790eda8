import Parser from 'tree-sitter';
import CSharp from 'tree-sitter-c-sharp/bindings/node/index.js';
import { SyntaxNode } from './tree.js';

export type NativeNode = Parser.SyntaxNode;

interface NodeKind {
  readonly type: string;
  readonly isNamed: boolean;
  readonly isLeaf: boolean;
  /** 0 where it varies. */
  readonly length: number;
}

const LEAVES = new Set([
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
]);

const parser = new Parser();
parser.setLanguage(CSharp);

// Numbers cross the native boundary faster than strings do.
const kinds: (NodeKind | undefined)[] = [];
const roles: (string | undefined)[] = [];

let deadline = 0;
// One function for all parses: the binding never releases a callback.
const isPastDeadline = (): boolean => performance.now() > deadline;

/** Undefined when parsing takes longer than `milliseconds`. */
export function parseNative(code: string, milliseconds: number): Parser.Tree | undefined {
  deadline = performance.now() + milliseconds;
  // One buffer for all the text: a character split between two buffers does not parse.
  const options = { bufferSize: code.length + 1, progressCallback: isPastDeadline };
  const tree = parser.parse(code, undefined, options) as Parser.Tree | null;
  if (!tree) parser.reset();
  return tree ?? undefined;
}

/** Copies what is below `native` into `target`, adding `shift` to every offset. It does not recurse. */
export function copyChildren(native: NativeNode, target: SyntaxNode, shift: number): void {
  const cursor = native.walk();
  target.hasErrorInOutline = native.hasError;
  let parent = target;
  if (!cursor.gotoFirstChild()) return;
  for (;;) {
    const kind = kindAt(cursor);
    const start = cursor.startIndex + shift;
    // A keyword's or a sign's length is known, which saves a native call. One that the parser made up has none.
    const end = kind.length > 0 && !parent.hasErrorInOutline ? start + kind.length : cursor.endIndex + shift;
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
  return (kinds[cursor.nodeTypeId] ??= describe(cursor.nodeType, cursor.nodeIsNamed));
}

function describe(type: string, isNamed: boolean): NodeKind {
  const length = isNamed || type.includes('"') ? 0 : type.length;
  return { type, isNamed: isNamed || type === 'this' || type === 'base', isLeaf: !isNamed || LEAVES.has(type), length };
}

function roleAt(cursor: Parser.TreeCursor): string | undefined {
  const id = cursor.currentFieldId;
  return id ? (roles[id] ??= cursor.currentFieldName) : undefined;
}
