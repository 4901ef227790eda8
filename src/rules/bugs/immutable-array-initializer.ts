import { createImmutable } from '../../fixes/repairs/new-value.js';
import {
  addsOf,
  createdTypeOf,
  isSameType,
  libraryName,
  mayStayWithOwnAdd,
  targetOf,
  WellKnown,
} from '../../semantics/index.js';
import { asEntry, createsObject, entriesOf, hasLeaves, type Creation, type Entry } from '../../syntax/creations.js';
import { genericNameOf } from '../../syntax/names.js';
import { quote } from '../../util/markdown.js';
import type { Rule } from '../rule.js';

export const immutableArrayInitializer: Rule = {
  id: 'immutable-array-initializer',
  peerIds: [],
  kind: 'bug',
  summary: 'A collection initializer on `ImmutableArray<T>` throws.',
  lesson:
    '`ImmutableArray<T>` is a struct with an `Add` method, so `new ImmutableArray<int> { 1 }` compiles. But `new` ' +
    'gives the default value, which has no array inside, and `Add` throws `NullReferenceException` on it. Even on ' +
    'a real one, `Add` returns a new array that an initializer would throw away.',
  quietWhen: ['the braces are empty', 'an extension `Add` takes the elements'],
  examples: [
    {
      before: 'var primes = new ImmutableArray<long> { 2, 3 };\nConsole.WriteLine(primes.Length);',
      after: 'var primes = ImmutableArray.Create<long>(2, 3);\nConsole.WriteLine(primes.Length);',
      prints: 'threw NullReferenceException',
      printsAfter: '2',
    },
  ],

  check(creation, model) {
    const { node, initializer } = creation;
    const first = initializer?.children[0];
    if (!first || !createsObject(creation) || namesAnotherGenericType(creation) || asEntry(first).kind !== 'element')
      return undefined;
    const type = createdTypeOf(model, creation);
    if (type.kind !== 'named' || libraryName(type) !== WellKnown.ImmutableArray) return undefined;

    const addsFor = addsOf(model, type, initializer);
    const callsOwnAdd = (entry: Entry): boolean => entry.kind === 'element' && mayStayWithOwnAdd(addsFor(entry));
    if (!hasLeaves(initializer) || !entriesOf(initializer).some(callsOwnAdd)) return undefined;

    const target = targetOf(model, node);
    const isTargetTyped =
      !!target?.isFixed && target.position !== 'collection-element' && isSameType(target.type, type);
    return {
      node,
      severity: 'error',
      message: `A new ${quote('ImmutableArray')} has no array inside, so adding these elements throws ${quote('NullReferenceException')}.`,
      edits: createImmutable(model, type, initializer, { start: node.start, isTargetTyped }),
    };
  },
};

/** An alias has no type arguments, so this needs no lookup. */
function namesAnotherGenericType({ typeNode }: Creation): boolean {
  return (genericNameOf(typeNode) ?? 'ImmutableArray') !== 'ImmutableArray';
}
