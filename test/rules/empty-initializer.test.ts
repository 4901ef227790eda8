import { testRewrite } from '../support/rewrite-cases.js';

testRewrite('empty-initializer', {
  fixes: {
    'braces after parentheses': 'Show(new Version(1, 2)« { }→»);',
    'braces without parentheses': 'Show(new List<int>« { }→()».Count);',
    'braces on later lines': {
      code: `
        var l = new List<int>
        {
        };
        Show(l);`,
      after: {
        code: `
          var l = new List<int>();
          Show(l);`,
      },
    },
    'a target-typed creation': 'List<int> l = new()« { }→»; Show(l);',
    'a struct that is read': 'var g = new Guid« { }→()»; Show(g);',
    'a struct in a field that is read': {
      code: 'Show(none);',
      members: 'static Guid none = new Guid« { }→()»;',
    },
    'a struct as an argument': 'Show(new Guid« { })→())»;',
    'a type parameter': {
      code: 'Show(Make<Version>());',
      members: 'static T Make<T>() where T : new() => new T« { }→()»;',
    },
    'a class that is never read': 'var l = new List<int>« { }→()»;',
    'a struct with arguments that is never read': 'var t = new TimeSpan(1)« { }→»;',
    'a struct in a public field': {
      members: 'public static Guid None = new Guid« { }→()»;',
    },
    'a struct that gives another variable its value': 'var g = new Guid« { }→()»; var copy = g; Show(copy);',
    'a struct in a private field that is read through its class': {
      code: 's = new S« { }→()»; Show(Program.s);',
      members: 'static S s;',
      types: 'struct S { }',
    },
  },

  isQuietOn: {
    'braces with entries': 'Show(new List<int> { 1 });',
    'an array': 'Show(new int[] { });',
    'a comment inside': 'Show(new List<int> { /* none */ });',
    'an expression tree': 'Expression<Func<List<int>>> e = () => new List<int> { }; Show(e);',
    'a struct that is never read': 'var g = new Guid { };',
    'a struct that is only assigned': 'Guid g; g = new Guid { };',
    'a struct in a field that is never read': {
      members: 'static Guid none = new Guid { };',
    },
    'a number, which would become a constant': 'Show(count / new int { });',
    'a target type out of sight, which may be a number': {
      code: 'Vendor.Take(new() { });',
      hidden: 'class Vendor { public static void Take(int n) { } }',
    },
  },
});
