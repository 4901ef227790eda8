import { optionValue } from '../../project/settings/setting-values.js';
import { PARENTHESES } from '../../style/habits.js';
import { insert, replace } from '../../syntax/edits.js';
import { between } from '../../syntax/spans.js';
import { quote } from '../../util/markdown.js';
import type { Rule } from '../rule.js';

export const redundantParentheses: Rule = {
  id: 'redundant-parentheses',
  peerIds: ['RCS1050', 'S3235'],
  kind: 'rewrite',
  habit: PARENTHESES,
  isMinor: true,
  summary: 'Empty parentheses before an initializer add nothing.',
  lesson:
    '`new T() { … }` and `new T { … }` compile to the same code: both call the constructor that takes no arguments. ' +
    'The braces already show where the type name ends, which is why the parentheses are optional here and nowhere ' +
    'else. With `roslynator_object_creation_parentheses_style = include` the rule adds them instead.',
  quietWhen: ['the creation is `new() { … }`, which needs them', 'a comment or directive lies in or before them'],
  examples: [
    {
      before: 'var primes = new List<int>() { 2, 3, 5 };\nConsole.WriteLine(primes.Count);',
      after: 'var primes = new List<int> { 2, 3, 5 };\nConsole.WriteLine(primes.Count);',
      prints: '3',
    },
  ],

  check({ node, typeNode, argumentList, initializer, kind }, model) {
    if (kind !== 'object' || !typeNode || !initializer?.children.length) return undefined;
    const { file } = node;
    if (file.variesIn(between(typeNode, initializer))) return undefined;

    const config = model.workspace.editorConfigOf(file.path);
    if (optionValue(config, 'roslynator_object_creation_parentheses_style') === 'include') {
      if (argumentList) return undefined;
      const message = `This creation has no ${quote('()')} before its initializer.`;
      return { node, message, edits: [insert(typeNode.end, '()')] };
    }

    if (!argumentList || argumentList.children.length > 0) return undefined;
    const parentheses = { start: typeNode.end, end: argumentList.end };
    if (file.hasCommentOrDirectiveIn(parentheses)) return undefined;
    return {
      node,
      message: `The ${quote('()')} after ${quote(typeNode.text)} can go: with an initializer, the same constructor runs without it.`,
      edits: [replace(parentheses, argumentList.end === initializer.start ? ' ' : '')],
    };
  },
};
