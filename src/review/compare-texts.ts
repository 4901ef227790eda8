import { diffArrays } from 'diff';
import type { LineChange } from '../engine/analysis.js';

/** The search takes time by the square of this, on the thread that answers webhooks. */
const MAX_EDITS = 2000;

interface NumberedLine {
  readonly text: string;
  readonly index: number;
}

/** The changes between two versions of a file, or undefined where they are too tangled to work out quickly. */
export function compareTexts(before: string, after: string): LineChange[] | undefined {
  const oldLines = before.split(/\r?\n/);
  const newLines = after.split(/\r?\n/);
  // A line that only one version has is surely changed. Leaving those out makes most large diffs small.
  const oldShared = alsoIn(newLines, oldLines);
  const newShared = alsoIn(oldLines, newLines);
  const textsOf = (lines: readonly NumberedLine[]): string[] => lines.map((line) => line.text);
  const parts = diffArrays(textsOf(oldShared), textsOf(newShared), { maxEditLength: MAX_EDITS });
  if (!parts) return undefined;

  const changes: LineChange[] = [];
  let [oldNext, newNext] = [0, 0];
  const keep = (oldIndex = oldLines.length, newIndex = newLines.length): void => {
    const change = { line: newNext + 1, added: newIndex - newNext, removed: oldLines.slice(oldNext, oldIndex) };
    if (change.added + change.removed.length > 0) changes.push(change);
    [oldNext, newNext] = [oldIndex + 1, newIndex + 1];
  };
  let [oldAt, newAt] = [0, 0];
  for (const { added, removed, count } of parts) {
    if (added) newAt += count;
    else if (removed) oldAt += count;
    else for (let left = count; left > 0; left--) keep(oldShared[oldAt++]?.index, newShared[newAt++]?.index);
  }
  keep(oldLines.length, newLines.length);
  return changes;
}

function alsoIn(other: readonly string[], lines: readonly string[]): NumberedLine[] {
  const known = new Set(other);
  return lines.map((text, index) => ({ text, index })).filter(({ text }) => known.has(text));
}
