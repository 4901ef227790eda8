import { fillEach, selectEach } from '../../fixes/repairs/elements.js';
import {
  bind,
  changeMadeTo,
  constantOf,
  createdTypeOf,
  elementAt,
  firstUseWhileUntouched,
  holderFilledBy,
  holderOf,
  extensionsFor,
  isKnownReferenceType,
  libraryName,
  typeOf,
  typeOfCopy,
  UNKNOWN,
  WellKnown,
  type Holder,
  type SemanticModel,
  type Type,
  type UseRole,
} from '../../semantics/index.js';
import { asCreation } from '../../syntax/creations.js';
import {
  asAssignment,
  asMemberAccess,
  asMethodCall,
  isPositional,
  isSpread,
  methodCallOn,
  ownerOfArgument,
  withWrappers,
  type MethodCall,
} from '../../syntax/expressions.js';
import { alwaysRunsIn } from '../../syntax/flow.js';
import { LOOPS, nodeTypes } from '../../syntax/node-groups.js';
import { statementMadeOf } from '../../syntax/statements.js';
import type { SyntaxNode } from '../../syntax/tree.js';
import { mayBeWritten } from '../../syntax/usage.js';
import { quote } from '../../util/markdown.js';
import type { Rule } from '../rule.js';

export const repeatedInstance: Rule = {
  id: 'repeated-instance',
  peerIds: [],
  kind: 'bug',
  summary: 'Every element is the same object, and the code changes one of them.',
  lesson:
    'An argument is evaluated once. `Enumerable.Repeat(new Seat(), n)` and `Array.Fill(seats, new Seat())` make one ' +
    'seat and store it n times, so a change to any element shows in all of them.\n\nThe repair makes an object for ' +
    'each element, where making it again has no other effect.',
  quietWhen: [
    'the elements are structs, which are copied',
    'nothing in sight changes an element',
    'an element may have been replaced first',
    'a loop gives every element the same constant',
  ],
  examples: [
    {
      declarations: 'class Seat\n{\n    public int Row { get; set; }\n}',
      before:
        'var seats = Enumerable.Repeat(new Seat(), 3).ToArray();\nseats[0].Row = 4;\nConsole.WriteLine(seats[1].Row);',
      after:
        'var seats = Enumerable.Range(0, 3).Select(_ => new Seat()).ToArray();\nseats[0].Row = 4;\nConsole.WriteLine(seats[1].Row);',
      prints: '4',
      printsAfter: '0',
    },
  ],

  checkPlace({ kind, node }, model) {
    const call = kind === 'repetition' && asMethodCall(node);
    const repetition = call && repetitionBy(model, call);
    if (!repetition) return undefined;
    const { holder, value, type } = repetition;
    if (!isKnownReferenceType(type)) return undefined;

    const changeAt = (use: SyntaxNode): SyntaxNode | undefined => {
      const element = elementAt(use);
      const change = element && changeMadeTo(model, element, type);
      return change && !setsAllAlike(model, change) ? change : undefined;
    };
    const roleOf = (use: SyntaxNode): UseRole => (changeAt(use) ? 'wanted' : keepsElements(use) ? 'harmless' : 'other');
    const use = firstUseWhileUntouched(model, holder, roleOf);
    const change = use && changeAt(use);
    if (!change) return undefined;
    const creation = asCreation(value);
    return {
      node,
      message: `${quote(call.name)} stores one and the same object in every element of ${quote(holder.variable.name)}, so changing ${quote(elementAt(use)?.text ?? '')} changes them all.`,
      evidence: [{ label: 'One element is changed here', node: change }],
      edits: creation && (call.name === 'Fill' ? fillEach : selectEach)(model, call, creation),
      causes: [node, change],
    };
  },
};

interface Repetition {
  readonly holder: Holder;
  /** What makes the one object. */
  readonly value: SyntaxNode;
  readonly type: Type;
}

function repetitionBy(model: SemanticModel, call: MethodCall): Repetition | undefined {
  const [first, second, third] = call.arguments.map(({ value }) => value);
  const owner = bind(model, call.receiver);
  if (!first || !second || third || !call.arguments.every(isPositional) || owner.kind !== 'type') return undefined;
  const isFill = libraryName(owner.type) === WellKnown.Array && call.name === 'Fill';
  if (!isFill && (libraryName(owner.type) !== WellKnown.Enumerable || call.name !== 'Repeat')) return undefined;
  if (!isFill && Number(constantOf(model, second)?.value) < 2) return undefined;

  const value = isFill ? second : first;
  const collection = isFill ? undefined : collectionMadeOf(model, call);
  const holder = isFill
    ? holderFilledBy(model, first, statementMadeOf(call.node))
    : collection && holderOf(model, collection);
  const array = isFill ? typeOf(model, first) : UNKNOWN;
  return holder && { holder, value, type: typeMadeBy(model, value, array.kind === 'array' ? array.element : UNKNOWN) };
}

/** Of a `new`, or of a row such as `Enumerable.Repeat(0, n).ToArray()`. Unknown for an object that was there before. */
function typeMadeBy(model: SemanticModel, value: SyntaxNode, target: Type): Type {
  const creation = asCreation(value);
  if (creation) return creation.kind === 'target-typed' ? target : createdTypeOf(model, creation);
  const copy = asMethodCall(value);
  const source = asMethodCall(copy?.receiver);
  const owner = source && bind(model, source.receiver);
  const isRow =
    copy && owner?.kind === 'type' && libraryName(owner.type) === WellKnown.Enumerable && isPlainCopy(model, copy);
  return isRow ? typeOfCopy(copy.name, UNKNOWN) : UNKNOWN;
}

function isPlainCopy(model: SemanticModel, { name, node }: MethodCall): boolean {
  return /^To(Array|List)$/.test(name) && extensionsFor(model, UNKNOWN, name, node).length === 0;
}

const BRACKETS = nodeTypes('collection_expression');

/** The `ToArray()`, `ToList()`, `new List<T>(…)` or `[.. …]` that holds just these elements. */
function collectionMadeOf(model: SemanticModel, { node }: MethodCall): SyntaxNode | undefined {
  const copy = methodCallOn(node);
  if (copy) return isPlainCopy(model, copy) ? copy.node : undefined;
  const list = asCreation(ownerOfArgument(node.parent));
  if (list)
    return !list.initializer && libraryName(createdTypeOf(model, list)) === WellKnown.List ? list.node : undefined;
  const brackets = node.closest(BRACKETS);
  const [only, another] = brackets?.children ?? [];
  return only && !another && isSpread(only) && only.end === node.end ? brackets : undefined;
}

/** Whether the use leaves every element in its place, and hands the collection to nobody. */
function keepsElements(use: SyntaxNode): boolean {
  const element = elementAt(use);
  if (element) return !mayBeWritten(element);
  const { parent } = withWrappers(use);
  return parent?.type === 'foreach_statement' || READS.test(asMemberAccess(parent)?.name ?? '');
}

const READS = /^(Length|Count|Select|Where|Sum|Min|Max|Any|All|First|Last|Contains|ToArray|ToList)$/;

/** `for (…) seats[i].Row = 0` ends the same with one object as with many. */
function setsAllAlike(model: SemanticModel, change: SyntaxNode): boolean {
  const assignment = asAssignment(change);
  const loop = change.closest(LOOPS);
  if (!assignment || !loop || !constantOf(model, assignment.right)) return false;
  return assignment.left.type === 'member_access_expression' && alwaysRunsIn(change, loop.field('body') ?? loop);
}
