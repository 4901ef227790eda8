import { describe, expect, it } from 'vitest';
import { Workspace } from '../../src/project/workspace.js';
import { SAVED_FORMS } from '../support/saved-forms.js';
import { items, plainProject, sdkProject, snapshotOf, targeting, workspaceOf, type Files } from './workspace-of.js';

const NET8 = targeting('net8.0');
const language = (version: string, condition = '') => `<LangVersion Condition="${condition}">${version}</LangVersion>`;
const compilationOf = (project: string | Buffer, files: Files = {}) =>
  workspaceOf({ 'src/App/App.csproj': project, ...files }).compilationOf('src/App/A.cs');
const versionOf = (project: string | Buffer, files?: Files) => compilationOf(project, files).languageVersion;

it.each(['<A><![CDATA[<!DOCTYPE html>]]></A>', '<!-- <!DOCTYPE html> -->'])('reads a project that holds %s', (text) => {
  expect(versionOf(sdkProject(NET8 + text))).toBe(12);
});

describe('the source of an inline task', () => {
  const task = (source: string, properties = '') =>
    plainProject(
      properties,
      `<UsingTask TaskName="T" TaskFactory="CodeTaskFactory"><Task><Code Type="Class" Source="${source}" /></Task></UsingTask>`,
    );

  it.each([
    ['$(MSBuildThisFileDirectory)A.cs', '', 2],
    ['..\\src\\App\\a.cs', '', 2],
    ['$(TaskFile)', '<TaskFile>$(Root)/A.cs</TaskFile>', 2],
    ['$(Root)BA.cs', '<Other>A.cs</Other>', 12],
  ])('named %s %s leaves the file C# %d', (source, properties, version) => {
    expect(versionOf(sdkProject(NET8), { 'build/T.targets': task(source, properties) })).toBe(version);
  });

  it('is C# 2 where no project compiles it, too', () => {
    expect(workspaceOf({ 'T.targets': task('A.cs') }).compilationOf('A.cs').languageVersion).toBe(2);
  });
});

describe('a file that the build hands on as text', () => {
  it.each([
    ['<EmbeddedResource Include="A.cs" />', 2],
    ['<Compile Remove="A.cs" /><EmbeddedResource Include="**\\*" />', 2],
    ['<Content Include="*.cs" /><EmbeddedResource Remove="A.cs" />', 2],
    ['<None Include="A.cs" Pack="true" />', 2],
    ['<None Include="A.cs"><CopyToOutputDirectory>Always</CopyToOutputDirectory></None>', 2],
    ['<None Include="A.cs" />', 12],
    ['<EmbeddedResource Include="B.cs" />', 12],
    ['<Content Include="**" Exclude="**/*.cs" />', 12],
    ['<EmbeddedResource Include="**" /><EmbeddedResource Remove="A.cs" />', 12],
  ])('with %s is C# %d', (written, version) => {
    expect(versionOf(sdkProject(NET8, items(written)))).toBe(version);
  });

  it('from another folder has nothing that an old framework lacks', () => {
    const generator = sdkProject(NET8, items('<EmbeddedResource Include="..\\App\\A.cs" />'));
    expect(compilationOf(sdkProject(NET8), { 'src/Gen/Gen.csproj': generator })).toMatchObject({
      id: 'src/App/App.csproj',
      languageVersion: 2,
      hasArrayEmpty: false,
    });
  });
});

describe('a file that no .csproj compiles', () => {
  const hasArrayEmpty = (path: string, files: Files) => workspaceOf(files).compilationOf(path).hasArrayEmpty;

  it.each(['src/App/project.json', 'src/App/App.xproj', 'project.json'])(
    'counts on no Array.Empty below %s',
    (file) => {
      expect(hasArrayEmpty('src/App/Model/A.cs', { [file]: '{}' })).toBe(false);
    },
  );

  it('counts on none in the code folder of a web site', () => {
    expect(hasArrayEmpty('Site/App_Code/A.cs', {})).toBe(false);
  });

  it('is not affected by such a project elsewhere, nor is a file that a .csproj compiles', () => {
    expect(hasArrayEmpty('src/App/A.cs', { 'web/project.json': '{}' })).toBe(true);
    const files = { 'App/App.csproj': sdkProject(NET8), 'App/project.json': '{}' };
    expect(hasArrayEmpty('App/App_Code/A.cs', files)).toBe(true);
  });
});

describe('frameworks', () => {
  it.each([
    ['net10.0', 14, 10, true],
    ['net8.0-windows10.0.19041', 12, 8, true],
    ['NET6', 10, 6, true],
    ['netcoreapp3.1', 8, 3, true],
    ['netcoreapp2.1', 7.3, 2, true],
    ['netstandard2.1', 8, 0, true],
    ['netstandard1.0', 7.3, 0, false],
    ['net462', 7.3, 0, true],
    ['net4.5', 7.3, 0, false],
    ['net20', 7.3, 0, false],
    ['portable-net45+win8', 7.3, 0, false],
    ['uap10.0', 7.3, 0, true],
  ])('%s', (framework, languageVersion, dotnetVersion, hasArrayEmpty) => {
    const expected = { id: 'src/App/App.csproj', languageVersion, dotnetVersion, hasArrayEmpty };
    expect(compilationOf(sdkProject(targeting(framework)))).toMatchObject(expected);
  });

  it('takes the least of several', () => {
    const project = sdkProject('<TargetFrameworks>net9.0; net45;</TargetFrameworks>');
    expect(compilationOf(project)).toMatchObject({
      languageVersion: 7.3,
      highestLanguageVersion: 13,
      hasArrayEmpty: false,
    });
  });

  it('counts one that only some machines build', () => {
    const onWindows = `<TargetFrameworks Condition="$([MSBuild]::IsOSPlatform('windows'))">$(TargetFrameworks);net48</TargetFrameworks>`;
    expect(versionOf(sdkProject(`<TargetFrameworks>net8.0</TargetFrameworks>${onWindows}`))).toBe(7.3);
  });

  it('reads an old-style project', () => {
    const project = plainProject(
      `<TargetFrameworkVersion>v4.5.2</TargetFrameworkVersion>${language('6')}`,
      `${items('<Compile Include="a.cs" /><Reference Include="Lib, Version=1.0" />')}<Import Project="$(MSBuildToolsPath)\\Microsoft.CSharp.targets" />`,
    );
    const expected = {
      languageVersion: 6,
      highestLanguageVersion: 6,
      hasArrayEmpty: false,
      packages: ['Lib', 'Microsoft.WindowsDesktop.App'],
    };
    expect(compilationOf(project)).toMatchObject(expected);
  });

  const oldStyle = (properties: string) => plainProject(properties, items('<Compile Include="A.cs" />'));

  it.each([
    ['names no framework', oldStyle('')],
    [
      'names it in one configuration',
      oldStyle(`<TargetFrameworkVersion Condition="'$(Configuration)' == 'Debug'">v4.8</TargetFrameworkVersion>`),
    ],
    ['is for Silverlight', oldStyle('<TargetFrameworkVersion>v5.0</TargetFrameworkVersion>')],
    ['gets its framework from a package', sdkProject(targeting('$(OldestFramework)'))],
    [
      'gets one of several from a function',
      sdkProject('<TargetFrameworks>net8.0;$([Build]::Oldest())</TargetFrameworks>'),
    ],
  ])('counts on no Array.Empty in a project that %s', (_, project) => {
    expect(compilationOf(project).hasArrayEmpty).toBe(false);
  });

  it('is careful where there is no project, and obeys an override', () => {
    const careful = {
      id: '',
      languageVersion: 7.3,
      highestLanguageVersion: Infinity,
      mayBeNullable: true,
      dotnetVersion: 0,
    };
    expect(workspaceOf({}).compilationOf('A.cs')).toMatchObject(careful);
    expect(workspaceOf({}, { languageVersion: 12 }).compilationOf('A.cs').languageVersion).toBe(12);
  });
});

describe('LangVersion', () => {
  it.each([
    [language('9.0'), 9],
    [language('ISO-2'), 2],
    [language('Latest'), 14],
    [`<!-- ${language('5')} -->`, 12],
    [`<V>10</V>${language('$(v)')}`, 10],
    [language('$([System.Math]::Max(9, 10))'), 7.3],
    [language('9') + language('11', "'$(LangVersion)' == ''"), 9],
    [language('9', "'$(Legacy)' == 'true'"), 9],
    [language('13', "'$(Modern)' == 'true'"), 12],
    [language('13', "'$(Legacy)' == ''"), 13],
    [language('9', "'$(OS)' != 'Windows_NT'"), 9],
    [language('9', "'$(TargetFramework)' == 'net48' And '$(OS)' == 'Unix'"), 12],
    [language('13', "!('a' == 'b') and ('$(OS)' == 'Unix' OR $(MSBuildProjectName) == app)"), 13],
    [language('13', "'$(TargetFramework.StartsWith('net8'))' == 'True'"), 13],
    [language('13', "$([MSBuild]::IsTargetFrameworkCompatible('$(TargetFramework)', 'net6.0'))"), 13],
    [language('9', "Exists('Old.props')"), 12],
    [language('9', "Exists('old.txt')"), 9],
    [language('9', "'$(X)' &gt;= '2' ((("), 9],
    [
      language('14', "'$(Configuration)|$(Platform)' == 'Debug|AnyCPU'") +
        language('13', "'$(Configuration)' == 'Release'"),
      13,
    ],
    [language('14', "'$(Configuration)' == 'Debug'"), 12],
    [language('14') + language('8', "'$(Configuration)' == 'Unity'"), 8],
    [language('14') + language('8', "$(Configuration.Contains('Unity'))"), 8],
  ])('%s gives %d', (properties, expected) => {
    expect(versionOf(sdkProject(NET8 + properties))).toBe(expected);
  });

  it('is worked out for each target', () => {
    const properties = `<TargetFrameworks>net8.0;net48</TargetFrameworks>${language('10', "'$(TargetFramework)' == 'net48'")}`;
    expect(compilationOf(sdkProject(properties))).toMatchObject({ languageVersion: 10, highestLanguageVersion: 12 });
  });

  it('follows Choose', () => {
    const group = (version: string) => `<PropertyGroup>${language(version)}</PropertyGroup>`;
    const choose = (condition: string) =>
      `<Choose><When Condition="${condition}">${group('14')}</When><Otherwise>${group('9')}</Otherwise></Choose>`;
    expect(versionOf(sdkProject(NET8, choose('true')))).toBe(14);
    expect(versionOf(sdkProject(NET8, choose('false')))).toBe(9);
    expect(versionOf(sdkProject(NET8, choose("'$(OS)' == 'Unix'")))).toBe(9);
  });

  it('takes latest as the SDK that global.json pins', () => {
    const project = sdkProject(targeting('netstandard2.0') + language('latest'));
    expect(versionOf(project, { 'global.json': '{ "sdk": { "version": "6.0.100" } }' })).toBe(10);
  });
});

describe('imports', () => {
  const ABOVE = `<Import Project="$([MSBuild]::GetPathOfFileAbove('Directory.Build.props', '$(MSBuildThisFileDirectory)../'))" />`;

  it('reads Directory.Build.props first and Directory.Build.targets last', () => {
    const project = sdkProject(NET8 + language('10'));
    expect(versionOf(project, { 'Directory.Build.props': plainProject(language('9')) })).toBe(10);
    expect(versionOf(project, { 'Directory.Build.targets': plainProject(language('9')) })).toBe(9);
  });

  it('reads only the nearest, unless that imports the next', () => {
    const outer = { 'Directory.Build.props': plainProject(language('9')) };
    expect(versionOf(sdkProject(''), { ...outer, 'src/Directory.Build.props': plainProject(NET8) })).toBe(12);
    expect(versionOf(sdkProject(''), { ...outer, 'src/Directory.Build.props': plainProject(NET8, ABOVE) })).toBe(9);
  });

  it.each([
    '..\\..\\Build\\Common.props',
    '$(MSBuildThisFileDirectory)..\\..\\build\\*.props',
    '$([MSBuild]::GetDirectoryNameOfFileAbove($(MSBuildProjectDirectory), global.json))/build/common.props',
    "$([System.IO.Path]::GetFullPath('$(MSBuildProjectDirectory)/../../'))build/common.props",
  ])('follows %s, also in a cycle', (path) => {
    const files = {
      'global.json': '{}',
      'build/common.props': plainProject(language('13'), '<Import Project="common.props" />'),
    };
    expect(versionOf(sdkProject(NET8, `<Import Project="${path}" />`), files)).toBe(13);
  });

  it('takes the version as unknown after an import that it cannot read', () => {
    expect(versionOf(sdkProject(NET8, '<Import Project="../../submodule/x.props" />'))).toBe(7.3);
    expect(versionOf(sdkProject(NET8, `<Import Project="x.props" Condition="Exists('x.props')" />`))).toBe(12);
  });
});

describe('other facts', () => {
  it('knows whether nullable may be on', () => {
    expect(compilationOf(sdkProject(NET8)).mayBeNullable).toBe(false);
    expect(
      compilationOf(sdkProject(`${NET8}<Nullable Condition="'$(CI)' == 'true'">enable</Nullable>`)).mayBeNullable,
    ).toBe(true);
  });

  it('lists implicit usings and Using items', () => {
    const properties = '<TargetFrameworks>net8.0;net48</TargetFrameworks><ImplicitUsings>enable</ImplicitUsings>';
    const usingItems =
      '<Using Remove="System.Linq" /><Using Include="A.B" Alias="C" /><Using Include="System.Math"><Static>True</Static></Using>';
    const { usings } = compilationOf(sdkProject(properties, items(usingItems), 'Microsoft.NET.Sdk.Web'));
    expect(usings.map(({ name }) => name)).not.toContain('System.Linq');
    expect(usings).toEqual(
      expect.arrayContaining([
        { name: 'System', applies: 'yes' },
        { name: 'System.Net.Http', applies: 'unknown' },
        { name: 'Microsoft.AspNetCore.Http', applies: 'yes' },
        { name: 'A.B', alias: 'C', applies: 'yes' },
        { name: 'System.Math', isStatic: true, applies: 'yes' },
      ]),
    );
    expect(compilationOf(sdkProject(NET8)).usings).toEqual([]);
  });
});

describe('project files as people save them', () => {
  it.each(Object.entries(SAVED_FORMS))('reads %s', (_, save) => {
    expect(versionOf(save(`<?xml version="1.0"?>\n<!-- café -->\n${sdkProject(NET8)}`))).toBe(12);
  });

  it.each([
    ['a wrong version', sdkProject(`${NET8}\n${language('twelve')}`), 4, '`twelve` is not a C# version'],
    ['bad XML', sdkProject('<TargetFramework>net8.0</Target>'), 3, 'not a valid project'],
    ['entities', `\n<!DOCTYPE x [<!ENTITY a "b">]>${sdkProject(NET8)}`, 2, 'DOCTYPE'],
    ['deep nesting', sdkProject(NET8, '<a>'.repeat(20_000) + '</a>'.repeat(20_000)), 1, 'not a valid project'],
    [
      'endless work',
      sdkProject(NET8 + `<A>${'x'.repeat(9000)}</A>` + '<B>$(A)$(A)</B>'.repeat(2000)),
      1,
      'too complex',
    ],
    ['a large file', sdkProject(NET8, ' '.repeat(5_000_000)), 1, 'larger than 5 MB'],
  ])('names %s, for the files of that project only', (_, project, line, message) => {
    const workspace = workspaceOf({ 'a/A.csproj': project, 'b/B.csproj': sdkProject(NET8) });
    expect(workspace.compilationOf('b/B.cs').languageVersion).toBe(12);
    expect(workspace.problems).toEqual([]);
    expect(workspace.compilationOf('a/A.cs').languageVersion).toBe(7.3);
    expect(workspace.problems).toEqual([{ path: 'a/A.csproj', line, message: expect.stringContaining(message) }]);
  });

  it('bounds properties that double themselves', () => {
    expect(versionOf(sdkProject(`${NET8}<A>x</A>${'<A>$(A)$(A)</A>'.repeat(200)}`))).toBe(12);
  });

  it('reads nothing until it is asked', () => {
    const refuse = () => expect.unreachable();
    expect(new Workspace({ ...snapshotOf({}), paths: refuse, read: refuse }).problems).toEqual([]);
  });
});
