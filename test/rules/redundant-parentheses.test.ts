import { testRewrite } from '../support/rewrite-cases.js';

testRewrite('redundant-parentheses', {
  fixes: {
    'parentheses before elements': 'Show(new List<int>«()→» { 1 });',
    'parentheses that touch the braces': 'Show(new List<int> «( )→»{ 1 });',
    'parentheses before braces on the next line': `
      Show(new UriBuilder«()→» // local
      {
          Port = 81
      });`,
    'the other way, where settings ask for them': {
      setting: 'roslynator_object_creation_parentheses_style = include',
      code: 'Show(new List<int>«→()» { 1 }); Show(new List<int>() { 2 });',
    },
  },

  isQuietOn: {
    'no initializer': 'Show(new[] { new object() });',
    'empty braces, which have a rule of their own': 'Show(new List<int>() { });',
    arguments: 'Show(new List<int>(4) { 1 });',
    'a target-typed creation': 'List<int> l = new() { 1 };',
    'a comment inside': 'Show(new List<int>(/* small */) { 1 });',
    'braces that only some builds have': `
      Show(new List<int>()
      #if A
      { 1 }
      #endif
      );`,
    'an array, where settings ask for parentheses': {
      setting: 'roslynator_object_creation_parentheses_style = include',
      code: 'Show(new int[] { 1 });',
    },
  },
});
