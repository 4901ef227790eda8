import { describe, expect, it } from 'vitest';
import { ContentCache } from '../../src/project/content-cache.js';
import { Workspace } from '../../src/project/workspace.js';
import { SemanticModel } from '../../src/semantics/core/model.js';
import {
  isDescribedNamespace,
  libraryExtensionsIn,
  libraryHoldsType,
  referencesAt,
} from '../../src/semantics/symbols/references.js';
import { SourceFile } from '../../src/syntax/source-file.js';
import { items, plainProject, sdkProject, snapshotOf, targeting, type Files } from './workspace-of.js';

const NET = targeting('net10.0');
const at = new SourceFile('A/A.cs', '').root;
const project = (elements: string, properties = NET, sdk?: string) => sdkProject(properties, items(elements), sdk);
const uses = (name: string, version: string, more = '') =>
  `<PackageReference Include="${name}" Version="${version}" ${more} />`;
const modelOf = (files: Files | string) =>
  new SemanticModel(
    new Workspace(snapshotOf(typeof files === 'string' ? { 'A/A.csproj': files } : files)),
    new ContentCache(),
  );

/** The libraries besides .NET, then after a bar the references that are out of sight. */
function seen(files: Files | string) {
  const { libraries, unseen } = referencesAt(modelOf(files), at);
  return [...libraries.slice(1).map(({ name }) => name), '|', ...unseen].join(' ');
}

describe("a package's rows", () => {
  const central = (version: string) => plainProject('', items(`<PackageVersion Include="moq" Version="${version}" />`));
  const viaB = (elements: string) => ({
    'A/A.csproj': project('<ProjectReference Include="../B/B.csproj" />'),
    'B/B.csproj': project(elements),
  });
  const oldStyle = (elements: string) =>
    plainProject(
      '<TargetFrameworkVersion>v4.8</TargetFrameworkVersion>',
      items(`<Compile Include="A.cs" />${elements}`),
    );

  it.each<[string, Files | string, string]>([
    ['a package reference', project(uses('Moq', '4.20.72')), 'moq |'],
    ['a version in a property', project(uses('Moq', '$(V)'), `${NET}<V>4.18.4</V>`), 'moq |'],
    ['a floating version and a range', project(uses('Moq', '4.*') + uses('NUnit', '[4.1.0,5.0)')), 'moq nunit |'],
    [
      'a central version',
      { 'A/A.csproj': project('<PackageReference Include="Moq" />'), 'Directory.Packages.props': central('4.20.72') },
      'moq |',
    ],
    [
      'Directory.Build.props',
      { 'A/A.csproj': project(''), 'Directory.Build.props': plainProject('', items(uses('Moq', '4.18.4'))) },
      'moq |',
    ],
    [
      'a version that a later item gives',
      project('<PackageReference Include="Moq" /><PackageReference Update="Moq" Version="4.18.4" />'),
      'moq |',
    ],
    ['a referenced project', viaB(uses('Moq', '4.18.4') + uses('Other', '1.0.0')), 'moq | Other'],
    ['a package that brings another', project(uses('Microsoft.EntityFrameworkCore', '9.0.0')), 'extensions efcore |'],
    ['the Web SDK', project('', NET, 'Microsoft.NET.Sdk.Web'), 'extensions aspnetcore |'],
    [
      'a framework reference',
      viaB('<FrameworkReference Include="Microsoft.AspNetCore.App" />'),
      'extensions aspnetcore |',
    ],
    [
      'Windows Forms',
      project('', `${targeting('net8.0-windows')}<UseWindowsForms>true</UseWindowsForms>`),
      'desktop |',
    ],
    [
      'what packages.config installed',
      oldStyle(
        '<Reference Include="System.Core" /><Reference Include="nunit.framework, Version=3.13.3.0"><HintPath>..\\packages\\NUnit.3.13.3\\lib\\net45\\nunit.framework.dll</HintPath></Reference>',
      ),
      'nunit desktop |',
    ],
    [
      'tools, and parts of .NET',
      project(uses('coverlet.collector', '1.0.1') + uses('System.Memory', '4.5.5')),
      'build-tools |',
    ],
  ])('apply through %s', (_, files, expected) => expect(seen(files)).toBe(expected));

  it.each<[string, Files | string, string]>([
    ['no reference', project(''), '|'],
    ['a central version alone', { 'A/A.csproj': project(''), 'Directory.Packages.props': central('4.20.72') }, '|'],
    ['a version that is too old', project(uses('Moq', '4.5.30')), '| Moq'],
    ['a newer major version', project(uses('Moq', '5.0.0')), '| Moq'],
    ['an unknown version', project(uses('Moq', '$(FromOutside)')), '| Moq'],
    [
      'an override of the central version',
      {
        'A/A.csproj': project('<PackageReference Include="Moq" VersionOverride="3.0.0" />'),
        'Directory.Packages.props': central('4.20.72'),
      },
      '| Moq',
    ],
    [
      'an old version for one target',
      project(
        uses('Moq', '4.18.4', `Condition="'$(TargetFramework)' == 'net10.0'"`) +
          uses('Moq', '4.5.30', `Condition="'$(TargetFramework)' == 'net6.0'"`),
        '<TargetFrameworks>net10.0;net6.0</TargetFrameworks>',
      ),
      '| Moq',
    ],
    [
      'an old ASP.NET Core',
      project('', targeting('netcoreapp3.1'), 'Microsoft.NET.Sdk.Web'),
      '| Microsoft.AspNetCore.App',
    ],
    ['a reference that is removed', project(`${uses('Moq', '4.18.4')}<PackageReference Remove="Moq" />`), '|'],
    ['a private reference of another project', viaB(uses('Moq', '4.18.4', 'PrivateAssets="all"')), '|'],
    ['an extern alias', project(uses('Moq', '4.18.4', 'Aliases="M"')), '| Moq'],
    ['excluded assemblies', project(uses('Moq', '4.18.4', 'ExcludeAssets="compile"')), '| Moq'],
    ['a loose assembly', project('<Reference Include="Moq" HintPath="lib/Moq.dll" />'), '| Moq'],
  ])('do not apply with %s', (_, files, expected) => expect(seen(files)).toBe(expected));
});

it.each<[string, Files | string, string]>([
  ['no project', {}, '| ?'],
  ['an import that is missing', sdkProject(NET, '<Import Project="Gone.props" />'), '| ?'],
  ['a package whose name is computed', project('<PackageReference Include="@(Others)" />'), '| ?'],
  ['a platform with an API of its own', project('', targeting('net9.0-android')), '| ?'],
  ['Paket', project('', `${NET}<PaketRootPath>..</PaketRootPath>`), '| ?'],
  ['another SDK', project('', NET, 'Godot.NET.Sdk/4.4.1'), '| godot.net.sdk'],
  ['a project in another language', project('<ProjectReference Include="../F/F.fsproj" />'), '| F'],
  ['an analyzer', project('<Analyzer Include="tools\\Gen.dll" />'), '| Gen'],
  [
    "the repository's own source generator",
    {
      'A/A.csproj': project(
        '<ProjectReference Include="../G/G.csproj" OutputItemType="Analyzer" ReferenceOutputAssembly="false" />',
      ),
      'G/G.csproj': project(''),
    },
    '| G',
  ],
])('something is out of sight with %s', (_, files, expected) => expect(seen(files)).toBe(expected));

describe('the namespaces of the table', () => {
  const [plain, withShouldly] = [modelOf(project('')), modelOf(project(uses('Shouldly', '4.3.0')))];

  it('are described where they are referenced', () => {
    expect(['System.Linq', 'Shouldly'].map((name) => isDescribedNamespace(plain, name, at))).toEqual([true, false]);
    expect(isDescribedNamespace(withShouldly, 'Shouldly', at)).toBe(true);
  });

  it('hold the types of every version', () => {
    const holds = (name: string, arity = 0) => libraryHoldsType(plain, 'System', name, arity, at);
    expect([holds('Lazy', 1), holds('Lazy', 3), holds('AppDomainManager'), holds('constructor')]).toEqual([
      true,
      false,
      true,
      false,
    ]);
  });

  it('say which extension methods take an expression tree', () => {
    const sequence = 'System.Collections.Generic.IEnumerable';
    const where = libraryExtensionsIn(plain, 'System.Linq', 'Where', at);
    expect(where).toContainEqual({
      namespace: 'System.Linq',
      receiver: sequence,
      argumentCounts: [1],
      takesExpressionTree: false,
    });
    expect(where).toContainEqual(
      expect.objectContaining({ receiver: 'System.Linq.IQueryable', takesExpressionTree: true }),
    );
    expect(libraryExtensionsIn(withShouldly, 'Shouldly', 'ShouldAllBe', at)).toMatchObject([
      { receiver: sequence, takesExpressionTree: true },
    ]);
  });
});
