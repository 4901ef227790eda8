import type { Creation } from '../../syntax/creations.js';
import type { Report } from '../rule.js';

/** Shows the whole creation, while only a change to the report's own node makes the finding that change's. */
export function coveringCreation(report: Report, { node }: Creation): Report {
  // Bare braces often start on the line below their `=`.
  const start = (node.type === 'initializer_expression' && node.parent?.token('=')) || node;
  const span = { start: start.start, end: node.end };
  return { ...report, span, causes: [report.node === node ? span : report.node] };
}
