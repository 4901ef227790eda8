// Getters of the framework that always give one value. The tests hold this table against the real framework.

/** Types whose values equal themselves, each with its static getters of one value. `*` stands for all of them. */
export const FIXED_STATICS: ReadonlyMap<string, string> = new Map([
  ['System.DateTime', ''],
  ['System.DateTimeOffset', ''],
  ['System.DateOnly', 'MinValue MaxValue'],
  ['System.TimeOnly', 'MinValue MaxValue'],
  ['System.Environment', 'NewLine'],
  ['System.Globalization.CultureInfo', 'InvariantCulture'],
  ['System.Text.Encoding', 'ASCII UTF8 UTF32 Unicode BigEndianUnicode Latin1'],
  ...[
    'System.Guid',
    'System.Net.Http.HttpMethod',
    'System.Net.IPAddress',
    'System.Security.Cryptography.HashAlgorithmName',
    'System.TimeSpan',
    'System.Uri',
    'System.Version',
  ].map((name) => [name, '*'] as const),
]);

export function isFixedStatic(typeName: string, member: string): boolean {
  const listed = FIXED_STATICS.get(typeName);
  return listed === '*' || !!listed?.split(' ').includes(member);
}

/** What a struct or an enum usually calls its default value. */
export const NAMES_OF_DEFAULTS: ReadonlySet<string> = new Set(['Zero', 'Empty', 'None', 'MinValue', 'Default']);
