import { USINGS } from '../support/prelude.js';

/** The types that all generated programs use. `¿` marks an annotation, which is kept only under nullable. */
export function modelFor(nullable: boolean) {
  return `${USINGS}
static class World
{
    public static Action¿ Probe;

    public static void Try(string name, Action program)
    {
        Console.WriteLine("### " + name);
        Probe = null;
        try { program(); } catch (Exception error) { Show(error.GetType()); }
    }

    public static void Show(object¿ shown) => Console.WriteLine(Describe(shown));

    public static string Describe(object¿ thing) =>
        thing is IEnumerable sequence && !(thing is string)
            ? sequence.GetType() + "[" + string.Join(",", sequence.Cast<object>().Select(Describe)) + "]"
            : thing?.GetType() + ":" + thing;

    public static T Log<T>(T logged) { Show(logged); return logged; }
    public static int Peek() { Probe?.Invoke(); return 7; }
    public static int Fail() => throw new FormatException();
    public static string¿ Maybe() => null;

    public static void Pick(int[] numbers) => Show("array");
    public static void Pick(IEnumerable<long> numbers) => Show("longs");
    public static void Pick(ReadOnlySpan<int> numbers) => Show("span");
    public static void Pick(object¿ anything) => Show(anything);
    public static void Spread(params object¿[] parts) => Show(parts);
    public static int Total(int[] weights) => weights.Sum();
    public static int Bump(int[] counters) => counters[0]++;
}

interface IItem { int Id { get; set; } string¿ Note { get; set; } }

class Item : IItem
{
    public Item() { }
    public Item(int id, string name) { Id = id; Name = name; }
    public int Id { get; set; }
    public string Name { get; set; } = "";
    public string¿ Note { get; set; }
    public long Size { get; set; }
    public int[]¿ Codes { get; set; }
    public List<int> Tags { get; } = new List<int>();
    public override string ToString() => string.Join("/", Id, Name, Note, Size, World.Describe(Codes), World.Describe(Tags));
}

class Hiding : Item
{
    public new int Id { get; set; }
    public override string ToString() => Id + "+" + base.ToString();
}

class Noisy : Item
{
    public Noisy() { World.Show("made"); }
    public Noisy(int id, string name) { Id = id; Name = name; }
    public new long Size { set { World.Peek(); base.Size = value == 2 ? World.Fail() : value; } }
}

struct Point
{
    public Point(int id, long size) { Id = id; Size = size; }
    public int Id;
    public long Size;
    public override string ToString() => Id + "/" + Size;
}

class Metres
{
    public static implicit operator int(Metres metres) => World.Peek();
}

class Bag : IEnumerable<string>
{
    readonly List<string> seen = new List<string>();
    public void Add(int number) => seen.Add("int " + World.Log(number));
    public void Add(long number) => seen.Add("long " + number + World.Peek());
    public void Add(string¿ text) => Add(text, 1);
    public void Add(string¿ text, int times) => seen.Add(text + times);
    public IEnumerator<string> GetEnumerator() => seen.GetEnumerator();
    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
`.replaceAll('¿', nullable ? '?' : '');
}

/** A program may import these, which changes what the same text means. */
export const EXTENSIONS = `
namespace Extra
{
    static class Lists
    {
        public static void Add(this List<int> list, string text) => list.Add(text.Length);
        public static bool Contains(this int[] numbers, int number) => numbers[0]++ == number;
    }
}`;
