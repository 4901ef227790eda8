// The packages of the generated programs. The compiler sees this code and initlint does not.

import { USINGS } from '../support/prelude.js';

/** What a program may import. Each is modelled on real packages, and changes what ordinary code means. */
export const KITS = {
  /** As Shouldly. */
  Assertions: `
    static class Assertions
    {
        public static void ShouldAllBe<T>(this IEnumerable<T> items, Expression<Func<T, bool>> test) => World.Show(test.ToString());
        public static void ShouldHave<T>(this IEnumerable<T> items, Func<T, bool> test) => World.Show(items.Count(test));
        public static void Sort<T>(this List<T> items, Expression<Func<T, bool>> key) => World.Show(key.ToString());
    }`,
  Collections: `
    static class Adds
    {
        public static void Add<T>(this ICollection<T>¿ items, IEnumerable<T> more) { foreach (var item in more) items?.Add(item); }
        public static void Add(this List<int> numbers, string text) => numbers.Add(text.Length);
        public static void Add<K, V>(this Dictionary<K, List<V>> map, K key, V value) ‹where K : notnull›
        {
            if (!map.ContainsKey(key)) map[key] = new List<V>();
            map[key].Add(value);
        }
        public static void Add(this Dictionary<int, Item> map, string key, object¿ value) => World.Show(value);
        public static void Add<T>(this Queue<T> queue, T item) => queue.Enqueue(item);
        [Obsolete("Use AddLast")] public static void Add(this LinkedList<int> list, int number) => list.AddLast(number);
        public static void Add(this int[] slots, int number) => slots[0] = number;
        public static void Save(this Store store, IEnumerable<int> numbers, string name) => World.Show(numbers);
        public static dynamic Query(this System.Text.StringBuilder connection, string text) => 5;
    }`,
  /** As the libraries that replace LINQ for arrays and lists. */
  Query: `
    static class Queries
    {
        public static bool Any(this List<int> numbers, Expression<Func<int, bool>> test) => World.Log(test.ToString()) != "";
        public static bool Contains(this int[] numbers, int number) => numbers.Length > 0 && numbers[0]++ == number;
        public static List<long> ToList(this long[] numbers) => World.Log(new List<long>(numbers));
    }`,
  /** As Godot.Collections. */
  Engine: 'class Array { }',
  /** As LanguageExt. */
  Functional: `
    class Many : IEnumerable
    {
        protected readonly ArrayList Items = new ArrayList();
        public int Count => Items.Count;
        public IEnumerator GetEnumerator() => Items.GetEnumerator();
    }
    class HashSet<T> : Many { public void Add(T item) => Items.Add(item); }
    class Dictionary<K, V> : Many { public void Add(K key, V value) => Items.Add(value); }`,
};

export type Kit = keyof typeof KITS;

/** An in-house package has these in the namespace around the company's own code. */
export const COMPANY_KITS: Kit[] = ['Assertions', 'Collections', 'Query', 'Engine'];

const TYPES = `
namespace System.Collections.Generic
{
    static class Shortcuts
    {
        public static void Add<T>(this Stack<T> stack, T item) => stack.Push(item);
        public static void Add<T>(this Collection<T> items, IEnumerable<T> more) { foreach (var item in more) items.Add(item); }
    }
}

namespace Vendor
{
    static class Source
    {
        public static int Number => World.Log(3);
        public static string Text => World.Log("given");
        public static string¿ MaybeText => null;
        public static int[] Numbers => new[] { 4, 5 };
        public static Index Last => new Index(1, true);
        public static dynamic Row => 6;
        [Obsolete("Gone")] public static int Old => 1;
        public static void Verify(Expression<Func<int, bool>> test) => World.Show(test.ToString());
    }

    class Rule { public Rule(Expression<Func<int, bool>> test) => World.Show(test.ToString()); }

    class Account
    {
        string name = "";
        ‹[AllowNull]› public string Name { get => name; set => name = value ?? "nobody"; }
        public string¿ Host { get; private set; }
        ‹[MemberNotNull(nameof(Host))]› public string Url { set => Host = value ?? ""; }
        public string¿ Note { get; set; }
        [Obsolete("Gone")] public int Age { get; set; }
    }

    [Obsolete("Gone")] class Relic { public int Id { get; set; } }

    class Control
    {
        object¿ shown;
        public int Changes;
        public int[] Rows { set => Update(value); }
        public int[] this[string name] { set => Update(value); }
        public void Update(object rows) => Set(ref shown, rows);
        protected void Set<T>(ref T stored, T given) { if (!Equals(stored, given)) Changes++; stored = given; }
    }

    /** Fills the lists of the class that derives from it. */
    class Entity
    {
        protected Entity()
        {
            foreach (var property in GetType().GetProperties())
                if (property.CanWrite && property.PropertyType == typeof(List<int>)) property.SetValue(this, new List<int>());
        }
    }

    class Actor
    {
        protected static int Array => 0;
        protected static int System => 0;
    }

    class GenerateAttribute : Attribute { }
}`;

/** `¿` marks an annotation and `‹…›` other code that is kept only under nullable. */
export function forNullability(code: string, nullable: boolean) {
  return code.replaceAll('¿', nullable ? '?' : '').replace(/‹(.*?)›/g, nullable ? '$1' : '');
}

export function libraryFor(nullable: boolean) {
  const kits = Object.entries(KITS).map(([name, code]) => `namespace Vendor.${name} { ${code} }`);
  const company = `namespace Contoso { ${COMPANY_KITS.map((kit) => KITS[kit]).join('\n')} }`;
  return forNullability([USINGS, TYPES, ...kits, company].join('\n'), nullable);
}

/** The repository's own types, besides those of `rewrites-model.ts`. */
export const OWN_TYPES = `
class Store
{
    public void Save(int[] numbers, int count) => World.Show(numbers);
}

interface IView { int[] Rows { set; } int Changes { get; } }

class Page : IView
{
    int[]¿ rows;
    public int Changes { get; private set; }
    public int[] Rows { set { if (rows != value) Changes++; rows = value; } }
    public int[] this[string name] { set => Rows = value; }
    public void Update(int[] given) => Rows = given;
}

static class Claim
{
    /** Says whether the code on a line does what it reads as doing. */
    public static void That(Func<bool> works, [CallerLineNumber] int line = 0)
    {
        try { if (works()) return; } catch (Exception error) when (!(error is FormatException)) { }
        Console.WriteLine("bug on line " + line);
    }
}`;

/** What PropertyChanged.Fody does to the properties that are called `Watched…`. */
export function woven(code: string) {
  return code.replace(
    /public (\S+) (Watched\w*) \{ get; set; \}/g,
    'public $1 $2 { get => _$2; set { if (Equals(_$2, value)) return; _$2 = value; On$2Changed(); } } $1 _$2',
  );
}
