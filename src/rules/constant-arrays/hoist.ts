import { codeOwnerOf } from '../../semantics/locals.js';
import { insert, replace, type TextEdit } from '../../syntax/edits.js';
import { reindented } from '../../syntax/indentation.js';
import { identifiersNamed } from '../../syntax/nodes.js';
import { contains } from '../../syntax/spans.js';
import type { SyntaxNode } from '../../syntax/tree.js';

const MAX_LINES_MOVED = 15;

/** Moves the array to a local just before the statement that holds `repeater`. */
export function hoist(array: SyntaxNode, repeater: SyntaxNode, stem: string): TextEdit[] | undefined {
  const { file } = array;
  const statement = [repeater, ...repeater.ancestors()].find(({ type }) => type.endsWith('_statement'));
  if (
    !statement ||
    !/^(block|global_statement)$/.test(statement.parent?.type ?? '') ||
    !file.lines.startsLine(statement.start)
  )
    return undefined;
  if (statement.type === 'local_function_statement' || array.line - statement.line > MAX_LINES_MOVED) return undefined;
  if (file.hasDirectiveIn({ start: statement.start, end: array.end })) return undefined;
  const cannotCapture = (node: SyntaxNode): boolean => contains(statement, node) && node.hasModifier('static');
  if ([...array.ancestors()].some(cannotCapture)) return undefined;

  const name = nameFor(array, stem);
  if (!name) return undefined;
  const indent = file.lines.indentAt(statement.start);
  const value = reindented(file, array, file.lines.indentAt(array.start), indent);
  return [insert(statement.start, `var ${name} = ${value};\n${indent}`), replace(array, name)];
}

/** Numbered by the array's place in its member, so that two suggestions never declare one name. */
function nameFor(array: SyntaxNode, stem: string): string | undefined {
  const owner = codeOwnerOf(array);
  const before = array.file.code.slice(owner.start, array.start);
  const earlier = before.match(/\bnew\b[^;(){}=]*\]\s*\{/g)?.length ?? 0;
  const name = earlier === 0 ? stem : `${stem}${earlier + 1}`;
  return identifiersNamed(owner, name).length === 0 ? name : undefined;
}
