import { testRewrite } from '../support/rewrite-cases.js';

testRewrite('use-array-initializer', {
  fixes: {
    'every slot in order': {
      code: `
        var a = new long[2];
        a[0] = Next();
        a[1] = 2;
        Show(a);`,
      after: {
        code: `
          var a = new long[]
          {
              Next(),
              2
          };
          Show(a);`,
      },
    },
    'plain values on one line': {
      code: `
        int[] a = new int[2];
        a[0] = 1;
        a[1] = 2;
        a[1] = 3;
        Show(a);`,
      after: {
        code: `
          int[] a = new int[] { 1, 2 };
          a[1] = 3;
          Show(a);`,
      },
    },
    comments: {
      code: `
        var a = new object[2];
        // first
        a[0] = "a";
        a[1] = null; // none
        Show(a);`,
      after: {
        code: `
          var a = new object[]
          {
              // first
              "a",
              null // none
          };
          Show(a);`,
      },
    },
    'a jagged array': 'var a = new int[«2][]; a[0] = new int[1]; a[1] = [2]→][] { new int[1], [2] }»; Show(a);',
    'a named size, which stays': 'const int Size = 2; var a = new int[Size]«; a[0] = 1; a[1] = 2→ { 1, 2 }»; Show(a);',
    'a type parameter': {
      code: 'Show(Pair(1));',
      members:
        'static T[] Pair<T>(T x) { T[] a; a = new T[«2]; a[0] = x; a[1] = default→] { x, default }»; return a; }',
    },
    'a field with plain values': {
      code: 'field = new int[«1]; field[0] = 1→] { 1 }»; Show(field);',
      members: 'static int[] field;',
    },
    'values that may be null': {
      nullable: true,
      code: 'string? s = null; var a = new string[«2]; a[0] = s; a[1] = null→] { s, null }»; Show(a);',
    },
    'an assignment as a value': 'var a = new int[«1]; a[0] = count = 4→] { count = 4 }»; Show(a);',
  },

  isQuietOn: {
    'a missing slot': 'var a = new int[2]; a[0] = 1; Show(a);',
    'slots out of order': 'var a = new int[2]; a[1] = Next(); a[0] = Next();',
    'a size that is no constant': 'var n = 1; var a = new int[n]; a[0] = 1;',
    'two dimensions': 'var a = new int[1, 1]; a[0, 0] = 1;',
    'an array that has elements': 'var a = new int[1] { 5 }; a[0] = 1;',
    'a covariant array': 'object[] a = new string[1]; a[0] = 1;',
    'a value that reads the array': 'var a = new int[2]; a[0] = 1; a[1] = a[0];',
    'comparisons that would read as type arguments':
      'int x = 1, y = 2; var a = new bool[2]; a[0] = x < y; a[1] = y > (x);',
    'a comment in the target': 'var a = new int[1]; a[/* first */ 0] = 1;',
    'a call that may read the field': {
      code: 'field = new int[1]; field[0] = Read(); Show(field);',
      members: 'static int[] field; static int Read() => field == null ? 0 : 1;',
    },
    'no slots': 'var a = new int[0]; a[0] = 1;',
  },
});
