// Statics of the framework that never change. The tests hold these tables against the real framework.

const LIMITS = 'MinValue MaxValue';
const INTEGERS = 'Byte SByte Int16 UInt16 Int32 UInt32 Int64 UInt64 Char'.split(' ');

/** By type, its constants, `readonly` fields and getters of one value. `*` stands for all of its statics. */
export const FIXED_STATICS: ReadonlyMap<string, string> = new Map([
  ...INTEGERS.map((name) => [`System.${name}`, LIMITS] as const),
  ...['Single', 'Double'].map(
    (name) => [`System.${name}`, `${LIMITS} Epsilon NaN PositiveInfinity NegativeInfinity`] as const,
  ),
  ['System.Decimal', `${LIMITS} Zero One MinusOne`],
  ['System.Boolean', 'TrueString FalseString'],
  ['System.DateTime', `${LIMITS} UnixEpoch`],
  ['System.DateTimeOffset', `${LIMITS} UnixEpoch`],
  ['System.DateOnly', LIMITS],
  ['System.TimeOnly', LIMITS],
  ['System.Environment', 'NewLine'],
  ['System.Globalization.CultureInfo', 'InvariantCulture'],
  ['System.Text.Encoding', 'ASCII UTF8 UTF32 Unicode BigEndianUnicode Latin1'],
  ...[
    'System.Guid',
    'System.IO.Path',
    'System.Math',
    'System.Net.Http.HttpMethod',
    'System.Net.HttpVersion',
    'System.Net.IPAddress',
    'System.Security.Claims.ClaimTypes',
    'System.Security.Claims.ClaimValueTypes',
    'System.Security.Cryptography.HashAlgorithmName',
    'System.TimeSpan',
    'System.Uri',
  ].map((name) => [name, '*'] as const),
]);

export function isFixedStatic(typeName: string, member: string): boolean {
  const listed = FIXED_STATICS.get(typeName);
  return listed === '*' || !!listed?.split(' ').includes(member);
}

/** What a struct or an enum usually calls its default value. */
export const NAMES_OF_DEFAULTS: ReadonlySet<string> = new Set(['Zero', 'Empty', 'None', 'MinValue', 'Default']);
