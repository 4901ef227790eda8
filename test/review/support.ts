import type { Finding, Fix } from '../../src/engine/analysis.js';
import { parsePatch } from '../../src/review/patch.js';
import { sourceFile } from '../../src/review/placement.js';

export function fileOf(text: string, patch = addedPatch(text)) {
  return sourceFile(Buffer.from(text), text.replace(/^\uFEFF/, ''), parsePatch(patch));
}

function addedPatch(text: string): string {
  const lines = text.split('\n');
  return `@@ -0,0 +1,${lines.length} @@\n${lines.map((line) => `+${line}`).join('\n')}`;
}

export function fixOf(startLine: number, endLine: number, text: string, path = 'A.cs'): Fix {
  return { kind: 'rewrite', path, startLine, endLine, text };
}

export function findingAt(line: number, fields: Partial<Finding> = {}): Finding {
  return {
    rule: 'some-rule',
    severity: 'suggestion',
    isBug: false,
    path: 'A.cs',
    line,
    endLine: line,
    message: `About ${line}.`,
    fix: fixOf(line, line, 'fixed'),
    evidence: [],
    fingerprint: `site ${line}`,
    ...fields,
  };
}
