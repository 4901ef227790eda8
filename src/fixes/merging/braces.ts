import { fitsOnLine, type Layout } from '../../style/layout.js';

/** One entry of an initializer that is being written. */
export interface Item {
  /** Comment lines above it; '' is a blank line. */
  readonly above: readonly string[];
  /** The comments at the end of its line. */
  readonly beside: string;
  /** Those comments start in one column with its neighbours'. */
  readonly isLinedUp?: boolean;
  /** A pair or an index, which reads best on a line of its own. */
  readonly isKeyed?: boolean;
  /** Its text, for a first line with this indentation. */
  render(indent: string): string;
}

export interface BraceStyle extends Layout {
  readonly hasTrailingComma: boolean;
}

/** `{ a, b }`, or undefined where a comment or a line break forbids it. */
export function onOneLine(items: readonly Item[]): string | undefined {
  if (items.some(({ above, beside }) => above.length > 0 || beside !== '')) return undefined;
  const text = `{ ${items.map((item) => item.render('')).join(', ')} }`;
  return text.includes('\n') ? undefined : text;
}

/** The items, one to a line, each line starting with a line break. */
export function itemLines(items: readonly Item[], indent: string, hasTrailingComma: boolean): string {
  const rows = items.map((item, index) => {
    const comma = index < items.length - 1 || hasTrailingComma ? ',' : '';
    const code = indent + item.render(indent) + comma;
    return { item, code, width: code.length - code.lastIndexOf('\n') - 1 };
  });
  const column = rows.reduce((most, { item, width }) => (item.beside ? Math.max(most, width) : most), 0);
  const lines = rows.flatMap(({ item: { above, beside, isLinedUp }, code, width }) => [
    ...above.map((comment) => comment && indent + comment.replaceAll('\n', `\n${indent}`)),
    code + (beside && `${' '.repeat(isLinedUp ? column - width : 0)} ${beside}`),
  ]);
  return lines.map((line) => `\n${line}`).join('');
}

/** Braces over several lines, to follow a header whose line has this indentation and ends with `comment`. */
export function onManyLines(items: readonly Item[], indent: string, style: BraceStyle, comment = ''): string {
  const beside = comment && ` ${comment}`;
  const opening = style.opensBraceOnNewLine ? `${beside}\n${indent}{` : ` {${beside}`;
  return `${opening}${itemLines(withoutLeadingBlank(items), indent + style.indentUnit, style.hasTrailingComma)}\n${indent}}`;
}

function withoutLeadingBlank([first, ...others]: readonly Item[]): Item[] {
  return first ? [{ ...first, above: first.above[0] === '' ? first.above.slice(1) : first.above }, ...others] : [];
}

/** `Name = { a, b }`, for consecutive steps that add to one member. The comments above the first go above the whole. */
export function nestedItem(name: string, elements: readonly Item[], style: BraceStyle): Item {
  const inner = elements.map((element, index) => (index === 0 ? { ...element, above: [] } : element));
  const render = (indent: string): string => {
    const hasSeveralKeys = inner.length > 1 && inner.some(({ isKeyed }) => isKeyed);
    const compact = hasSeveralKeys ? undefined : onOneLine(inner);
    const fits = compact !== undefined && fitsOnLine(style, `${indent}${name} = ${compact},`);
    return fits ? `${name} = ${compact}` : `${name} =${onManyLines(inner, indent, style)}`;
  };
  return { above: elements[0]?.above ?? [], beside: '', render };
}
