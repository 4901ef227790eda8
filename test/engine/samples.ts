import type { Files } from '../support/compiler.js';
import { review, type ReviewOptions } from '../support/review.js';

export const method = (...lines: string[]) =>
  ['class C', '{', '    void M()', '    {', ...lines, '    }', '}', ''].join('\n');
export const FLAGGED = 'var a = new A() { X = 1 };';
export const linesOf = (files: Files, options?: ReviewOptions) =>
  review(files, options).findings.map(({ line }) => line);
export const added = (line: number, removed: string[] = []) => ({ changes: { 'A.cs': [{ line, added: 1, removed }] } });
