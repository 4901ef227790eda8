/** What the programs of the rewrite tests may use without declaring it. */

export const USINGS = [
  'System',
  'System.Collections',
  'System.Collections.Generic',
  'System.Collections.ObjectModel',
  'System.Diagnostics.CodeAnalysis',
  'System.Linq',
  'System.Linq.Expressions',
  'System.Runtime.CompilerServices',
  'System.Threading.Tasks',
]
  .map((name) => `using ${name};\n`)
  .join('');

/** An ordinary class, for the folds. */
export const PLAIN_CLASS = `
class P
{
    public int A { get; set; }
    public int B;
    public string Name { get; set; } = "";
    public List<int> Items { get; } = new List<int>();
    public override string ToString() => $"{A} {B} {Name} {Items.Count}";
}`;

/** Members of `Program`. `Show` prints run-time types too, and `Next` and `Log` show the order of evaluation. */
export const HELPERS = `
    static int count;
    static List<int> Numbers => Enumerable.Range(1, 4).ToList();

    public static int Next() => Log(++count);

    public static T Log<T>(T value)
    {
        Show(value);
        return value;
    }

    public static void Show<T>(T shown) => Console.WriteLine(Describe(shown));

    static string Describe<T>(T thing) =>
        thing is IEnumerable sequence && !(thing is string)
            ? $"{sequence.GetType()} [{string.Join(", ", sequence.Cast<object>().Select(Describe))}]"
            : $"{thing?.GetType()} {thing}";
`;
