import { lazy } from '../util/memoize.js';
import { lex } from './lexer.js';
import { findPlaces, maySpellPlace } from './place-scan.js';
import { findSites, maySpellSite } from './sites.js';
import { blankOut } from './spans.js';

/** A file's text, and what is known of it without parsing. Each part is worked out once, when first asked for. */
export class LexedText {
  readonly spans = lazy(() => lex(this.text));
  /** The same offsets, with spaces for comments and directives. */
  readonly code = lazy(() => blankOut(blankOut(this.text, this.spans().comments), this.spans().directives));
  /** Where the creations that rules look at start. A file with none need not be parsed. */
  readonly sites = lazy(() => (maySpellSite(this.text) ? findSites(this.code(), this.spans().literals) : []));
  /** Likewise for the other code that bug rules look at. */
  readonly places = lazy(() => (maySpellPlace(this.text) ? findPlaces(this.code(), this.withoutStrings()) : []));

  constructor(readonly text: string) {}

  /** `code`, with quotation marks in place of all that its strings hold. */
  withoutStrings(): string {
    return blankOut(this.code(), this.spans().literals, '"');
  }
}

/**
 * Text for a pattern to search, in which no comment, directive or string can pass for code. They shrink to a space or
 * `""`, which makes a scan of every file faster, so offsets do not stay.
 */
export function codeOnly(text: string): string {
  const { comments, directives, literals } = lex(text);
  const hidden = comments.concat(directives, literals).sort((a, b) => a.start - b.start);
  let code = '';
  let copied = 0;
  let nextLiteral = 0;
  for (const span of hidden) {
    const isLiteral = span === literals[nextLiteral];
    if (isLiteral) nextLiteral++;
    code += text.slice(copied, span.start) + (isLiteral ? '""' : ' ');
    copied = span.end;
  }
  return code + text.slice(copied);
}
