/** The full names of the framework types that code outside this folder names. */
export const WellKnown = {
  Array: 'System.Array',
  ArrayList: 'System.Collections.ArrayList',
  Convert: 'System.Convert',
  Dictionary: 'System.Collections.Generic.Dictionary',
  Enum: 'System.Enum',
  Enumerable: 'System.Linq.Enumerable',
  Expression: 'System.Linq.Expressions.Expression',
  HashSet: 'System.Collections.Generic.HashSet',
  IEnumerable: 'System.Collections.Generic.IEnumerable',
  IEnumerator: 'System.Collections.Generic.IEnumerator',
  IList: 'System.Collections.Generic.IList',
  IOrderedEnumerable: 'System.Linq.IOrderedEnumerable',
  ImmutableArray: 'System.Collections.Immutable.ImmutableArray',
  Index: 'System.Index',
  KeyValuePair: 'System.Collections.Generic.KeyValuePair',
  Lazy: 'System.Lazy',
  List: 'System.Collections.Generic.List',
  Nullable: 'System.Nullable',
  Range: 'System.Range',
  String: 'System.String',
  StringComparer: 'System.StringComparer',
  Type: 'System.Type',
  ValueTuple: 'System.ValueTuple',
  NonGenericEnumerable: 'System.Collections.IEnumerable',
} as const;

export const LINQ_NAMESPACE = 'System.Linq';
