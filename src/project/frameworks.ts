/** What a target framework offers. */
export interface Framework {
  /** The language version where the project names none; undefined for a framework that is not known. */
  readonly defaultLanguageVersion: number | undefined;
  readonly hasArrayEmpty: boolean;
  readonly dotnetVersion: number;
}

export interface FrameworkName {
  readonly identifier: '.NETFramework' | '.NETStandard' | '.NETCoreApp';
  /** Major and minor: 4.6 for net462. */
  readonly version: number;
}

export const FALLBACK_LANGUAGE_VERSION = 7.3;
export const LATEST_LANGUAGE_VERSION = 14;

/** Reads `net8.0-windows`, `netstandard2.0`, `net472`, and loose spellings such as `net6` and `net4.5`. */
export function parseFrameworkName(moniker: string): FrameworkName | undefined {
  const [, family, digits] = /^net(standard|coreapp|)(\d[\d.]*)(-.*)?$/.exec(moniker.trim().toLowerCase()) ?? [];
  if (digits === undefined) return undefined;
  const version = parseFloat(digits.includes('.') || digits === '10' ? digits : [...digits].join('.'));
  if (family === 'standard') return { identifier: '.NETStandard', version };
  return { identifier: family === 'coreapp' || version >= 5 ? '.NETCoreApp' : '.NETFramework', version };
}

export function frameworkOf(moniker: string): Framework {
  const { identifier, version = 0 } = parseFrameworkName(moniker) ?? {};
  const usual = {
    defaultLanguageVersion: FALLBACK_LANGUAGE_VERSION,
    hasArrayEmpty: true,
    dotnetVersion: 0,
  };
  switch (identifier) {
    case '.NETFramework':
      return { ...usual, hasArrayEmpty: version >= 4.6 };
    case '.NETStandard':
      return { ...usual, hasArrayEmpty: version >= 1.3, ...(version >= 2.1 && { defaultLanguageVersion: 8 }) };
    case '.NETCoreApp': {
      const major = Math.floor(version);
      return { ...usual, defaultLanguageVersion: languageVersionOfDotnet(major), dotnetVersion: major };
    }
    default:
      return {
        ...usual,
        defaultLanguageVersion: undefined,
        // A project that names no framework is built for .NET Framework 4.0, and one that cannot be read may be as old.
        hasArrayEmpty: /^(uap10|monoandroid|xamarin|tizen)/i.test(moniker),
      };
  }
}

/** The language version that came with a major version of .NET and its SDK. */
export function languageVersionOfDotnet(major: number): number {
  if (major >= 5) return major + 4;
  return major >= 3 ? 8 : FALLBACK_LANGUAGE_VERSION;
}

/** Reads a value of `LangVersion`. 'latest' stands for every name that means the compiler's newest. */
export function parseLanguageVersion(value: string): number | 'latest' | undefined {
  if (/^(latest|latestmajor|preview|default)$/i.test(value)) return 'latest';
  const digits = /^(?:iso-)?([1-9]\d?(?:\.\d)?)$/i.exec(value)?.[1];
  return digits === undefined ? undefined : Number(digits);
}
