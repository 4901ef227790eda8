import type { Analysis } from '../../engine/analysis.js';
import { counted } from '../../util/counted.js';
import type { CheckResult } from '../check-scope.js';
import { printable } from './terminal.js';

/** Wrong settings and skipped files, for standard error. */
export function notices({ problems, skipped }: Analysis, { withSkipped }: { withSkipped: boolean }): string {
  return [
    ...problems.map(({ path, line, message }) => `warning: ${path}:${line}: ${message}`),
    ...(withSkipped ? skipped : []).map(({ path, reason }) => `skipped ${path}: ${reason}`),
  ]
    .map((line) => `${printable(line)}\n`)
    .join('');
}

/** The last lines of the text report. */
export function summary({ findings, skipped, applied, fileCount }: CheckResult): string {
  const fixedFiles = new Set(applied.map(({ path }) => path)).size;
  const offer = (kind: string, flag: string): string[] => {
    const count = findings.filter(({ fix }) => fix?.kind === kind).length;
    return count > 0 ? [`${flag} mends ${count}.`] : [];
  };
  const sentences = [
    ...(applied.length > 0 ? [`Made ${counted(applied.length, 'change')} in ${counted(fixedFiles, 'file')}.`] : []),
    `${findings.length > 0 ? counted(findings.length, 'finding') : 'No findings'}${applied.length > 0 ? ' left' : ''} in ${counted(fileCount, 'file')}.`,
    ...(skipped.length > 0 ? [`${skipped.length} skipped.`] : []),
    ...offer('rewrite', '--fix'),
    ...offer('repair', '--repair'),
  ];
  return `${sentences.join(' ')}\n`;
}
