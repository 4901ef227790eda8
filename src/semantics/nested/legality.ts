import { creationHolding, entriesOf, hasLeaves, type Creation, type ElementEntry } from '../../syntax/creations.js';
import type { SyntaxNode } from '../../syntax/tree.js';
import type { SemanticModel } from '../core/model.js';
import { isKnownValueType, keywordOf, libraryName, type Type } from '../core/types.js';
import { callAt, type Callee } from '../expressions/calls.js';
import { typeOf } from '../expressions/expression-types.js';
import { isInExpressionTree } from '../expressions/lambdas.js';
import { addsOf } from '../initializers/adds.js';
import { setsRequiredMembers } from '../initializers/creatable.js';
import { WellKnown } from '../library/well-known-types.js';
import { isEnumerable } from '../symbols/hierarchy.js';
import { overloadsOf } from '../symbols/members.js';
import { hasUnseenCode } from '../symbols/sight.js';
import { nestedInitializersOf, type NestedInitializer } from './nested-initializers.js';

/** Why the compiler refuses elements for a type. `count` means that it has an `Add`, but not for so many values. */
export interface ElementFault {
  readonly kind: 'not-enumerable' | 'no-add' | 'count';
  readonly element: ElementEntry;
}

export function elementFaultIn(model: SemanticModel, type: Type, braces: SyntaxNode): ElementFault | undefined {
  const elements = entriesOf(braces).filter((entry) => entry.kind === 'element');
  const [first] = elements;
  if (!first || (type.kind !== 'named' && type.kind !== 'array')) return undefined;
  if (isEnumerable(model, type) === 'no') return { kind: 'not-enumerable', element: first };
  const addsFor = addsOf(model, type, braces);
  const element = elements.find((candidate) => {
    const { own, extensions, isComplete } = addsFor(candidate);
    // `IDictionary` has an `Add` for one value too, which takes a pair.
    const wantsPair = (callee: Callee): boolean =>
      libraryName(callee.typeOf(callee.parameters[0]?.typeNode)) === WellKnown.KeyValuePair &&
      keywordOf(typeOf(model, candidate.values[0])) !== undefined;
    return (isComplete || type.kind === 'array') && own.every(wantsPair) && extensions.length === 0;
  });
  if (!element || hasUnseenCode(model, braces) || addsFor(element).goesToPackage !== 'no') return undefined;
  return { kind: overloadsOf(model, type, 'Add', braces).members.length > 0 ? 'count' : 'no-add', element };
}

/** Why the compiler refuses nested braces. Undefined where it takes them, or may. */
export function nestingFaultOf(
  model: SemanticModel,
  { entry, member, type, braces }: NestedInitializer,
): 'struct' | 'required' | ElementFault | undefined {
  if (member && isKnownValueType(type)) {
    if (member.kind !== 'field' || member.declaration.hasModifier('readonly')) return 'struct';
  }
  const creation = creationHolding(entry.node);
  if (member?.declaration.hasModifier('required') && creation) {
    const { candidates } = callAt(model, creation.node);
    if (!candidates.some((callee) => callee.member && setsRequiredMembers(callee.member))) return 'required';
  }
  return elementFaultIn(model, type, braces);
}

/** The nested braces of a creation that compile and do something. An expression tree is read, and need never run. */
export function executedInitializersOf(model: SemanticModel, creation: Creation): NestedInitializer[] {
  const initializers = nestedInitializersOf(model, creation);
  if (initializers.length === 0 || isInExpressionTree(model, creation.node) === 'yes') return [];
  return initializers.filter((nested) => hasLeaves(nested.braces) && !nestingFaultOf(model, nested));
}
