import type { Analysis, Fix } from '../../engine/analysis.js';

const SEVERITIES = { error: 'ERROR', warning: 'WARNING', suggestion: 'INFO' };

/** Reviewdog's diagnostic format. A range without columns covers whole lines. */
export function rdjsonReport({ findings }: Analysis): string {
  const offered = new Set<string>();
  // Reviewdog places a suggestion in its diagnostic's file, and would post one that findings share for each of them.
  const suggestionsOf = (path: string, fix: Fix | null): object[] => {
    if (fix?.path !== path || offered.has(`${fix.startLine} ${path}`)) return [];
    offered.add(`${fix.startLine} ${path}`);
    return [{ range: lineRange(fix.startLine, fix.endLine), text: fix.text }];
  };
  const diagnostics = findings.map(({ rule, severity, path, line, endLine, message, fix, evidence }) => ({
    message,
    location: { path, range: lineRange(line, endLine) },
    severity: SEVERITIES[severity],
    code: { value: rule },
    suggestions: suggestionsOf(path, fix),
    related_locations: evidence.map((place) => ({
      message: place.label,
      location: { path: place.path, range: lineRange(place.line, place.line) },
    })),
  }));
  return `${JSON.stringify({ source: { name: 'initlint' }, diagnostics }, null, 2)}\n`;
}

function lineRange(start: number, end: number): object {
  return { start: { line: start }, end: { line: end } };
}
