import { describe, expect, it } from 'vitest';
import { Workspace } from '../../src/project/workspace.js';
import { items, plainProject, sdkProject, snapshotOf, targeting, workspaceOf } from './workspace-of.js';

const project = (elements = '', framework = 'net8.0') => sdkProject(targeting(framework), items(elements));
const reference = (name: string, attributes = '') =>
  `<ProjectReference Include="..\\${name}\\${name}.csproj" ${attributes} />`;

describe('which project compiles a file', () => {
  it('takes the least of all that link it', () => {
    const workspace = workspaceOf({
      'A/A.csproj': project(),
      'Old/Old.csproj': project('<Compile Include="..\\a\\Shared\\**\\*.cs" Exclude="../A/Shared/New.cs" />', 'net48'),
    });
    expect(workspace.compilationOf('A/Shared/x/S.cs')).toMatchObject({ id: 'A/A.csproj', languageVersion: 7.3 });
    expect(workspace.compilationOf('A/Shared/New.cs').languageVersion).toBe(12);
  });

  it('finds a link whose path is in a property', () => {
    const linking = sdkProject(
      `${targeting('net48')}<Shared>../S</Shared>`,
      items('<Compile Link="x" Include="$(Shared)/S.cs" />'),
    );
    expect(workspaceOf({ 'A/A.csproj': linking }).compilationOf('S/S.cs').id).toBe('A/A.csproj');
  });

  it('leaves out what every build removes', () => {
    const removals = `<Compile Remove="Gone/**" /><Compile Remove="Maybe.cs" Condition="'$(OS)' == 'Unix'" /><Compile Include="Gone/Back.cs" />`;
    const workspace = workspaceOf({ 'A.csproj': project(removals) });
    const paths = ['Gone/X.cs', 'Gone/Back.cs', 'Maybe.cs', 'bin/X.cs', '.hidden/X.cs', 'C# [1]/X.cs'];
    expect(paths.filter((path) => workspace.compilationOf(path).id !== '')).toEqual([
      'Gone/Back.cs',
      'Maybe.cs',
      'C# [1]/X.cs',
    ]);
  });

  it('takes only listed files without default items', () => {
    const listed = items('<Compile Include="My%20File.cs" />');
    for (const text of [
      plainProject('', listed),
      sdkProject('<EnableDefaultCompileItems>false</EnableDefaultCompileItems>', listed),
    ]) {
      const workspace = workspaceOf({ 'A.csproj': text });
      expect(['My File.cs', 'Other.cs'].map((path) => workspace.compilationOf(path).id)).toEqual(['A.csproj', '']);
    }
  });

  it('follows a shared project', () => {
    const workspace = workspaceOf({
      'A/A.csproj': sdkProject(targeting('net6.0'), '<Import Project="..\\S\\S.projitems" Label="Shared" />'),
      'S/S.projitems': plainProject('', items('<Compile Include="$(MSBuildThisFileDirectory)S.cs" />')),
    });
    expect(workspace.compilationOf('S/S.cs').languageVersion).toBe(10);
  });
});

describe('canSee', () => {
  it.each([
    [reference('B'), reference('C'), 'yes'],
    [reference('B'), reference('A') + reference('C'), 'yes'],
    [reference('B'), '', 'no'],
    [reference('B'), reference('C', 'PrivateAssets="all"'), 'no'],
    [reference('C', 'PrivateAssets="all"'), '', 'yes'],
    [reference('C', 'ReferenceOutputAssembly="false"'), '', 'no'],
    [reference('C', 'Aliases="Other"'), '', 'unknown'],
    [reference('B', `Condition="'$(OS)' == 'Unix'"`), reference('C'), 'unknown'],
    ['<ProjectReference Include="@(Others)" />', '', 'unknown'],
    ['<PackageReference Include="C" />', '', 'unknown'],
  ])('from A with %s, where B has %j, into C: %s', (inA, inB, expected) => {
    const workspace = workspaceOf({ 'A/A.csproj': project(inA), 'B/B.csproj': project(inB), 'C/C.csproj': project() });
    expect(workspace.canSee('A/A.cs', 'C/C.cs')).toBe(expected);
    expect(workspace.canSee('C/C.cs', 'A/A.cs')).toBe('no');
    expect(workspace.canSee('A/A.cs', 'A/Other.cs')).toBe('yes');
  });

  it('must hold in every project that compiles the file', () => {
    const link = '<Compile Include="../Shared.cs" />';
    const workspace = workspaceOf({ 'A/A.csproj': project(link), 'B/B.csproj': project(link) });
    expect(workspace.canSee('A/A.cs', 'Shared.cs')).toBe('yes');
    expect(workspace.canSee('Shared.cs', 'A/A.cs')).toBe('unknown');
  });

  it('joins files that have no project, and no others', () => {
    const workspace = workspaceOf({ 'A/A.csproj': project() });
    expect(workspace.canSee('x/X.cs', 'y/Y.cs')).toBe('yes');
    expect(workspace.canSee('x/X.cs', 'A/A.cs')).toBe('unknown');
    expect(workspace.canSee('A/A.cs', 'x/X.cs')).toBe('no');
  });

  it('concludes nothing from an incomplete snapshot', () => {
    const snapshot = snapshotOf({ 'A/A.csproj': project(), 'B/B.csproj': project() });
    expect(new Workspace({ ...snapshot, isComplete: () => false }).canSee('A/A.cs', 'B/B.cs')).toBe('unknown');
  });

  it('passes on the packages of referenced projects', () => {
    const workspace = workspaceOf({
      'A/A.csproj': project(reference('B')),
      'B/B.csproj': project('<PackageReference Include="Lib" />'),
    });
    expect(workspace.compilationOf('A/A.cs').packages).toEqual(['Lib']);
  });
});

describe('Unity', () => {
  const game = (editor: string) =>
    workspaceOf({
      'Game/ProjectSettings/ProjectVersion.txt': `m_EditorVersion: ${editor}\n`,
      'Game/Assets/Ui/Ui.asmdef': '{ "name": "Ui", "references": ["GUID:abc123"] }',
      'Game/Assets/Core/Core.asmdef': '\ufeff{ "name": "Core", "references": ["Util"] }',
      'Game/Assets/Core/Core.asmdef.meta': 'fileFormatVersion: 2\nguid: abc123\n',
      'Game/Assets/Util/Util.asmdef': '{ "name": "Util", "autoReferenced": false }',
      'Game/Assets/More/More.asmref': '{ "reference": "Core" }',
      'Game/Assets/Broken/Broken.asmdef': '{',
    });

  it.each([
    ['6000.0.52f1', 9],
    ['2021.1.3f1', 8],
    ['2019.4.40f1', 7.3],
    ['2017.4.1f1', 4],
  ])('editor %s has C# %d', (editor, expected) => {
    expect(game(editor).compilationOf('Game/Assets/Player.cs').languageVersion).toBe(expected);
  });

  it.each([
    ['Ui/A.cs', 'Core/deep/B.cs', 'yes'],
    ['Ui/A.cs', 'More/B.cs', 'yes'],
    ['Core/A.cs', 'Util/B.cs', 'yes'],
    ['Core/A.cs', 'Ui/B.cs', 'no'],
    ['Core/A.cs', 'Player.cs', 'no'],
    ['Player.cs', 'Core/B.cs', 'yes'],
    ['Player.cs', 'Plugins/B.cs', 'yes'],
    ['Tools/Editor/A.cs', 'Player.cs', 'yes'],
    ['Broken/A.cs', 'Core/B.cs', 'unknown'],
  ])('from %s into %s: %s', (from, declaration, expected) => {
    expect(game('2022.3.1f1').canSee(`Game/Assets/${from}`, `Game/Assets/${declaration}`)).toBe(expected);
  });

  it.each([
    ['Ui/A.cs', 'Util/B.cs'],
    ['Player.cs', 'Util/B.cs'],
    ['Player.cs', 'Tools/Editor/B.cs'],
    ['Plugins/A.cs', 'Player.cs'],
  ])('%s does not see %s', (from, declaration) => {
    expect(game('2022.3.1f1').canSee(`Game/Assets/${from}`, `Game/Assets/${declaration}`)).not.toBe('yes');
  });
});
