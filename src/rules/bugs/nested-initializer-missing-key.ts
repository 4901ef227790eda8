import { assignInstead } from '../../fixes/repairs/nested.js';
import { executedInitializersOf } from '../../semantics/index.js';
import { quote } from '../../util/markdown.js';
import type { Rule } from '../rule.js';
import { quoteTarget } from './reporting.js';

export const nestedInitializerMissingKey: Rule = {
  id: 'nested-initializer-missing-key',
  peerIds: [],
  kind: 'bug',
  summary: 'Nested braces after a key read an entry that the dictionary does not have.',
  lesson:
    '`[key] = value` calls the setter of the indexer, but `[key] = { … }` calls its getter and fills what comes ' +
    'back. A new dictionary has no such entry, so it throws `KeyNotFoundException`. The repair inserts the `new`.',
  quietWhen: [
    'an earlier entry or a constructor may have added the key',
    'the type has an indexer of its own',
    'earlier keys are not constants, or the comparer is not known',
  ],
  examples: [
    {
      before:
        'var rota = new Dictionary<string, IList<int>> { ["mon"] = { 9 } };\nConsole.WriteLine(rota["mon"].Count);',
      after:
        'var rota = new Dictionary<string, IList<int>> { ["mon"] = new List<int> { 9 } };\nConsole.WriteLine(rota["mon"].Count);',
      prints: 'threw KeyNotFoundException',
      printsAfter: '1',
    },
  ],

  check(creation, model) {
    return executedInitializersOf(model, creation).flatMap((nested) => {
      if (nested.holds.kind !== 'missing-key') return [];
      return {
        node: nested.entry.node,
        severity: 'error' as const,
        message: `Braces without ${quote('new')} read ${quoteTarget(nested)} instead of setting it, and the dictionary has no such key, so this throws ${quote('KeyNotFoundException')}.`,
        evidence: [{ label: 'The dictionary is made here, without that key', node: nested.holds.origin }],
        edits: assignInstead(model, nested),
      };
    });
  },
};
