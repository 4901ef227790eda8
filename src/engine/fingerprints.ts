import type * as Crypto from 'node:crypto';
import { createRequire } from 'node:module';
import { declaredName } from '../syntax/names.js';
import { MEMBER_DECLARATIONS, TYPE_DECLARATIONS } from '../syntax/node-groups.js';
import { lazy } from '../util/memoize.js';
import type { Diagnostic } from './rule-runner.js';

/** Enough code to tell neighbours apart, and little enough that an edit deep inside a long initializer changes nothing. */
const CHARACTERS_BEFORE = 60;
const CHARACTERS_INSIDE = 120;

// A check that finds nothing need not load it.
const crypto = lazy(() => createRequire(import.meta.url)('node:crypto') as typeof Crypto);

/** Posted comments store these, so what goes into one must not change. The diagnostics are in file order. */
export function withFingerprints(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const seen = new Map<string, number>();
  return diagnostics.map((diagnostic) => {
    const identity = identityOf(diagnostic);
    const occurrence = seen.get(identity) ?? 0;
    seen.set(identity, occurrence + 1);
    const fingerprint = crypto().createHash('sha256').update(`${identity}\n${occurrence}`).digest('hex').slice(0, 16);
    return { ...diagnostic, fingerprint };
  });
}

function identityOf({ rule, node, fullSpan: span }: Diagnostic): string {
  const { code, lines } = node.file;
  const owners = [...node.ancestors()].filter(
    ({ type }) => MEMBER_DECLARATIONS.has(type) || TYPE_DECLARATIONS.has(type),
  );
  const dense = (start: number, end: number): string => code.slice(start, end).replace(/\s+/g, '');
  const lineStart = Math.max(lines.startOf(lines.lineAt(span.start)), span.start - 10 * CHARACTERS_BEFORE);
  const inside = dense(span.start, Math.min(span.end, span.start + 20 * CHARACTERS_INSIDE));
  const before = dense(lineStart, span.start).slice(-CHARACTERS_BEFORE);
  // Only the member's name: renaming a file usually renames its type too.
  return [rule.id, owners[0] && declaredName(owners[0]), before, inside.slice(0, CHARACTERS_INSIDE)].join('\n');
}
