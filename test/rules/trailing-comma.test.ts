import { expect, test } from 'vitest';
import { filesOf, testRewrite } from '../support/rewrite-cases.js';
import { findingsIn } from '../support/whole-review.js';

testRewrite('trailing-comma', {
  fixes: {
    'a missing comma, before the comment': {
      setting: 'roslynator_trailing_comma_style = include',
      code: `
        Show(new List<int>
        {
            1«→,» // one
        });`,
    },
    'a missing comma in nested braces': {
      setting: 'roslynator_trailing_comma_style = include',
      code: `
        Show(new Q
        {
            All =
            {
                1«→,»
            },
        }.All);`,
      types: 'class Q { public List<int> All { get; } = new(); }',
    },
    'a missing comma in bare braces': {
      setting: 'dotnet_diagnostic.SA1413.severity = warning',
      code: `
        int[] a =
        {
            1«→,»
        };
        Show(a);`,
    },
    'an unwanted comma': {
      setting: 'roslynator_trailing_comma_style = omit',
      code: `
        Show(new[]
        {
            1«,→» // one
        });`,
    },
    'an unwanted comma on one line': {
      isAboutLayout: true,
      setting: 'roslynator_trailing_comma_style = omit_when_single_line',
      code: `
        Show(new[] { 1«,→» });
        Show(new[]
        {
            1,
        });`,
    },
  },

  isQuietOn: {
    'no setting': `
      Show(new[]
      {
          1
      });`,
    'braces that close on the last line': {
      isAboutLayout: true,
      setting: 'roslynator_trailing_comma_style = include',
      code: `
        Show(new[] { 1,
            2 });`,
    },
    'empty braces': {
      setting: 'roslynator_trailing_comma_style = include',
      code: `
        Show(new List<int>
        {
        });`,
    },
    'the arguments of one Add': {
      setting: 'roslynator_trailing_comma_style = include',
      code: `
        Show(new Dictionary<int, int>
        {
            {
                1, 2
            },
        });`,
    },
    'a directive': {
      setting: 'roslynator_trailing_comma_style = include',
      code: `
        Show(new[]
        {
            1
        #if A
            , 2
        #endif
        });`,
    },
    'a comma on one line, where commas are wanted': {
      code: 'Show(new[] { 1, 2, });',
      setting: 'roslynator_trailing_comma_style = include',
      isAboutLayout: true,
    },
    'brackets that are the value of a member': {
      code: `
        Show(new Q { All = [
            1
        ] });`,
      types: 'class Q { public int[] All; }',
      setting: 'roslynator_trailing_comma_style = include',
      isAboutLayout: true,
    },
  },
});

test('trailing-comma shows a creation from its `new`, and nested braces by themselves', () => {
  const linesShown = (code: string) => {
    const types = 'class Q { public List<int> L = new(); }';
    const files = filesOf({ code, types, setting: 'roslynator_trailing_comma_style = include' });
    return findingsIn(files, { rules: ['trailing-comma'] }).map(({ line, endLine }) => endLine - line + 1);
  };
  expect(linesShown('Show(new[]\n{\n    1\n});')).toEqual([4]);
  expect(linesShown('Show(new Q\n{\n    L = {\n        1\n    },\n});')).toEqual([3]);
});
