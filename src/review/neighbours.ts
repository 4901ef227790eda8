/** A rule that gets one comment mends the places beside it with the same click, so that no twin line stays behind. */
import type { Fix } from '../engine/analysis.js';
import { linesOf, type ReviewedFile } from './placement.js';

/** A suggestion shows the unchanged lines between two places too, so there must be few. */
const MAX_LINES_BETWEEN = 6;
const MAX_LINES = 30;

/**
 * `own` and the fixes next to it, in order. `all` are the file's, in order. The run ends before a fix that may not join,
 * since it would overlap that one's suggestion.
 */
export function runAround(
  own: Fix,
  all: readonly Fix[],
  mayJoin: (next: Fix, run: readonly Fix[]) => boolean,
): readonly Fix[] {
  let run: readonly Fix[] = [own];
  const index = all.findIndex(({ startLine }) => startLine === own.startLine);
  for (const step of [1, -1]) {
    for (let at = index + step, next = all[at]; next; at += step, next = all[at]) {
      const longer = step > 0 ? [...run, next] : [next, ...run];
      if (!isCompact(longer) || !mayJoin(next, longer)) break;
      run = longer;
    }
  }
  return run;
}

/** The fixes of a run as one. That is safe because any of a file's fixes are safe together. */
export function joined(run: readonly Fix[], { lines }: ReviewedFile): Fix {
  return run.reduce((upper, lower) => {
    const between = lines.slice(upper.endLine, lower.startLine - 1);
    return { ...upper, endLine: lower.endLine, text: [...linesOf(upper), ...between, ...linesOf(lower)].join('\n') };
  });
}

function isCompact(run: readonly Fix[]): boolean {
  const top = run[0]?.startLine ?? 0;
  return run.every(
    ({ startLine, endLine }, index) =>
      endLine - top < MAX_LINES && startLine - (run[index - 1]?.endLine ?? top) - 1 <= MAX_LINES_BETWEEN,
  );
}
