import { testRewrite } from '../support/rewrite-cases.js';

testRewrite('constant-array-in-loop', {
  types: 'enum Suit { Clubs, Hearts, Spades, First = 0 }',

  fixes: {
    'a test in a lambda': 'Show(Numbers.Where(n => «new[] { 1, 3 }.Contains(n)))→n is 1 or 3))»;',
    'a negated test beside another':
      'Show(Numbers.Where(n => «!new[] { 1, 2 }.Contains(n % 3→(n % 3) is not (1 or 2») || n == 1));',
    'a test in a conditional':
      'foreach (var n in Numbers) Show(«new[] { -1, 3 }.Contains(n→(n is -1 or 3») ? "a" : "b");',
    'a test of enums and named constants': `
      const int Three = 3;
      foreach (var n in Numbers) Show(«new[] { Suit.Clubs, Suit.Hearts }.Contains((Suit)n) && new[] { 1, Three }.Contains(n))→((Suit)n) is Suit.Clubs or Suit.Hearts && n is 1 or Three)»;`,
    'a test in a chain of operators': {
      nullable: true,
      code: 'Show("a b".Split(\' \').Select(w => w.Trim()).OrderBy(w => w).Distinct().Count(w => «new[] { "a", "c" }.Contains(w)))→w is "a" or "c"))»;',
    },
    'a test of a member in an expression body': {
      code: 'Show(Short(new List<string> { "a" }));',
      members:
        'static bool Short(IEnumerable<string> all) => all.Any(w => «new[] { 1, 2 }.Contains(w.Length))→w.Length is 1 or 2)»;',
    },
    'a test in a query': 'Show(from n in Numbers where «new[] { 1, 3 }.Contains(n) →n is 1 or 3 »select n);',
    'a test in an anonymous method':
      'Show(Numbers.FindAll(delegate (int n) { return «new[] { 1, 3 }.Contains(n)→n is 1 or 3»; }));',
    'a test in the condition of a for': 'for (var i = 1; «new[] { 1, 2 }.Contains(i)→i is 1 or 2»; i++) Show(i);',
    'a test in a lambda for a static method':
      'Show(Array.FindAll(Numbers.ToArray(), (int n) => «new[] { 1, 3 }.Contains(n)→n is 1 or 3»));',
    "a test in a lambda for the repository's own method": {
      code: 'Show(Numbers.Keep(n => new[] { 1, 3 }.Contains(n)));',
      types: `
        static class E
        {
            public static IEnumerable<T> Keep<T>(this IEnumerable<T> all, Func<T, bool> test) => all.Where(test);
        }`,
      after: {
        code: `
          var candidates = new[] { 1, 3 };
          Show(Numbers.Keep(n => candidates.Contains(n)));`,
      },
    },
    'a test before C# 9, with a local': {
      language: 7.3,
      code: `
        // odd ones
        foreach (var n in Numbers)
        {
            Show(new[] { 1, 3 }.Contains(n));
        }`,
      after: {
        code: `
          var candidates = new[] { 1, 3 };
          // odd ones
          foreach (var n in Numbers)
          {
              Show(candidates.Contains(n));
          }`,
      },
    },
    'a test of a narrower type, with a local': {
      code: 'Show("AB".Where(c => new[] { 65, 67 }.Contains(c)));',
      after: {
        code: `
          var candidates = new[] { 65, 67 };
          Show("AB".Where(c => candidates.Contains(c)));`,
      },
    },
    'a test with a comparer, with a local': {
      code: 'Show("a B".Split(\' \').Where(w => new[] { "a", "b" }.Contains(w, StringComparer.OrdinalIgnoreCase)));',
      after: {
        code: `
          var candidates = new[] { "a", "b" };
          Show("a B".Split(' ').Where(w => candidates.Contains(w, StringComparer.OrdinalIgnoreCase)));`,
      },
    },
    'a test of one value twice, with a local': {
      code: 'foreach (var n in Numbers) Show(new[] { Suit.Clubs, Suit.First }.Contains((Suit)n));',
      after: {
        code: `
          var candidates = new[] { Suit.Clubs, Suit.First };
          foreach (var n in Numbers) Show(candidates.Contains((Suit)n));`,
      },
    },
    'a test of a constant, with a local': {
      code: 'foreach (var n in Numbers) Show(new[] { 1, 2 }.Contains(5));',
      after: {
        code: `
          var candidates = new[] { 1, 2 };
          foreach (var n in Numbers) Show(candidates.Contains(5));`,
      },
    },
    'a test of fractions, with a local': {
      code: 'foreach (var n in Numbers) Show(new[] { 0.5, 1.0 }.Contains(n / 2.0));',
      after: {
        code: `
          var candidates = new[] { 0.5, 1.0 };
          foreach (var n in Numbers) Show(candidates.Contains(n / 2.0));`,
      },
    },
    'a test of many values, with a local': {
      code: 'foreach (var n in Numbers) Show(new[] { 1, 2, 3, 5, 8, 13, 21 }.Contains(n));',
      after: {
        code: `
          var candidates = new[] { 1, 2, 3, 5, 8, 13, 21 };
          foreach (var n in Numbers) Show(candidates.Contains(n));`,
      },
    },
    'a test whose result is dropped, with a local': {
      code: 'Numbers.ForEach(n => new[] { 1, 3 }.Contains(n));',
      after: {
        code: `
          var candidates = new[] { 1, 3 };
          Numbers.ForEach(n => candidates.Contains(n));`,
      },
    },
    'a test in an async lambda, with a local': {
      code: 'Func<int, Task> f = async n => new[] { 1, 3 }.Contains(n);',
      after: {
        code: `
          var candidates = new[] { 1, 3 };
          Func<int, Task> f = async n => candidates.Contains(n);`,
      },
    },
    separators: {
      code: `
        foreach (var line in "a,b c".Split(' '))
            Show(line.Trim().Split(new[] { ',', ';' }));`,
      after: {
        code: `
          var separators = new[] { ',', ';' };
          foreach (var line in "a,b c".Split(' '))
              Show(line.Trim().Split(separators));`,
      },
    },
    'a loop inside a loop': {
      code: `
        for (var i = 0; i < 2; i++)
        {
            foreach (var step in new[] { -1, 1 })
                Show(i + step);
        }`,
      after: {
        code: `
          var values = new[] { -1, 1 };
          for (var i = 0; i < 2; i++)
          {
              foreach (var step in values)
                  Show(i + step);
          }`,
      },
    },
    'the outermost of several loops': {
      code: `
        foreach (var n in Numbers)
            Show(Numbers.Select(m => string.Join("-", new[] { "a", "b" })));`,
      after: {
        code: `
          var values = new[] { "a", "b" };
          foreach (var n in Numbers)
              Show(Numbers.Select(m => string.Join("-", values)));`,
      },
    },
    'methods of Array and LINQ': {
      code: `
        foreach (var n in Numbers)
        {
            Show(Array.IndexOf(new[] { 2, 3 }, n));
            Show(new[] { 1, 2 }.Any(m => m == n));
            Show(Numbers.Except(new[] { 1 }));
        }`,
      after: {
        code: `
          var values = new[] { 2, 3 };
          var values2 = new[] { 1, 2 };
          var values3 = new[] { 1 };
          foreach (var n in Numbers)
          {
              Show(Array.IndexOf(values, n));
              Show(values2.Any(m => m == n));
              Show(Numbers.Except(values3));
          }`,
      },
    },
    'a negative number after a name, which no pattern can hold': {
      members: 'const int Limit = 3;',
      code: 'foreach (var n in Numbers) Show(!new[] { Limit, -8 }.Contains(n));',
      after: {
        code: `
          var candidates = new[] { Limit, -8 };
          foreach (var n in Numbers) Show(!candidates.Contains(n));`,
      },
    },
    'a lookup table': {
      code: 'foreach (var n in Numbers) Show(new[] { "even", "odd" }[n % 2]);',
      after: {
        code: `
          var values = new[] { "even", "odd" };
          foreach (var n in Numbers) Show(values[n % 2]);`,
      },
    },
    'an argument that is only read': {
      code: 'foreach (var n in Numbers) Show(Total(new[] { 1, 2 }));',
      members: `
        static int Total(int[] weights)
        {
            var sum = weights.Length;
            foreach (var w in weights) sum += w;
            return sum;
        }`,
      after: {
        code: `
          var values = new[] { 1, 2 };
          foreach (var n in Numbers) Show(Total(values));`,
      },
    },
    'a variable that is only read': {
      code: `
        foreach (var n in Numbers)
        {
            var odd = new[] { 1, 3 };
            Show(odd.Contains(n));
        }`,
      after: {
        code: `
          var odd = new[] { 1, 3 };
          foreach (var n in Numbers)
          {
              Show(odd.Contains(n));
          }`,
      },
    },
    'a variable with bare braces': {
      code: `
        foreach (var n in Numbers)
        {
            Show(n);
            int[] odd = { 1, 3 };
            Show(odd[n % 2]);
        }`,
      after: {
        code: `
          int[] odd = { 1, 3 };
          foreach (var n in Numbers)
          {
              Show(n);
              Show(odd[n % 2]);
          }`,
      },
    },
    'a loop in an else': {
      code: `
        if (count > 0)
            Show(0);
        else
            while (Next() < 3) Show(new[] { 5, 6 }.Sum());`,
      after: {
        code: `
          var values = new[] { 5, 6 };
          if (count > 0)
              Show(0);
          else
              while (Next() < 3) Show(values.Sum());`,
      },
    },
    'a loop in a switch section': {
      code: `
        switch (count)
        {
            case 0:
                while (Next() < 3) Show(new[] { 5, 6 }.Sum());
                break;
        }`,
      after: {
        code: `
          switch (count)
          {
              case 0:
                  var values = new[] { 5, 6 };
                  while (Next() < 3) Show(values.Sum());
                  break;
          }`,
      },
    },
    'an expression body before C# 9, with a field': {
      language: 7.3,
      code: 'Show(Q.Odd(Numbers));',
      types: `
        class Q
        {
            /// <summary>Counts.</summary>
            public static int Odd(List<int> all) => all.Count(n => new[] { 1, 3 }.Contains(n));
        }`,
      after: {
        types: `
          class Q
          {
              private static readonly int[] Candidates = { 1, 3 };

              /// <summary>Counts.</summary>
              public static int Odd(List<int> all) => all.Count(n => Candidates.Contains(n));
          }`,
      },
    },
    'a static lambda, with a field': {
      code: 'Show(Q.Odd(Numbers));',
      types: `
        class Q
        {
            public static int Odd(List<int> all)
            {
                return all.Count(static n => new[] { 1, 3 }.Any(m => m == n));
            }
        }`,
      after: {
        types: `
          class Q
          {
              private static readonly int[] Values = { 1, 3 };

              public static int Odd(List<int> all)
              {
                  return all.Count(static n => Values.Any(m => m == n));
              }
          }`,
      },
    },
    'a name that is taken': {
      language: 7.3,
      code: `
        var candidates = Numbers;
        Show(candidates.Where(n => new[] { 1, 3 }.Contains(n)));`,
      after: {
        code: `
          var candidates = Numbers;
          var candidates2 = new[] { 1, 3 };
          Show(candidates.Where(n => candidates2.Contains(n)));`,
      },
    },
    "a test of a record's member in a chain": {
      nullable: true,
      code: 'Show(new List<R> { new("a") }.Where(r => r.Kind != "").Where(r => «new[] { "a", "b" }.Contains(r.Kind))→r.Kind is "a" or "b")».Select(r => r.Kind));',
      types: 'record R(string Kind);',
    },
    "a test of a dictionary's entries": {
      code: `
        var d = new Dictionary<string, int>();
        Show(d.Where(e => new[] { 1, 2 }.Contains(e.Value)));
        Show(d.Keys.Where(k => new[] { "a", "b" }.Contains(k)));`,
      after: {
        code: `
          var d = new Dictionary<string, int>();
          Show(d.Where(e => e.Value is 1 or 2));
          Show(d.Keys.Where(k => k is "a" or "b"));`,
      },
    },
    "a test of the framework's enum":
      'foreach (var n in Numbers) Show(«new[] { DayOfWeek.Saturday, DayOfWeek.Sunday }.Contains((DayOfWeek)n))→((DayOfWeek)n) is DayOfWeek.Saturday or DayOfWeek.Sunday)»;',
    'a test of characters':
      "Show(\"tea\".Count(c => «new[] { 'a', 'e' }.Contains(char.ToLower(c))))→char.ToLower(c) is 'a' or 'e'))»;",
    'a test in a lambda with an index': {
      code: 'Show(Numbers.Where((n, i) => new[] { 1, 3 }.Contains(i)));',
      after: {
        code: `
          var candidates = new[] { 1, 3 };
          Show(Numbers.Where((n, i) => candidates.Contains(i)));`,
      },
    },
    "a test in a field's lambda": {
      code: 'Show(IsOdd(1));',
      members: 'static readonly Func<int, bool> IsOdd = n => «new[] { 1, 3 }.Contains(n)→n is 1 or 3»;',
    },
    'a test in a method of List': 'Show(Numbers.FindIndex(n => «new[] { 1, 3 }.Contains(n)→n is 1 or 3»));',
    "a test on the repository's own collection": {
      code: 'Show(new Own().Any(n => new[] { 1, 3 }.Contains(n)));',
      types: 'class Own : List<int> { }',
      after: {
        code: `
          var candidates = new[] { 1, 3 };
          Show(new Own().Any(n => candidates.Contains(n)));`,
      },
    },
    'a test after a grouping': {
      code: 'Show(Numbers.GroupBy(n => n % 2).Where(g => new[] { 1, 3 }.Contains(g.Key)).Count());',
      after: {
        code: `
          var candidates = new[] { 1, 3 };
          Show(Numbers.GroupBy(n => n % 2).Where(g => candidates.Contains(g.Key)).Count());`,
      },
    },
    'a test on what a library method gives':
      'Show(Enum.GetValues<Suit>().Where(s => «new[] { Suit.Hearts, Suit.Spades }.Contains(s)→s is Suit.Hearts or Suit.Spades»));',
    'a test after Concat': {
      code: 'Show(Numbers.Concat(Numbers).Reverse().Where(n => new[] { 1, 3 }.Contains(n)));',
      after: {
        code: `
          var candidates = new[] { 1, 3 };
          Show(Numbers.Concat(Numbers).Reverse().Where(n => candidates.Contains(n)));`,
      },
    },
    'separators with options': {
      code: `
        var line = "a, b";
        do
        {
            Show(line.Split(new[] { ", " }, StringSplitOptions.None));
        } while (Next() < 2);`,
      after: {
        code: `
          var line = "a, b";
          var separators = new[] { ", " };
          do
          {
              Show(line.Split(separators, StringSplitOptions.None));
          } while (Next() < 2);`,
      },
    },
    'a test in a loop that is on the line of its method': {
      language: 7.3,
      code: 'Show(Q.Odd(Numbers));',
      types: `
        class Q
        {
            static readonly List<int> Seen = new List<int>();

            public static bool Odd(List<int> all) { foreach (var n in all) if (new[] { 1, 3 }.Contains(n)) return true; return Seen.Any(); }
        }`,
      after: {
        types: `
          class Q
          {
              static readonly List<int> Seen = new List<int>();

              private static readonly int[] Candidates = { 1, 3 };

              public static bool Odd(List<int> all) { foreach (var n in all) if (Candidates.Contains(n)) return true; return Seen.Any(); }
          }`,
      },
    },
    'a test with a comment, with a local': {
      code: 'foreach (var n in Numbers) Show(new[] { 1, 3 }.Contains(/* each */ n));',
      after: {
        code: `
          var candidates = new[] { 1, 3 };
          foreach (var n in Numbers) Show(candidates.Contains(/* each */ n));`,
      },
    },
    'a test of one value, with a local': {
      code: 'foreach (var n in Numbers) Show(new[] { 1 }.Contains(n));',
      after: {
        code: `
          var candidates = new[] { 1 };
          foreach (var n in Numbers) Show(candidates.Contains(n));`,
      },
    },
    "a test of the framework's names for one value, with a local": {
      usings: 'using Status = System.Net.HttpStatusCode;',
      code: 'foreach (var n in Numbers) Show(new[] { Status.Redirect, Status.Found }.Contains((Status)n));',
      after: {
        code: `
          var candidates = new[] { Status.Redirect, Status.Found };
          foreach (var n in Numbers) Show(candidates.Contains((Status)n));`,
      },
    },
    'a type whose instance fields run code': {
      code: 'Show(new Q().Total);',
      types: `
        class Q
        {
            int first = Program.Next();
            public int Total => new int[3].Sum(n => new[] { 1, 2 }.Sum() + first);
        }`,
      after: {
        types: `
          class Q
          {
              int first = Program.Next();
              private static readonly int[] Values = { 1, 2 };

              public int Total => new int[3].Sum(n => Values.Sum() + first);
          }`,
      },
    },
    'a local function that is called from above, where a local would not be set yet': {
      code: 'Show(Total());',
      members: `
        static int Total()
        {
            return Sum();
            int Sum() => Numbers.Sum(n => new[] { 1, 2 }.Sum());
        }`,
      after: {
        members: `
          private static readonly int[] Values = { 1, 2 };

          static int Total()
          {
              return Sum();
              int Sum() => Numbers.Sum(n => Values.Sum());
          }`,
      },
    },
    'a name that only another build declares': {
      code: `
        foreach (var n in Numbers) Show(new[] { 1, 2 }.Sum());
        Show(
        #if A
            1
        #else
            int.TryParse("1", out var values)
        #endif
        );`,
      after: {
        code: `
          var values2 = new[] { 1, 2 };
          foreach (var n in Numbers) Show(values2.Sum());
          Show(
          #if A
              1
          #else
              int.TryParse("1", out var values)
          #endif
          );`,
      },
    },
    'a name that an unused lambda parameter has': {
      code: 'Show(Numbers.Sum(values => new[] { 1, 2 }.Sum()));',
      after: {
        code: `
          var values2 = new[] { 1, 2 };
          Show(Numbers.Sum(values => values2.Sum()));`,
      },
    },
    'another method than Contains, which is no pattern': {
      code: 'foreach (var n in Numbers) Show(new[] { 1, 2 }.ElementAt(n % 2));',
      after: {
        code: `
          var values = new[] { 1, 2 };
          foreach (var n in Numbers) Show(values.ElementAt(n % 2));`,
      },
    },
    'a test of a sum of constants, which a pattern would warn of': {
      code: 'foreach (var n in Numbers) Show(new[] { 1, 2 }.Contains(1 + 1));',
      after: {
        code: `
          var candidates = new[] { 1, 2 };
          foreach (var n in Numbers) Show(candidates.Contains(1 + 1));`,
      },
    },
    'a constant that is declared before the loop': {
      code: `
        const int Low = 1;
        foreach (var n in Numbers) Show(new[] { Low, 2 }.Sum());`,
      after: {
        code: `
          const int Low = 1;
          var values = new[] { Low, 2 };
          foreach (var n in Numbers) Show(values.Sum());`,
      },
    },
    'brackets in a declaration': {
      code: `
        foreach (var n in Numbers)
        {
            int[] a = [1, 2];
            Show(a[0]);
        }`,
      after: {
        code: `
          int[] a = [1, 2];
          foreach (var n in Numbers)
          {
              Show(a[0]);
          }`,
      },
    },
    'a method that only counts it': {
      code: 'foreach (var n in Numbers) Show(Size(new[] { 1, 2 }));',
      members: 'static int Size(ICollection<int> all) => all.Count;',
      after: {
        code: `
          var values = new[] { 1, 2 };
          foreach (var n in Numbers) Show(Size(values));`,
      },
    },
    'a member of an element': {
      code: 'foreach (var n in Numbers) Show(new[] { 1, 2 }[0].ToString());',
      after: {
        code: `
          var values = new[] { 1, 2 };
          foreach (var n in Numbers) Show(values[0].ToString());`,
      },
    },
    'a method of another type of the repository that only reads it': {
      code: 'foreach (var n in Numbers) Show(Q.First(new[] { 1, 2 }));',
      types: 'static class Q { public static int First(int[] all) => all[0]; }',
      after: {
        code: `
          var values = new[] { 1, 2 };
          foreach (var n in Numbers) Show(Q.First(values));`,
      },
    },
    'a test with a null-forgiving operator, which does not negate it':
      'foreach (var n in Numbers) Show(«new[] { 1, 2 }.Contains(n)→(n is 1 or 2)»!);',
    'a value of an enum of the framework, which may equal another': {
      code: `
        const DayOfWeek Rest = 0;
        var day = DayOfWeek.Monday;
        foreach (var n in Numbers) Show(new[] { DayOfWeek.Sunday, Rest }.Contains(day));`,
      after: {
        code: `
          const DayOfWeek Rest = 0;
          var day = DayOfWeek.Monday;
          var candidates = new[] { DayOfWeek.Sunday, Rest };
          foreach (var n in Numbers) Show(candidates.Contains(day));`,
      },
    },
    'a test of a nameof, which is a constant': {
      code: 'foreach (var n in Numbers) Show(new[] { "a", "b" }.Contains(nameof(n)));',
      after: {
        code: `
          var candidates = new[] { "a", "b" };
          foreach (var n in Numbers) Show(candidates.Contains(nameof(n)));`,
      },
    },
    'a test of a character of a literal, which is no constant':
      "foreach (var n in Numbers) Show(«new[] { 'a', 'b' }.Contains(\"ab\"[0])→\"ab\"[0] is 'a' or 'b'»);",
    'a lambda in a loop, which it leaves both': {
      code: `
        foreach (var n in Numbers)
        {
            Show(Numbers.Sum(k => new[] { 1, 2 }.Sum()));
        }`,
      after: {
        code: `
          var values = new[] { 1, 2 };
          foreach (var n in Numbers)
          {
              Show(Numbers.Sum(k => values.Sum()));
          }`,
      },
    },
    'a value of an enum that is out of sight, which may equal another': {
      code: `
        var level = Level.Low;
        foreach (var n in Numbers) Show(new[] { Level.Low, Level.High }.Contains(level));`,
      types: 'enum Level { Low = Vendor.One, High = 1 }',
      hidden: 'class Vendor { public const int One = 1; }',
      after: {
        code: `
          var level = Level.Low;
          var candidates = new[] { Level.Low, Level.High };
          foreach (var n in Numbers) Show(candidates.Contains(level));`,
      },
    },
    'a test of a member out of sight, which may be a constant': {
      code: `
        var Color = Vendor.Color.Red;
        foreach (var n in Numbers) Show(new[] { 1, 2 }.Contains((int)Color.Red));`,
      usings: 'using Color = Vendor.Color;',
      hidden: 'namespace Vendor { enum Color { Red } }',
      after: {
        code: `
          var Color = Vendor.Color.Red;
          var candidates = new[] { 1, 2 };
          foreach (var n in Numbers) Show(candidates.Contains((int)Color.Red));`,
      },
    },
  },

  isQuietOn: {
    'no loop': 'Show(new[] { 1, 3 }.Contains(count));',
    'the sequence of the loop': 'foreach (var n in new[] { 1, 3 }) Show(n);',
    'the start of a for': 'for (var i = new[] { 1, 3 }.Sum(); i < 5; i++) Show(i);',
    'the source of a query': 'Show(from n in new[] { 1, 3 } select n);',
    'a lambda without parameters': 'Func<int> f = () => new[] { 1, 3 }.Sum();',
    'a local function': 'foreach (var n in Numbers) { Show(Sum()); int Sum() => new[] { 1, 3 }.Sum(); }',
    'an element that varies': 'foreach (var n in Numbers) Show(new[] { 1, n }.Sum());',
    'a constant that the loop declares': 'foreach (var n in Numbers) { const int One = 1; Show(new[] { One }.Sum()); }',
    'an array that is written': `
      foreach (var n in Numbers)
      {
          var a = new[] { 0, 0 };
          a[0] += n;
          Show(a[0]);
      }`,
    'an element that is passed by reference':
      'foreach (var n in Numbers) Show(System.Threading.Interlocked.Increment(ref new[] { 0 }[0]));',
    'an element that is incremented': 'foreach (var n in Numbers) Show(++new[] { 0 }[0]);',
    'an element that is deconstructed into': `
      foreach (var n in Numbers)
      {
          var a = new[] { 0 };
          Show(a[0]);
          (a[0], count) = (n, n);
      }`,
    'an element that an extension method writes': {
      code: 'foreach (var n in Numbers) Show(new[] { 0 }[0].Bump());',
      types: 'static class E { public static int Bump(this ref int n) => ++n; }',
    },
    'an array that is kept': `
      var all = new List<int[]>();
      foreach (var n in Numbers) all.Add(new[] { 1, 3 });`,
    'an array that an operator hands back':
      'foreach (var n in Numbers) Show(((int[])new[] { 1 }.AsEnumerable())[0]++);',
    'an array that Array writes': 'foreach (var n in Numbers) Array.Reverse(new[] { 1, 3 });',
    'an argument that is written': {
      code: 'foreach (var n in Numbers) Show(Bump(new[] { 1 }));',
      members: 'static int Bump(int[] a) => a[0]++;',
    },
    'an argument that an override may write': {
      code: `
        Q q = new D();
        foreach (var n in Numbers) Show(q.Use(new[] { 1 }));`,
      types: `
        class Q { public virtual int Use(int[] a) => a[0]; }
        class D : Q { public override int Use(int[] a) => a[0]++; }`,
    },
    'a Contains of the repository': {
      code: 'foreach (var n in Numbers) Show(new[] { 1, 3 }.Contains(n));',
      types: 'static class E { public static bool Contains(this int[] a, int n) => a[0]++ == n; }',
    },
    'a Split of the repository': {
      code: "foreach (var n in Numbers) Show(new Q().Split(new[] { 'a' }));",
      types: 'class Q { public char Split(char[] a) => a[0]++; }',
    },
    'a variable whose name is used outside the loop': `
      foreach (var n in Numbers)
      {
          var odd = new[] { 1, 3 };
          Show(odd.Sum());
      }
      { var odd = 1; Show(odd); }`,
    'a comment in the test': 'foreach (var n in Numbers) Show(new[] { 1, /* odd */ 3 }.Contains(n));',
    'a directive between the loop and the array': `
      foreach (var n in Numbers)
      {
      #if A
          Show(new[] { 1, 3 }.Sum());
      #endif
      }`,
    'a loop that starts far above': `
      foreach (var n in Numbers)
      {















          Show(new[] { 1, 3 }.Sum());
      }`,
    'an expression tree': 'Show(Numbers.AsQueryable().Where(n => new[] { 1, 3 }.Contains(n)));',
    'a query that is an expression tree':
      'Show(from n in Numbers.AsQueryable() where new[] { 1, 3 }.Contains(n) select n);',
    'a field that would be read before it is set': {
      language: 7.3,
      code: 'Show(Q.First);',
      types: `
        class Q
        {
            public static int First = Odd(new List<int> { 1 });
            static int Odd(List<int> all) => all.Count(n => new[] { 1, 3 }.Contains(n));
        }`,
    },
    'a collection of the repository that takes expression trees': {
      code: 'Show(new Own().Any(n => new[] { 1, 3 }.Contains(n)));',
      types: `
        class Own : List<int> { }
        static class E { public static string Any(this Own o, Expression<Func<int, bool>> e) => $"{e}"; }`,
    },
    'a query behind a member': {
      code: 'Show(new Q().Keys.Where(n => new[] { 1, 3 }.Contains(n)));',
      types: 'class Q { public IQueryable<int> Keys => Enumerable.Range(1, 2).AsQueryable(); }',
    },
    'an array that is a default value':
      'foreach (var n in Numbers) Show(Enumerable.FirstOrDefault(new List<int[]>(), new[] { 1 })[0]++);',
    'C# 2, which has no var': {
      language: 2,
      types: `
        partial class Q
        {
            void Run()
            {
                for (int i = 0; i < 2; i++) Console.Write(Array.IndexOf(new int[] { 1 }, i));
            }
        }`,
    },
    'elements that are objects': 'foreach (var n in Numbers) Show(new object[] { 1 }[0]);',
    'an element that is a variable from outside': 'foreach (var n in Numbers) Show(new[] { count }.Sum() + Next());',
    'a constant that is computed where overflow is allowed':
      'foreach (var n in Numbers) unchecked { Show(new[] { (byte)300 }[0]); }',
    'no elements': 'foreach (var n in Numbers) Show(new int[] { }.Sum());',
    'a variable that shares its declaration': `
      foreach (var n in Numbers)
      {
          int[] a = { 1 }, b = { n };
          Show(a[0] + b[0]);
      }`,
    'a variable that shares its line': `
      foreach (var n in Numbers)
      {
          if (n > 0) { var a = new[] { 1 }; Show(a[0]); }
      }`,
    'a variable that is not used': `
      foreach (var n in Numbers)
      {
          var a = new[] { 1 };
      }`,
    'a variable that is passed by reference': {
      code: `
        foreach (var n in Numbers)
        {
            var a = new[] { 1 };
            Show(Swap(ref a));
        }`,
      members: 'static int Swap(ref int[] a) { var size = a.Length; a = null; return size; }',
    },
    'a variable that another build writes': `
      foreach (var n in Numbers)
      {
          var a = new[] { 1 };
          Show(a.Length +
      #if A
              1
      #else
              a[0]++
      #endif
          );
      }`,
    'an argument of a constructor': 'foreach (var n in Numbers) Show(new ArraySegment<int>(new[] { 1 }));',
    'an argument of a method out of sight': `
      Action<int[]> bump = a => Show(a[0]++);
      foreach (var n in Numbers) bump(new[] { 1 });`,
    'an argument that an extension method takes over': {
      code: 'foreach (var n in Numbers) Show(new Q().Use(new[] { 1 }));',
      types: `
        class Q { public long Use(long[] a) => a[0]; }
        static class E { public static int Use(this Q q, int[] a) => a[0]++; }`,
    },
    'an argument of a method that calls itself': {
      code: 'foreach (var n in Numbers) Show(Last(new[] { 1 }, n));',
      members: 'static int Last(int[] a, int n) => n > 0 ? Last(a, n - 1) : a[0];',
    },
    'a lambda for an extension method that takes a tree': {
      code: 'Show(Numbers.Keep(n => new[] { 1, 3 }.Contains(n)));',
      types: `
        static class E
        {
            public static string Keep(this List<int> all, Expression<Func<int, bool>> e) => $"{e}";
        }`,
    },
    'a lambda in an interface, which may have no fields': {
      types: `
        interface I
        {
            int Odd(List<int> all) => all.Count(n => new[] { 1, 3 }.Any(m => m == n));
        }`,
    },
    'a lambda in the arguments of a base': {
      types: `
        class Q(Func<int, int> f) { public Func<int, int> F = f; }
        class D()
            : Q(n => new[] { 1, 3 }.Sum());`,
    },
    'a lambda in the expression body of a local function': {
      types: `
        partial class Q
        {
            void Run()
            {
                static int Odd(List<int> all) => all.Count(n => new[] { 1, 3 }.Any(m => m == n));
            }
        }`,
    },
    'a declaration with code after it on its line': {
      code: `
        foreach (var n in Numbers)
        {
            var a = new[] { 1, 2 }; Show(a[0]);
        }`,
      isAboutLayout: true,
    },
    'a declaration with code before it on its line': {
      code: `
        foreach (var n in Numbers)
        {
            Show(n); var a = new[] { 1, 2 };
            Show(a[0]);
        }`,
      isAboutLayout: true,
    },
    'a span variable, which the lambda could not capture': `
      Show(Numbers.Sum(n =>
      {
          ReadOnlySpan<int> a = new[] { 1, 2 };
          return a[0];
      }));`,
    'a reference to an element that a method keeps': {
      code: 'foreach (var n in Numbers) Bump(in new[] { 1, 2 }[0]);',
      members: 'static void Bump(in int n) => Show(Unsafe.AsRef(in n)++);',
    },
    'an abstract or partial method that takes it': {
      code: 'foreach (var n in Numbers) Q.Run(new[] { 1, 2 });',
      types: 'static partial class Q { public static partial void Run(int[] all); }',
      hidden: 'static partial class Q { public static partial void Run(int[] all) => all[0]++; }',
    },
    'a parameter of a type that converts it and keeps it': {
      code: 'foreach (var n in Numbers) Run(new[] { 1, 2 });',
      members: 'static void Run(Row row) => Show(row.Length);',
      types: `
        class Row
        {
            public int Length;
            public static implicit operator Row(int[] all) => new Row { Length = all[0]++ };
        }`,
    },
    'an overload that a base class out of sight may have': {
      code: `
        var q = new Q();
        foreach (var n in Numbers) q.Run(new[] { 1, 2 });`,
      types: 'class Q : Base { public void Run(string[] all) => Program.Show(all[0]); }',
      hidden: 'class Base { public void Run(int[] all) => all[0]++; }',
    },
    'a local function with parameters, which need not run twice': `
      int Add(int n) => new[] { 1, 2 }.Sum() + n;
      Show(Add(1));`,
    'a method with parameters, which need not run twice': {
      code: 'Show(Add(1));',
      members: 'static int Add(int n) => new[] { 1, 2 }.Sum() + n;',
    },
    'a declaration that has a label': `
      foreach (var n in Numbers)
      {
          Again:
          var a = new[] { 1, 2 };
          if (Next() < a[1]) goto Again;
      }`,
    'an argument of a query, which keeps it in its expression': `
      IQueryable<int> query = Numbers.AsQueryable();
      foreach (var n in Numbers) Show(query.SequenceEqual(new[] { 1, 2 }));`,
    'an argument of an extension method out of sight': {
      code: `
        var q = new Q();
        foreach (var n in Numbers) q.Change(new[] { 1, 2 });`,
      types: 'class Q { }',
      hidden: 'static class Vendor { public static void Change(this object q, int[] all) => all[0]++; }',
    },
    'an argument that a conversion takes first': {
      code: 'foreach (var n in Numbers) Use(new[] { 1, 2 });',
      members: 'static void Use(Q q) { foreach (var n in q) Show(n); }',
      types: 'class Q : List<int> { public static implicit operator Q(int[] all) => new Q { all[0]++ }; }',
    },
    'an argument that becomes one row of a params array': {
      code: 'foreach (var n in Numbers) Use(new[] { 1, 2 });',
      members: 'static void Use(params int[][] rows) { foreach (var row in rows) Show(row[0]++); }',
    },
    'an argument for a span, whose elements a loop can change': {
      code: 'foreach (var n in Numbers) Use(new[] { 1, 2 });',
      members: 'static void Use(Span<int> all) { foreach (ref var n in all) Show(n++); }',
    },
  },
});
