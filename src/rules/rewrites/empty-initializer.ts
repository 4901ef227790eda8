import {
  bind,
  createdTypeOf,
  isInExpressionTree,
  isKnownReferenceType,
  isPrimitive,
  mayCountAsUnused,
  type SemanticModel,
} from '../../semantics/index.js';
import { createsObject, type Creation } from '../../syntax/creations.js';
import { replace } from '../../syntax/edits.js';
import { asAssignment, withWrappers } from '../../syntax/expressions.js';
import { quote } from '../../util/markdown.js';
import type { Rule } from '../rule.js';

export const emptyInitializer: Rule = {
  id: 'empty-initializer',
  peerIds: ['RCS1259', 'S3257'],
  kind: 'rewrite',
  isMinor: true,
  summary: 'Empty braces after a creation do nothing.',
  lesson:
    '`new T() { }` and `new T { }` both mean `new T()`. Without the braces the parentheses are required again, so the ' +
    'fix adds them where they were left out.',
  quietWhen: [
    'a comment or directive lies in or before the braces',
    'the code may be an expression tree, where the braces are a node of their own',
    'the value is a struct stored in a variable that may never be read, which would earn a warning',
  ],
  examples: [
    {
      before: 'var names = new List<string> { };\nConsole.WriteLine(names.Count);',
      after: 'var names = new List<string>();\nConsole.WriteLine(names.Count);',
      prints: '0',
    },
  ],

  check(creation, model) {
    const { node, typeNode, argumentList, initializer } = creation;
    const header = argumentList ?? typeNode;
    if (!createsObject(creation) || !header || initializer?.children.length !== 0) return undefined;
    const braces = { start: header.end, end: initializer.end };
    if (node.file.hasCommentOrDirectiveIn(braces)) return undefined;
    if (isInExpressionTree(model, node) !== 'no' || becomesConstant(creation, model)) return undefined;
    return {
      node,
      message: `The empty ${quote('{ }')} sets no member and adds no element, so the same object is made without it.`,
      edits: [replace(braces, argumentList ? '' : '()')],
    };
  },
};

/** `new S()` is a default value to the compiler, which folds it and warns when it is stored and never read. */
function becomesConstant(creation: Creation, model: SemanticModel): boolean {
  const type = createdTypeOf(model, creation);
  if (creation.arguments.length > 0 || isKnownReferenceType(type)) return false;
  if (isPrimitive(type) || type.kind === 'unknown') return true;

  const { parent } = withWrappers(creation.node);
  if (!parent) return false;
  const name = parent.type === 'variable_declarator' ? parent.field('name') : asAssignment(parent)?.left;
  const binding = name && bind(model, name);
  if (binding?.kind === 'local') return mayCountAsUnused(model, binding.local, parent);
  return binding?.kind === 'member' && mayCountAsUnused(model, binding.member, parent);
}
