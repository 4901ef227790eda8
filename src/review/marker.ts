/** The hidden last line of a comment or review, which is all that initlint remembers between runs. */
import { createHash } from 'node:crypto';
import type { Finding } from '../engine/analysis.js';

/** A finding's identity. It has no line numbers, and its file is kept apart so that a rename can be followed. */
export interface Mark {
  readonly rule: string;
  readonly site: string;
  readonly file: string;
}

export interface Marker {
  readonly marks: readonly Mark[];
  /** On a review: the head, base and settings that it was written for. */
  readonly revision?: string;
}

// Only the last line counts, because quoted code above it may imitate a marker.
const MARKER = /(?:^|\n)<!-- initlint:v1(?: @([\da-f]+))?((?: [\w-]+:[\da-f]+:[\da-f]+)*) -->\s*$/;

export function digest(text: string): string {
  return createHash('sha256').update(text).digest('hex').slice(0, 16);
}

export function markOf(finding: Finding): Mark {
  return { rule: finding.rule, site: digest(finding.fingerprint), file: digest(finding.path) };
}

export function withMarker(text: string, { marks, revision }: Marker): string {
  const fields = marks.map(({ rule, site, file }) => ` ${rule}:${site}:${file}`).join('');
  return `${text}\n\n<!-- initlint:v1${revision ? ` @${revision}` : ''}${fields} -->`;
}

export function readMarker(body: string): Marker | undefined {
  const match = MARKER.exec(body);
  if (!match) return undefined;
  const marks = (match[2]?.match(/\S+/g) ?? []).map((field) => {
    const [rule = '', site = '', file = ''] = field.split(':');
    return { rule, site, file };
  });
  return { marks, revision: match[1] };
}
