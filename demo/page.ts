import { readFileSync } from 'node:fs';
import { Marked } from 'marked';
import type { DiffEntry } from '../test/stand-in/git.js';
import type { ReviewComment } from '../test/stand-in/pull-request.js';
import { blockRows, linesUnder, rowsOf, SIGNS, type DiffRow } from './diff-rows.js';
import type { Round, Story } from './story.js';

/** The review as one HTML page that needs no other file and runs no script. */
export function page({ title, files, first, accepted }: Story): string {
  const after = accepted ? checkRow('After accepting the suggestions', accepted.second) : '';
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${escaped(title)} · initlint demo</title>
<style>${readFileSync(new URL('page.css', import.meta.url), 'utf8')}</style>
<main>
<h1>${escaped(title)}</h1>
<p class="note">The initlint demo's rendering of the review that the App posted to a GitHub stand-in.</p>
${first.review === undefined ? '' : commentBox(first.review, [])}
${files
  .map((file) =>
    fileSection(
      file,
      first.comments.filter(({ path }) => path === file.filename),
    ),
  )
  .join('\n')}
<ul class="checks">${checkRow('As opened', first)}${after}</ul>
</main>
</html>
`;
}

function fileSection({ filename, patch }: DiffEntry, comments: readonly ReviewComment[]): string {
  const rows = rowsOf(patch);
  const withComments = rows.map((row) => {
    const here = comments.filter((comment) => comment.original_line === row.line);
    return rowElement(row) + here.map((comment) => commentBox(comment.body, linesUnder(comment, rows))).join('');
  });
  const body = withComments.join('\n') || '<p class="note">No lines to show.</p>';
  return `<section><h2>${escaped(filename)}</h2>\n${body}</section>`;
}

function rowElement({ kind, line, text }: DiffRow): string {
  return `<div class="row ${kind}" data-line="${line ?? ''}" data-sign="${SIGNS[kind]}"><span>${escaped(text)}</span></div>`;
}

function commentBox(markdown: string, replaced: readonly string[]): string {
  const marked = new Marked({
    renderer: {
      // Of raw HTML, comments use small print and a hidden marker. Anything else is shown as text.
      html: ({ text }) => (/^<\/?sub>$/.test(text) ? text : escaped(text.replace(/^<!-- initlint:.* -->\s*$/, ''))),
      // Links lead to the stand-in, which is gone when the page is read.
      link({ tokens }) {
        return `<span class="link">${this.parser.parseInline(tokens)}</span>`;
      },
      code: ({ lang, text }) => {
        const caption = lang === 'suggestion' ? '<figcaption>Suggested change</figcaption>' : '';
        return `<figure>${caption}${blockRows(lang, text, replaced).map(rowElement).join('')}</figure>`;
      },
    },
  });
  return `<article><header><b>initlint</b> <small>bot</small></header>${marked.parse(markdown, { async: false })}</article>`;
}

function checkRow(when: string, { conclusion, title }: Round): string {
  return `<li class="${escaped(conclusion)}"><b>${when}:</b> ${escaped(title)} <small>${escaped(conclusion)}</small></li>`;
}

function escaped(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}
