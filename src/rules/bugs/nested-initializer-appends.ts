import { assignInstead, isAssignable } from '../../fixes/repairs/nested.js';
import { executedInitializersOf, type HeldObject, type NestedInitializer } from '../../semantics/index.js';
import { entriesOf } from '../../syntax/creations.js';
import { isBraces } from '../../syntax/expressions.js';
import type { Rule } from '../rule.js';
import { quoteTarget } from './reporting.js';

export const nestedInitializerAppends: Rule = {
  id: 'nested-initializer-appends',
  peerIds: [],
  kind: 'bug',
  isOptional: true,
  summary: 'Nested braces add to the defaults that a member holds, though they read as replacing them.',
  lesson:
    '`Ports = { 443 }` looks like an assignment, but it calls `Add` on the collection that is there, so the defaults ' +
    'stay. That is sometimes the intent, which is why the rule is off by default. The repair assigns a new collection.',
  quietWhen: [
    'the member has no setter, so adding is all that can be meant',
    'the collection starts out empty, or may',
  ],
  examples: [
    {
      declarations: 'class Firewall\n{\n    public IList<int> Ports { get; set; } = [22, 80];\n}',
      before: 'var firewall = new Firewall { Ports = { 443 } };\nConsole.WriteLine(string.Join(",", firewall.Ports));',
      after:
        'var firewall = new Firewall { Ports = new List<int> { 443 } };\nConsole.WriteLine(string.Join(",", firewall.Ports));',
      prints: '22,80,443',
      printsAfter: '443',
    },
  ],

  check(creation, model) {
    return executedInitializersOf(model, creation).flatMap((nested) => {
      const { entry, holds } = nested;
      if (
        entry.kind !== 'member' ||
        holds.kind !== 'object' ||
        !addsToDefaults(nested, holds) ||
        !isAssignable(model, nested)
      )
        return [];
      const target = quoteTarget(nested);
      return {
        node: entry.node,
        message: `These braces add to the defaults that ${target} already holds instead of replacing them.`,
        evidence: [{ label: `${target} gets its defaults here`, node: holds.origin }],
        edits: assignInstead(model, nested),
      };
    });
  },
};

function addsToDefaults({ braces }: NestedInitializer, { collection, sharedBy, isThrownAway }: HeldObject): boolean {
  if (
    collection?.hasElements !== 'yes' ||
    sharedBy ||
    isThrownAway ||
    collection.kind === 'array' ||
    collection.kind === 'read-only'
  )
    return false;
  return entriesOf(braces).every(
    (entry) =>
      entry.kind === 'element' || (entry.kind === 'index' && collection.kind === 'map' && !isBraces(entry.value)),
  );
}
