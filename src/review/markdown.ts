/** Puts text from a repository into Markdown so that no mention, link or markup in it comes alive. */

function backticksAround(text: string, least: number): string {
  const longest = (text.match(/`+/g) ?? []).reduce((length, run) => Math.max(length, run.length), 0);
  return '`'.repeat(Math.max(least, longest + 1));
}

export function codeSpan(text: string): string {
  // A line break would let the next line start a block, and a direction mark would reorder what follows.
  const oneLine = text.replace(/[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}]/gu, '\uFFFD');
  const ticks = backticksAround(oneLine, 1);
  const padding = /^[` ]|[` ]$/.test(oneLine) ? ' ' : '';
  return ticks + padding + oneLine + padding + ticks;
}

export function codeBlock(language: string, lines: readonly string[]): string {
  const fence = backticksAround(lines.join('\n'), 3);
  return [fence + language, ...lines, fence].join('\n');
}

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

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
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
