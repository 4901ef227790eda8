import { testRewrite } from '../support/rewrite-cases.js';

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
  },
});
