import type { Member, NestedInitializer } from '../../semantics/index.js';
import type { Creation } from '../../syntax/creations.js';
import { quote } from '../../util/markdown.js';
import type { Report } from '../rule.js';

/** A link to the declaration of a member, where the repository has one. */
export function declarationEvidence(member: Member | undefined, label: string): Report['evidence'] {
  return member?.owner.symbol.hasSource ? [{ label, node: member.node }] : [];
}

/** Widens the finding to the whole creation. A pull request still gets it only if it touches the report's own node. */
export function coveringCreation(report: Report, { node }: Creation): Report {
  // Bare braces often start on the line below their `=`.
  const start = (node.type === 'initializer_expression' && node.parent?.token('=')) || node;
  const span = { start: start.start, end: node.end };
  return { ...report, span, causes: [report.node === node ? span : report.node] };
}

/** `Name` or `[key]`, as a code span. */
export function quoteTarget({ entry }: NestedInitializer): string {
  return quote(entry.node.children[0]?.text ?? '');
}
