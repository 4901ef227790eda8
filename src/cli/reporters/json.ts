import type { Analysis } from '../../engine/analysis.js';

export function jsonReport(analysis: Analysis): string {
  const findings = analysis.findings.map(({ rule, severity, path, line, endLine, message, fix }) => ({
    rule,
    severity,
    path,
    line,
    endLine,
    message,
    fix: fix && { kind: fix.kind, path: fix.path, startLine: fix.startLine, endLine: fix.endLine, text: fix.text },
  }));
  return `${JSON.stringify({ findings, skipped: analysis.skipped }, null, 2)}\n`;
}
