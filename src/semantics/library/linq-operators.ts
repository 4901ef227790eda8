/** What an operator returns for a sequence of `T`. Undefined where the arguments may change the `T` that it sees. */
export type LinqResult =
  'sequence' | 'ordered' | 'list' | 'array' | 'element' | 'projection' | 'bool' | 'int' | 'other';

/**
 * - `only reads`: it never hands back the sequence that it is called on
 * - `reads argument`: nor a sequence that it is given
 * - `stays in memory`: from a sequence in memory it makes another, never a query for a provider
 * - `keeps empty`: it yields nothing for an empty sequence
 * - `compares`: it compares or hashes the elements
 * - `takes a count`: its argument is a number, and no delegate or comparer
 */
type Trait = 'only reads' | 'reads argument' | 'stays in memory' | 'keeps empty' | 'compares' | 'takes a count';

/** All that is known of the operators of `System.Linq.Enumerable`. A trait that is not listed is not relied on. */
const TABLE: Readonly<Record<string, readonly [LinqResult | undefined, ...Trait[]]>> = {
  Aggregate: [undefined, 'only reads'],
  All: ['bool', 'only reads'],
  Any: ['bool', 'only reads'],
  Append: [undefined, 'stays in memory'],
  AsEnumerable: ['sequence'],
  Average: ['other', 'only reads'],
  Cast: [undefined, 'stays in memory', 'keeps empty'],
  Concat: [undefined, 'stays in memory'],
  Contains: [undefined, 'only reads'],
  Count: ['int', 'only reads'],
  Distinct: ['sequence', 'only reads', 'stays in memory', 'keeps empty', 'compares'],
  DistinctBy: ['sequence', 'compares'],
  ElementAt: ['element', 'only reads', 'takes a count'],
  Except: [undefined, 'only reads', 'reads argument', 'stays in memory', 'compares'],
  ExceptBy: [undefined, 'compares'],
  First: ['element', 'only reads'],
  FirstOrDefault: ['other', 'only reads'],
  GroupBy: ['other', 'stays in memory', 'compares'],
  Intersect: [undefined, 'only reads', 'reads argument', 'stays in memory', 'compares'],
  IntersectBy: [undefined, 'compares'],
  Join: [undefined, 'stays in memory'],
  Last: ['element', 'only reads'],
  LastOrDefault: ['other', 'only reads'],
  Max: ['other', 'only reads'],
  MaxBy: ['other'],
  Min: ['other', 'only reads'],
  MinBy: ['other'],
  OfType: [undefined, 'stays in memory', 'keeps empty'],
  Order: [undefined, 'stays in memory', 'keeps empty'],
  OrderBy: ['ordered', 'only reads', 'stays in memory', 'keeps empty'],
  OrderByDescending: ['ordered', 'only reads', 'stays in memory', 'keeps empty'],
  Prepend: [undefined, 'stays in memory'],
  Repeat: [undefined, 'stays in memory'],
  Reverse: [undefined, 'stays in memory'],
  Select: ['projection', 'only reads', 'stays in memory', 'keeps empty'],
  SelectMany: ['projection', 'only reads', 'stays in memory'],
  SequenceEqual: [undefined, 'only reads', 'reads argument', 'compares'],
  Single: ['element', 'only reads'],
  SingleOrDefault: ['other', 'only reads'],
  Skip: ['sequence', 'stays in memory', 'keeps empty', 'takes a count'],
  SkipWhile: ['sequence'],
  Sum: ['other', 'only reads'],
  Take: ['sequence', 'stays in memory', 'keeps empty', 'takes a count'],
  TakeWhile: ['sequence'],
  ThenBy: ['ordered', 'stays in memory', 'keeps empty'],
  ThenByDescending: ['ordered'],
  ToArray: ['array', 'stays in memory'],
  ToDictionary: ['other', 'compares'],
  ToHashSet: [undefined, 'compares'],
  ToList: ['list', 'stays in memory'],
  ToLookup: ['other', 'compares'],
  Union: [undefined, 'only reads', 'reads argument', 'stays in memory', 'compares'],
  UnionBy: [undefined, 'compares'],
  Where: ['sequence', 'only reads', 'stays in memory', 'keeps empty'],
  Zip: [undefined, 'only reads', 'reads argument', 'stays in memory'],
};

const OPERATORS = new Map(Object.entries(TABLE));

export function linqResultOf(name: string): LinqResult | undefined {
  return OPERATORS.get(name)?.[0];
}

export function linqOperatorsWith(trait: Trait): ReadonlySet<string> {
  return new Set([...OPERATORS].filter(([, row]) => row.includes(trait)).map(([name]) => name));
}

/** What a query operator does with the items: passes them on, returns one, maps them, names their type, or only visits. */
export type QueryRole = 'keeps' | 'picks' | 'projects' | 'names' | 'visits';

const QUERY_ROLES: readonly (readonly [QueryRole, RegExp])[] = [
  [
    'keeps',
    /^(DefaultIfEmpty|AsQueryable|AsNoTracking|AsSplitQuery|Include|ThenInclude|Reverse|ToHashSet|Concat|Union)$/,
  ],
  ['picks', /^((First|Last|Single)(OrDefault)?|Find)$/],
  ['projects', /^(Select|ConvertAll)$/],
  ['names', /^(Set|OfType|Cast)$/],
  ['visits', /^(SelectMany|ForEach|ToDictionary|GroupBy)$/],
];

/** By its name alone, as LINQ, `List<T>` and Entity Framework use it, with or without `Async`. It proves nothing. */
export function queryRoleOf(method: string): QueryRole | undefined {
  const name = method.replace(/Async$/, '');
  const result = linqResultOf(name);
  const keeps = result === 'sequence' || result === 'ordered' || result === 'list' || result === 'array';
  return QUERY_ROLES.find(([, names]) => names.test(name))?.[0] ?? (keeps ? 'keeps' : undefined);
}
