// Puts text from a repository into Markdown so that no mention, link or markup in it comes alive.

const MAX_QUOTED = 60;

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

/** A piece of a user's file, for a message: a code span with white space collapsed, shortened when it is long. */
export function quote(text: string): string {
  const characters = [...(text.replace(/[\s\p{Cc}]+/gu, ' ').trim() || '""')];
  const shown = characters.length > MAX_QUOTED ? [...characters.slice(0, MAX_QUOTED - 1), '…'] : characters;
  return codeSpan(shown.join(''));
}
