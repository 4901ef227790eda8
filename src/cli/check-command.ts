import { join } from 'node:path';
import { mayFail } from '../engine/analysis.js';
import { tuneForShortRun } from '../runners/work-tree/short-run.js';
import { checkScope, ruleIds, type CheckFlags, type CheckResult } from './check-scope.js';
import { progressLine } from './progress.js';
import { REPORTERS, type Format } from './reporters/index.js';
import { notices, summary } from './reporters/notices.js';
import { relativePath, scopesOf } from './scopes.js';

/** Runs `initlint check` and returns its exit code. */
export async function checkCommand(paths: readonly string[], flags: CheckFlags & { format: Format }): Promise<number> {
  tuneForShortRun();
  const known = flags.rule && (await ruleIds());
  const unknown = flags.rule?.find((id) => !known?.includes(id));
  if (unknown !== undefined) throw new Error(`there is no rule "${unknown}"; "initlint explain" lists them`);

  const results: CheckResult[] = [];
  const progress = progressLine(process.stderr);
  try {
    for (const scope of scopesOf(paths.length > 0 ? paths : ['.'])) {
      results.push(seenFromHere(scope.root, await checkScope(scope, flags, { onProgress: progress.update })));
    }
  } finally {
    progress.clear();
  }

  const result: CheckResult = {
    findings: results.flatMap(({ findings }) => findings),
    skipped: results.flatMap(({ skipped }) => skipped),
    problems: results.flatMap(({ problems }) => problems),
    applied: results.flatMap(({ applied }) => applied),
    fileCount: results.reduce((sum, { fileCount }) => sum + fileCount, 0),
  };
  const report = await REPORTERS[flags.format]();
  process.stdout.write(report(result));
  process.stderr.write(notices(result, { withSkipped: flags.format !== 'json' }));
  if (flags.format === 'text') process.stdout.write(summary(result));
  return result.findings.some(mayFail) ? 1 : 0;
}

/** Makes every path relative to the current folder. */
function seenFromHere(root: string, result: CheckResult): CheckResult {
  const moved = <Item extends { readonly path: string }>(item: Item): Item => ({
    ...item,
    path: relativePath(process.cwd(), join(root, item.path)) || '.',
  });
  return {
    findings: result.findings.map((finding) => ({
      ...moved(finding),
      fix: finding.fix && moved(finding.fix),
      evidence: finding.evidence.map(moved),
    })),
    skipped: result.skipped.map(moved),
    problems: result.problems.map(moved),
    applied: result.applied.map(moved),
    fileCount: result.fileCount,
  };
}
