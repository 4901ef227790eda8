// What the table is made from. docs/library.md says how to add a package.

/** One version of a library, as NuGet has it. */
export interface Release {
  readonly version: string;
  /** Restored together, each as `Id` in the release's version or as `Id@version`. */
  readonly packages: readonly string[];
  /** The target to restore for. Undefined for a pack of reference assemblies, which is only downloaded. */
  readonly target?: string;
  /** For .NET itself, the major version; 0 for .NET Framework and .NET Standard. */
  readonly dotnet?: number;
}

export interface LibrarySource {
  readonly name: string;
  /** A reference to any of these brings the library. A pack adds the names of its assemblies. */
  readonly ids: readonly string[];
  /** Oldest first. */
  readonly releases: readonly Release[];
  /** Whether it applies in versions outside its releases too. */
  readonly isVersionless?: boolean;
  /** Which assemblies of a pack belong to it. */
  readonly assemblies?: RegExp;
  /** The namespaces whose members are listed. Of the others, only the names of types and extension methods are. */
  readonly detailed?: RegExp;
}

function pack(id: string, versions: string): Release[] {
  return versions.split(' ').map((version) => ({ version, packages: [id] }));
}

/** The oldest version is read as built for .NET Standard, since a package may have less there. */
function restored(ids: string, versions: string, oldestTarget = 'netstandard2.0'): Release[] {
  return versions
    .split(' ')
    .map((version, index) => ({ version, packages: ids.split(' '), target: index === 0 ? oldestTarget : 'net10.0' }));
}

function packageNamed(name: string, id: string, versions: string, detailed: RegExp): LibrarySource {
  return { name, ids: [id], releases: restored(id, versions), detailed };
}

const NET_FRAMEWORK = pack('Microsoft.NETFramework.ReferenceAssemblies.net48', '1.0.3');
const ASP_NET_CORE = pack('Microsoft.AspNetCore.App.Ref', '6.0.36 8.0.31 9.0.20 10.0.12');
const BUILD_TOOLS = [
  'coverlet.collector@6.0.4',
  'coverlet.msbuild@6.0.2',
  'Grpc.Tools@2.76.0',
  'Microsoft.CodeAnalysis.Analyzers@3.11.0',
  'Microsoft.CodeAnalysis.NetAnalyzers@9.0.0',
  'Microsoft.NETFramework.ReferenceAssemblies@1.0.3',
  'Microsoft.SourceLink.GitHub@8.0.0',
  'MSTest.TestAdapter@3.11.1',
  'NUnit.Analyzers@4.7.0',
  'NUnit3TestAdapter@5.2.0',
  'StyleCop.Analyzers@1.1.118',
  'xunit.analyzers@1.27.0',
  'xunit.runner.visualstudio@3.1.5',
];

/** .NET comes first, and a library after those that it depends on. */
export const LIBRARY_SOURCES: readonly LibrarySource[] = [
  {
    name: 'dotnet',
    ids: ['Microsoft.NETCore.App', 'NETStandard.Library'],
    isVersionless: true,
    releases: [
      ...[
        ...pack('Microsoft.NETFramework.ReferenceAssemblies.net462', '1.0.3'),
        ...NET_FRAMEWORK,
        ...pack('NETStandard.Library', '2.0.3'),
        ...pack('NETStandard.Library.Ref', '2.1.0'),
      ].map((release) => ({ ...release, dotnet: 0 })),
      ...pack('Microsoft.NETCore.App.Ref', '3.1.0 6.0.36 8.0.31 9.0.20 10.0.12').map((release) => ({
        ...release,
        dotnet: parseInt(release.version),
      })),
    ],
    detailed:
      /^System(?!\.(Runtime\.(?!Serialization$)|Reflection\.|Formats\.|Linq\.Expressions|Data\.SqlTypes|Diagnostics\.(Contracts|SymbolStore|CodeAnalysis)|ComponentModel\.Design|Security\.AccessControl|Configuration))/,
  },
  {
    name: 'desktop',
    ids: ['', '.WPF', '.WindowsForms'].map((suffix) => `Microsoft.WindowsDesktop.App${suffix}`),
    isVersionless: true,
    releases: [...NET_FRAMEWORK, ...pack('Microsoft.WindowsDesktop.App.Ref', '10.0.12')],
  },
  {
    name: 'extensions',
    ids: [],
    releases: ASP_NET_CORE,
    assemblies: /^Microsoft\.Extensions\.(?!Identity|WebEncoders|Features|Validation)/,
    detailed: /^Microsoft\.Extensions\.(?!.*Internal)/,
  },
  {
    name: 'aspnetcore',
    ids: ['Microsoft.AspNetCore.App'],
    releases: ASP_NET_CORE,
    detailed:
      /^Microsoft\.(Net\.Http\.Headers|AspNetCore\.(Authentication(\.Cookies|\.OAuth)?|Authorization|Builder|Cors\.Infrastructure|Hosting|Http|HttpOverrides|Identity|Localization|Mvc(\.(Abstractions|Controllers|Filters|Formatters|ModelBinding|RazorPages|Rendering|ViewFeatures))?|Razor\.TagHelpers|Routing|StaticFiles|WebUtilities))$/,
  },
  packageNamed('newtonsoft-json', 'Newtonsoft.Json', '10.0.3 12.0.3 13.0.1 13.0.4', /^Newtonsoft\.Json/),
  packageNamed(
    'protobuf',
    'Google.Protobuf',
    '3.15.6 3.25.1 3.36.2',
    /^Google\.Protobuf(\.Collections|\.WellKnownTypes)?$/,
  ),
  packageNamed('grpc', 'Grpc.Core.Api', '2.65.0 2.85.0', /^Grpc\.Core$/),
  packageNamed('yamldotnet', 'YamlDotNet', '11.2.1 13.7.1 16.3.0 18.1.0', /^YamlDotNet\.RepresentationModel$/),
  packageNamed('automapper', 'AutoMapper', '10.1.1 12.0.1 13.0.1 14.0.0', /^AutoMapper$/),
  packageNamed('fluentvalidation', 'FluentValidation', '9.5.4 10.3.3 11.11.0 12.2.0', /^FluentValidation(\.Results)?$/),
  {
    name: 'efcore',
    ids: ['', '.Abstractions', '.Relational', '.InMemory', '.Sqlite'].map(
      (part) => `Microsoft.EntityFrameworkCore${part}`,
    ),
    releases: restored(
      'Microsoft.EntityFrameworkCore.Sqlite Microsoft.EntityFrameworkCore.InMemory',
      '6.0.2 8.0.31 9.0.20 10.0.12',
      'net10.0',
    ),
    detailed: /^Microsoft\.EntityFrameworkCore$/,
  },
  {
    name: 'xunit',
    ids: ['xunit', 'xunit.assert', 'xunit.core', 'xunit.extensibility.core', 'xunit.extensibility.execution'],
    releases: restored('xunit', '2.4.0 2.6.2 2.9.3'),
    detailed: /^Xunit$/,
  },
  {
    name: 'xunit-v3',
    ids: ['', '.assert', '.common', '.core', '.extensibility.core', '.mtp-off', '.mtp-v1', '.mtp-v2'].map(
      (part) => `xunit.v3${part}`,
    ),
    releases: restored('xunit.v3', '2.0.3 3.2.2 4.0.3', 'net10.0'),
    detailed: /^Xunit$/,
  },
  packageNamed('nunit', 'NUnit', '3.12.0 3.14.0 4.6.1 5.0.0', /^NUnit\.Framework$/),
  {
    name: 'mstest',
    ids: ['MSTest.TestFramework', 'MSTest'],
    releases: restored('MSTest.TestFramework', '2.2.10 3.11.1 4.5.3'),
    detailed: /^Microsoft\.VisualStudio\.TestTools\.UnitTesting$/,
  },
  packageNamed('moq', 'Moq', '4.13.1 4.18.4 4.21.0', /^Moq$/),
  packageNamed('nsubstitute', 'NSubstitute', '4.2.1 5.3.0 6.2.0', /^NSubstitute$/),
  packageNamed('fluentassertions', 'FluentAssertions', '5.10.3 6.12.2 7.2.2', /^FluentAssertions$/),
  packageNamed('shouldly', 'Shouldly', '3.0.2 4.0.3 4.3.0', /^Shouldly$/),
  {
    name: 'test-sdk',
    ids: ['Microsoft.NET.Test.Sdk'],
    isVersionless: true,
    releases: restored('Microsoft.NET.Test.Sdk', '17.8.0 18.12.0', 'net10.0'),
  },
  {
    name: 'build-tools',
    ids: BUILD_TOOLS.map((tool) => tool.replace(/@.*/, '')),
    isVersionless: true,
    releases: [{ version: '1', packages: BUILD_TOOLS, target: 'net10.0' }],
  },
];
