import { assignInstead } from '../../../fixes/repairs/nested.js';
import {
  elementFaultIn,
  isDictionary,
  nestedInitializersOf,
  nestingFaultOf,
  nullableValueOf,
  usualClassFor,
  type ElementFault,
  type NestedInitializer,
  type SemanticModel,
  type Type,
} from '../../../semantics/index.js';
import type { Creation } from '../../../syntax/creations.js';
import { insert, type TextEdit } from '../../../syntax/edits.js';
import { isBraces } from '../../../syntax/expressions.js';
import { identifiersNamed } from '../../../syntax/name-uses.js';
import { NEW_EXPRESSIONS } from '../../../syntax/node-groups.js';
import type { SyntaxNode } from '../../../syntax/tree.js';
import { quote } from '../../../util/markdown.js';
import type { Report } from '../../rule.js';
import { declarationEvidence, quoteTarget } from '../reporting.js';

/** Nested braces that the member does not allow. */
export function checkNesting(model: SemanticModel, creation: Creation): Report[] {
  return nestedInitializersOf(model, creation).flatMap((nested) => {
    const fault = nestingFaultOf(model, nested);
    if (!fault) return [];
    const { entry, member, type, braces } = nested;
    const target = quoteTarget(nested);
    const evidence = declarationEvidence(member, `${target} is declared here`);
    if (typeof fault !== 'string') {
      const report = reportElementFault(fault, type, entry.node, braces);
      return {
        ...report,
        evidence,
        edits: report.edits ?? (fault.kind === 'no-add' ? assign(model, nested) : undefined),
      };
    }
    const why =
      fault === 'struct'
        ? 'is a struct that the braces would get only a copy of'
        : `is ${quote('required')} and the braces do not assign it`;
    return {
      node: entry.node,
      message: `${target} ${why}, so without ${quote('new')} this does not compile.`,
      evidence,
      edits: assign(model, nested),
    };
  });
}

function assign(model: SemanticModel, nested: NestedInitializer): TextEdit[] | undefined {
  const type = nullableValueOf(nested.type) ?? nested.type;
  const created = usualClassFor(type);
  const takesEntries = created.kind === 'array' || !elementFaultIn(model, created, nested.braces);
  return takesEntries ? assignInstead(model, { ...nested, type }) : undefined;
}

export function reportElementFault(
  { kind, element }: ElementFault,
  type: Type,
  node: SyntaxNode,
  braces: SyntaxNode,
): Report {
  const name = type.kind === 'named' ? quote(type.symbol.name) : 'an array';
  const evidence =
    type.kind === 'named' && type.symbol.hasSource
      ? type.symbol.parts.slice(0, 1).map((part) => ({ label: `${name} is declared here`, node: part }))
      : [];
  if (kind === 'not-enumerable')
    return {
      node,
      evidence,
      message: `Elements in braces need a type that implements ${quote('IEnumerable')}, and ${name} does not, so this does not compile.`,
    };
  if (kind === 'no-add')
    return {
      node,
      evidence,
      message: `Elements in braces call ${quote('Add')}, which ${name} does not have, so this does not compile.`,
    };
  if (isDictionary(type) && element.values.length === 1)
    return {
      node,
      message: `Each key and value needs its own braces, as in ${quote('{ { key, value } }')}, so this does not compile.`,
      edits: inPairs(braces.children),
    };
  const count = element.values.length === 1 ? 'one value' : `${element.values.length} values`;
  return { node, evidence, message: `${name} has no ${quote('Add')} that takes ${count}, so this does not compile.` };
}

function inPairs(values: readonly SyntaxNode[]): TextEdit[] | undefined {
  const mayBePairs = values.some(
    (value, index) =>
      isBraces(value) || (index % 2 === 0 && (NEW_EXPRESSIONS.has(value.type) || value.type === 'tuple_expression')),
  );
  if (
    values.length % 2 === 1 ||
    mayBePairs ||
    values.some((value) => identifiersNamed(value, 'KeyValuePair').length > 0)
  )
    return undefined;
  return values.map((value, index) => (index % 2 === 0 ? insert(value.start, '{ ') : insert(value.end, ' }')));
}
