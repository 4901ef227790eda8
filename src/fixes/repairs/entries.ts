import { remove, replace, type TextEdit } from '../../syntax/edits.js';
import { OBJECT_CREATIONS } from '../../syntax/node-groups.js';
import { between, firstIndex } from '../../syntax/spans.js';
import type { SyntaxNode } from '../../syntax/tree.js';

/** Removes an entry from its braces, with its comma. Undefined where a comment or directive would go with it. */
export function removeEntry(entry: SyntaxNode): TextEdit[] | undefined {
  const { file, parent: braces } = entry;
  if (!braces || file.hasCommentOrDirectiveIn(entry)) return undefined;
  const index = firstIndex(braces.children, ({ start }) => start >= entry.start);
  const [previous, next] = [braces.children[index - 1], braces.children[index + 1]];
  const following = braces.tokens[firstIndex(braces.tokens, ({ start }) => start >= entry.end)];
  const end = following?.type === ',' ? following.end : entry.end;

  if (!previous && !next && !file.hasCommentOrDirectiveIn(braces)) return [withoutEntries(braces)];
  const [backwards, forwards] = [
    previous && { start: previous.end, end: entry.end },
    next && { start: entry.start, end: next.start },
  ];
  // Where both give the same text, backwards lets neighbours be removed together.
  const isEven = previous && next && file.slice(between(previous, entry)) === file.slice(between(entry, next));
  const span = isEven ? backwards : (forwards ?? backwards);
  const { lines } = file;
  const rest = file.slice({ start: end, end: lines.endOf(entry.endLine) });
  const isCommented =
    lines.startsLine(entry.start) && file.hasCommentOrDirectiveIn({ start: end, end: end + rest.length });
  if (span && !isCommented && !file.hasCommentOrDirectiveIn(span)) return [remove(span)];
  // A comment beside the entry stays where it is.
  if (file.hasCommentOrDirectiveIn({ start: entry.start, end })) return undefined;
  if (lines.startsLine(entry.start) && rest.trim() === '')
    return [remove({ start: lines.endOf(entry.line - 1), end: end + rest.length })];
  return [remove({ start: entry.start, end: end + rest.length - rest.trimStart().length })];
}

/** `new T { }` becomes `new T()`. */
function withoutEntries(braces: SyntaxNode): TextEdit {
  const header = braces.parent && OBJECT_CREATIONS.has(braces.parent.type) && braces.parent.children.at(-2);
  if (!header || braces.file.hasCommentOrDirectiveIn({ start: header.end, end: braces.start }))
    return replace(braces, '{ }');
  return replace({ start: header.end, end: braces.end }, header.type === 'argument_list' ? '' : '()');
}
