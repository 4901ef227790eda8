import picocolors from 'picocolors';

export type Colors = ReturnType<typeof picocolors.createColors>;

/** Colour on a terminal, unless NO_COLOR is set; FORCE_COLOR asks for it in a pipe too. */
export function colorsFor(stream: { readonly isTTY?: boolean }): Colors {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  const isWanted = FORCE_COLOR ? FORCE_COLOR !== '0' : stream.isTTY === true && TERM !== 'dumb';
  return picocolors.createColors(isWanted && !NO_COLOR);
}

/**
 * Text from a repository, without the control characters that could drive a terminal or start a new line, and without
 * what a CI runner would take as a command: `::` after any indentation, and `##[` or `##vso[` anywhere.
 */
export function printable(text: string): string {
  return text
    .replace(/(?!\t)[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, '\ufffd')
    .replace(/^([\s\p{Cf}]*:\p{Cf}*):/u, '$1\\:')
    .replace(/(#\p{Cf}*#(?:vso)?\p{Cf}*)\[/gu, '$1\\[');
}
