import { describeBugRule } from '../support/bug-cases.js';
import { projectFor } from '../support/review.js';

describeBugRule('immutable-array-initializer', {
  usuallyPrints: 'threw NullReferenceException',
  bugs: {
    'a declared type': { code: 'ImmutableArray<int> a = new ImmutableArray<int> { 1, 2, };', becomes: 'a = [1, 2];' },
    'a target-typed new': {
      code: 'ImmutableArray<int> a = new() { 1 };',
      language: 9,
      becomes: 'a = ImmutableArray.Create<int>(1);',
    },
    'an interface target, which would change the type': {
      code: 'IList<int> a = new ImmutableArray<int>() { 1 };\nConsole.Write(a.GetType().Name);',
      becomes: 'ImmutableArray.Create<int>(1)',
      thenPrints: 'ImmutableArray`1',
    },
    'an alias': {
      code: 'using Ids = System.Collections.Immutable.ImmutableArray<int>;\n_ = new Ids { 1 };',
      becomes: 'ImmutableArray.Create<int>(1)',
    },
    'a file that does not import the namespace': {
      code: 'D.Run();',
      files: {
        'D.cs': 'class D { public static object Run() => new System.Collections.Immutable.ImmutableArray<int> { 1 }; }',
      },
      becomes: '=> System.Collections.Immutable.ImmutableArray.Create<int>(1)',
    },
    'a lone null, which Create would take for an array': {
      code: 'Console.Write(new ImmutableArray<string> { null }.Length);',
      becomes: 'ImmutableArray.CreateRange(new string[] { null })',
      thenPrints: '1',
    },
    'an array among objects': {
      code: 'Console.Write(new ImmutableArray<object> { new[] { "a", "b" } }.Length);',
      becomes: 'CreateRange(new object[] {',
      thenPrints: '1',
    },
    'several lines with comments': {
      code: 'var a = new ImmutableArray<int>\n{\n    1, // one\n};',
      becomes: 'ImmutableArray.CreateRange(new int[]\n{\n    1, // one\n});',
    },
    'several lines with a declared type': {
      code: 'ImmutableArray<int> a = new ImmutableArray<int>\n{\n    1,\n};',
      becomes: 'a =\n[\n    1,\n];',
    },
    'a framework whose ImmutableArray takes no brackets': {
      code: 'ImmutableArray<int> a = new ImmutableArray<int> { 1 };',
      becomes: 'ImmutableArray.Create<int>(1)',
      files: { 'App.csproj': projectFor({}).replace('net10.0', 'net6.0') },
    },
    'a range that brackets would read as a spread': {
      code: 'ImmutableArray<Range> a = new ImmutableArray<Range> { ..2 };',
      becomes: 'ImmutableArray.Create',
    },
    'an element of a list, where brackets would read as an index': {
      code: '_ = new List<ImmutableArray<int>> { new ImmutableArray<int> { 1 } };',
      becomes: '{ ImmutableArray.Create<int>(1) }',
    },
    'objects, of which Create could take one for the whole array': {
      code: 'var a = new ImmutableArray<object> { 1 };',
      becomes: 'ImmutableArray.CreateRange(new object[] { 1 })',
    },
    'a value in braces of its own': { code: 'var a = new ImmutableArray<int> { { 1 } };' },
    'a comment between the braces': {
      code: 'ImmutableArray<int> a = new ImmutableArray<int> { 1 /* why */ };',
      becomes: 'a = [ 1 /* why */ ];',
    },
    'an argument with its braces on the next line': {
      code: 'Use(new ImmutableArray<int>\n{\n    1\n});\nvoid Use(ImmutableArray<int> all) { }',
      becomes: 'Use(\n[',
    },
  },
  quiet: {
    'empty braces': '_ = new ImmutableArray<int> { };',
    'elements that only some builds have': '_ = new ImmutableArray<int> {\n#if A\n1\n#endif\n};',
    'an extension Add':
      '_ = new ImmutableArray<int> { "a" };\nstatic class E { public static void Add(this ImmutableArray<int> all, string s) { } }',
  },
});
