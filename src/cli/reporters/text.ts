import type { Analysis, Finding, Fix } from '../../engine/analysis.js';
import type { Lines } from '../../syntax/lines.js';
import { sourceReader } from './sources.js';
import { colorsFor, printable, type Colors } from './terminal.js';

interface Row {
  readonly sign: ' ' | '-' | '+';
  readonly line?: number;
  readonly text: string;
}

const MAX_QUOTED_LINES = 6;
const MAX_LINE_LENGTH = 300;
const SEVERITY_COLORS = { error: 'red', warning: 'yellow', suggestion: 'cyan' } as const;

/** For people: the place, the reason, and the change as a diff. Findings that share a fix show it once. */
export function textReport({ findings }: Analysis): string {
  const colors = colorsFor(process.stdout);
  const sourceOf = sourceReader();
  const groups = new Map<unknown, Finding[]>();
  for (const finding of findings) {
    const key = finding.fix ? `${finding.fix.startLine} ${finding.fix.path}` : finding;
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key)?.push(finding);
  }
  return [...groups.values()]
    .map((group) => {
      const reasons = group.flatMap((finding) => reasonLines(finding, colors));
      const code = group.slice(0, 1).flatMap((finding) => codeLines(finding, (path) => sourceOf(path).lines, colors));
      return `${[...reasons, ...code].join('\n')}\n\n`;
    })
    .join('');
}

function reasonLines({ path, line, severity, rule, message, evidence }: Finding, colors: Colors): string[] {
  return [
    `${colors.bold(`${printable(path)}:${line}`)}  ${colors[SEVERITY_COLORS[severity]](severity)}  ${colors.dim(rule)}`,
    `  ${printable(message)}`,
    ...evidence.map((place) => colors.dim(printable(`  ${place.path}:${place.line}: ${place.label}`))),
  ];
}

function codeLines({ path, line, endLine, fix }: Finding, linesOf: (path: string) => Lines, colors: Colors): string[] {
  const show = (rows: readonly Row[]): string[] => rows.map((row) => rowText(row, colors));
  const quote = (): string[] => show(rowsOf(linesOf(path), line, Math.min(endLine, line + MAX_QUOTED_LINES - 1)));
  if (!fix) return quote();
  const diff = show(diffRows(fix, linesOf(fix.path)));
  const coversFinding = fix.path === path && fix.startLine <= endLine && line <= fix.endLine;
  return coversFinding ? diff : [...quote(), `  The ${fix.kind}, in ${printable(fix.path)}:`, ...diff];
}

function rowsOf(lines: Lines, first: number, last: number): Row[] {
  return Array.from({ length: last - first + 1 }, (_, index) => ({
    sign: ' ',
    line: first + index,
    text: lines.textOf(first + index),
  }));
}

/** Lines that the fix keeps at its start and end are shown as context. */
function diffRows(fix: Fix, lines: Lines): Row[] {
  const before = rowsOf(lines, fix.startLine, fix.endLine);
  const after = fix.text === '' ? [] : fix.text.split('\n');
  const shorter = Math.min(before.length, after.length);
  let head = 0;
  let tail = 0;
  while (head < shorter && before[head]?.text === after[head]) head++;
  while (head + tail < shorter && before.at(-1 - tail)?.text === after.at(-1 - tail)) tail++;
  return [
    ...before.slice(0, head),
    ...before.slice(head, before.length - tail).map((row): Row => ({ ...row, sign: '-' })),
    ...after.slice(head, after.length - tail).map((text): Row => ({ sign: '+', text })),
    ...before.slice(before.length - tail),
  ];
}

function rowText({ sign, line, text }: Row, colors: Colors): string {
  const shown = `${sign} ${printable(text.length > MAX_LINE_LENGTH ? `${text.slice(0, MAX_LINE_LENGTH)}…` : text)}`;
  const paint = { ' ': String, '-': colors.red, '+': colors.green }[sign];
  return `${colors.dim(String(line ?? '').padStart(6))} ${paint(shown)}`;
}
