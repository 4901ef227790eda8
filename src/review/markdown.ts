import { codeSpan } from '../util/markdown.js';

/** A sentence that may quote the repository: as it is where all but its code spans are plain words, else as code. */
export function inert(text: string): string {
  const prose = text.replace(/(?<!`)(`+)(?!`).+?(?<!`)\1(?!`)/g, ' ').replaceAll('C#', 'C');
  const isPlainWords = /^[a-z\d ,.;:'()-]*$/i.test(prose) && !/www\.|gh-\d|:\w+:/i.test(prose);
  return isPlainWords ? text : codeSpan(text);
}

/** `filesUrl` is where the web shows the reviewed commit's files. */
export function linkToLine(filesUrl: string, path: string, line: number): string {
  const encoded = path.split('/').map(encodeURIComponent).join('/').replaceAll('(', '%28').replaceAll(')', '%29');
  return `[${codeSpan(`${path}:${line}`)}](${filesUrl}/${encoded}#L${line})`;
}

export function paragraphs(...parts: readonly (string | false | undefined)[]): string {
  return parts.filter(Boolean).join('\n\n');
}

/** A bulleted list of as many items as fit, which says how many do not. */
export function listWithin(maxBytes: number, items: readonly string[]): string {
  const rows: string[] = [];
  let bytes = 0;
  for (const item of items) {
    bytes += Buffer.byteLength(item) + '- \n'.length;
    if (bytes > maxBytes) return [...rows, `- and ${items.length - rows.length} more`].join('\n');
    rows.push(`- ${item}`);
  }
  return rows.join('\n');
}
