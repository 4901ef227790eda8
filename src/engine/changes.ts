import { applyEdits, replace, type TextEdit } from '../syntax/edits.js';
import type { ChangedRun, FileChange } from '../syntax/file-change.js';
import type { Lines } from '../syntax/lines.js';
import { SourceFile } from '../syntax/source-file.js';
import { firstIndex, overlapping, type Span } from '../syntax/spans.js';
import { lazy } from '../util/memoize.js';
import type { LineChange } from './analysis.js';
import type { Diagnostic } from './rule-runner.js';

export function editsThatUndo(lines: Lines, changes: readonly LineChange[]): TextEdit[] {
  return changes.map(({ line, added, removed }) => {
    const span = { start: lines.startOf(line), end: lines.startOf(line + added) };
    return replace(span, removed.map((old) => `${old}\n`).join(''));
  });
}

export function describeChange(after: SourceFile, changes: readonly LineChange[]): FileChange {
  const { lines, text } = after;
  const undo = editsThatUndo(lines, changes);
  let shift = 0;
  const runs = undo.map((edit): ChangedRun => {
    const start = edit.start + shift;
    shift += edit.text.length - (edit.end - edit.start);
    return { before: { start, end: start + edit.text.length }, after: { start: edit.start, end: edit.end } };
  });
  return { after, runs, before: lazy(() => new SourceFile(after.path, applyEdits(text, undo), { original: after })) };
}

/** All of the file but the method bodies that the change leaves alone. */
export function regionsNear({ after, runs }: FileChange): Span[] {
  const regions: Span[] = [];
  let start = 0;
  for (const body of after.bodies) {
    const run = runs[firstIndex(runs, (candidate) => candidate.after.end >= body.start)];
    if (run && run.after.start <= body.end) continue;
    regions.push({ start, end: body.start });
    start = body.end;
  }
  return [...regions, { start, end: after.text.length }];
}

/** Returns a test of whether a finding lies on these changed lines of its file. An empty span stands for a removal. */
export function causedBy(changed: readonly Span[]): (diagnostic: Diagnostic) => boolean {
  const added = changed.filter(({ start, end }) => end > start);
  const removals = changed.filter(({ start, end }) => end === start);
  return (diagnostic) => {
    const isBug = diagnostic.rule.kind === 'bug';
    const isWritten = ({ start, end }: Span): boolean =>
      overlapping(added, { start, end: Math.max(end, start + 1) }).length > 0;
    return diagnostic.causes.some((cause) => isWritten(cause) || (isBug && overlapping(removals, cause).length > 0));
  };
}
