import type { SyntaxType } from './node-groups.js';
import { copyChildren, type Parsed } from './parser.js';
import { blankOut, type Span } from './spans.js';
import { SyntaxNode } from './tree.js';

// The grammar reads `new List<(int A, int B)> { … }` as two comparisons, without an error. So the parser is shown a name
// in the tuple's place, and the tuple is parsed apart and put back.

// The grammar reads `new List<(int A, int B)> { … }` as two comparisons, without an error. So the parser is shown a name
// in the tuple's place, and the tuple is parsed apart and put back.
const TUPLE_ARGUMENT = /(\bnew\s+\w+(?:\s*\.\s*\w+)*\s*<\s*)(\([^;{}="]{1,2000}?\)(?:\s*\?)?)\s*>\s*\{/g;
const DECLARATION_PREFIX = 'class C { ';

export function findTupleArguments(code: string): Span[] {
  if (!/<\s*\(/.test(code)) return [];
  return [...code.matchAll(TUPLE_ARGUMENT)].map(({ index, 1: prefix = '', 2: tuple = '' }) => {
    const start = index + prefix.length;
    return { start, end: start + tuple.length };
  });
}

export function withNamesFor(code: string, tuples: readonly Span[]): string {
  return blankOut(code, tuples, '_');
}

/** Replaces the stand-in name at `offset`, below `unit`, with the tuple type that the file has there. */
export function restoreTuple(unit: SyntaxNode, offset: number, parse: (code: string) => Parsed | undefined): void {
  const { type, parent, file, start, end } = unit.nodeAt(offset);
  if (type !== 'identifier' || !parent || start !== offset) return;
  const field = parse(`${DECLARATION_PREFIX}${file.code.slice(start, end)} f; }`);
  const native = field?.root.descendantsOfType('variable_declaration')[0]?.childForFieldName('type');
  const tuple = new SyntaxNode(
    file,
    native && !field?.root.hasError ? (native.type as SyntaxType) : 'ERROR',
    start,
    end,
    parent,
    undefined,
  );
  if (field && native) copyChildren(field, native, tuple, start - DECLARATION_PREFIX.length);
  parent.replaceChild(tuple);
}
