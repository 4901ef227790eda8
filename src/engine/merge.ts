import type { Analysis, Finding, Fix } from './analysis.js';

/** Joins the results for single files, in an order that does not depend on which came first. */
export function mergeAnalyses(analyses: readonly Analysis[]): Analysis {
  const findings = analyses
    .flatMap((analysis) => analysis.findings)
    .sort((a, b) => byPlace(a, b) || Number(b.isBug) - Number(a.isBug));
  const problems = new Map(
    analyses.flatMap((analysis) => analysis.problems).map((problem) => [JSON.stringify(problem), problem]),
  );
  return {
    findings: withoutClashingFixes(findings),
    skipped: analyses.flatMap((analysis) => analysis.skipped).sort(byPlace),
    problems: [...problems.values()].sort(byPlace),
  };
}

function byPlace(a: { path: string; line?: number }, b: { path: string; line?: number }): number {
  return a.path === b.path ? (a.line ?? 0) - (b.line ?? 0) : a.path < b.path ? -1 : 1;
}

/** A repair in another file can meet that file's own fixes. Repairs win; a bug stands without its fix, a rewrite waits. */
function withoutClashingFixes(findings: readonly Finding[]): Finding[] {
  const owners = new Map<string, Fix>();
  const losers = new Set<Finding>();
  for (const finding of findings.toSorted((a, b) => Number(b.isBug) - Number(a.isBug))) {
    const { fix } = finding;
    if (!fix) continue;
    const first = owners.get(`${fix.startLine} ${fix.path}`);
    if (first && isSameFix(first, fix)) continue;
    const lines = Array.from(
      { length: fix.endLine - fix.startLine + 1 },
      (_, index) => `${fix.startLine + index} ${fix.path}`,
    );
    if (lines.some((line) => owners.has(line))) losers.add(finding);
    else for (const line of lines) owners.set(line, fix);
  }
  return findings.flatMap((finding) => {
    if (!losers.has(finding)) return [finding];
    return finding.isBug ? [{ ...finding, fix: null }] : [];
  });
}

function isSameFix(a: Fix, b: Fix): boolean {
  return a.startLine === b.startLine && a.endLine === b.endLine && a.text === b.text;
}
