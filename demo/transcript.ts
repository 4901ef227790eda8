import { marked, type MarkedToken, type Token } from 'marked';
import { printable, type Colors } from '../src/cli/reporters/terminal.js';
import { counted } from '../src/util/counted.js';
import { blockRows, linesUnder, rowsOf, SIGNS } from './diff-rows.js';
import type { Round, Story } from './story.js';

/** The story for a terminal. */
export function transcript({ title, files, first, accepted }: Story, colors: Colors): string {
  const heading = (text: string): string => colors.bold(colors.underline(printable(text)));
  const diffLine = (line: string): string => {
    const paint = { '+': colors.green, '-': colors.red }[line.charAt(0)] ?? String;
    return `    ${paint(printable(line.replace(/\r$/, '')))}`;
  };

  const inline = (tokens: readonly Token[] = []): string =>
    (tokens as MarkedToken[])
      .map((token) => {
        if (token.type === 'html') return '';
        if (token.type === 'codespan') return colors.cyan(`\`${printable(token.text)}\``);
        if (token.type === 'strong') return colors.bold(inline(token.tokens));
        return 'tokens' in token && token.tokens ? inline(token.tokens) : printable(token.raw);
      })
      .join('');

  const blocks = (tokens: readonly Token[], replaced: readonly string[] = []): string[] =>
    (tokens as MarkedToken[]).flatMap((token) => {
      if (token.type === 'list') return token.items.flatMap((item) => blocks(item.tokens));
      if (token.type === 'code')
        return blockRows(token.lang, token.text, replaced).map(({ kind, text }) => diffLine(SIGNS[kind] + text));
      return 'tokens' in token ? `  ${inline(token.tokens)}` : [];
    });

  const round = (
    { review, comments, conclusion, title: checkTitle, summary }: Round,
    withFiles: boolean,
  ): string[][] => [
    review === undefined ? ['  No review, and no new comment.'] : blocks(marked.lexer(review)),
    ...comments.map((comment) => {
      const patch = withFiles ? files.find(({ filename }) => filename === comment.path)?.patch : undefined;
      const place = colors.bold(printable(`${comment.path}:${comment.original_line}`));
      return [`  ${place}`, ...blocks(marked.lexer(comment.body), linesUnder(comment, rowsOf(patch)))];
    }),
    [`  Check: ${colors.bold(conclusion)}. ${printable(checkTitle)}`, ...(review ? [] : blocks(marked.lexer(summary)))],
  ];

  const paragraphs = [
    [heading(`1. A pull request is opened: ${title}`)],
    [`  It changes ${counted(files.length, 'C# file')}. The GitHub stand-in sends the App a signed webhook.`],
    [heading('2. The App reviews it')],
    ...round(first, true),
    ...(accepted
      ? [
          [heading(`3. The author commits ${counted(accepted.count, 'suggestion')}`)],
          accepted.patch
            .split('\n')
            .filter((line) => !/^(diff --git|index) /.test(line))
            .map(diffLine),
          [heading('4. The App reviews the new commit')],
          ...round(accepted.second, false),
        ]
      : [['  There is no suggestion to accept.']]),
  ];
  return `${paragraphs.map((lines) => lines.join('\n')).join('\n\n')}\n`;
}
