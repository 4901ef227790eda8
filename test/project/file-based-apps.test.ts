import { describe, expect, it } from 'vitest';
import { check } from '../../src/runners/api.js';
import { plainProject, sdkProject, targeting, workspaceOf } from './workspace-of.js';

const ORDER = 'class Order { public System.Collections.Generic.List<int> Lines { get; set; } }';
const USE = '_ = new Order { Lines = { 1 } };';
const bugsIn = async (files: Record<string, string>) =>
  (await check(files)).findings.filter(({ isBug }) => isBug).map(({ path }) => path);

describe('a file-based app', () => {
  const own = 'class Process { public System.Collections.Generic.List<int> StartInfo { get; set; } }';
  const framework = 'using System.Diagnostics;\n_ = new Process { StartInfo = { FileName = "a" } };';

  it.each([
    ['directives', `#:property A=b\nreturn;\n${own}`, `#!/usr/bin/env dotnet\n${framework}`],
    ['top-level statements', `return;\n${own}`, framework],
    ['a Main', `using System;\n[Serializable] class P { static void Main() { } }\n${own}`, framework],
  ])('with %s does not see the types of its neighbour', async (_, a, b) => {
    expect(workspaceOf({ 'a.cs': a, 'b.cs': b }).canSee('b.cs', 'a.cs')).toBe('no');
    expect(await bugsIn({ 'a.cs': a, 'b.cs': b })).toEqual([]);
  });

  it('knows its own type, though its neighbour has one of that name', async () => {
    const files = { 'a.cs': `${USE}\n${ORDER}`, 'b.cs': `${USE}\n${ORDER.replace('set; }', 'set; } = new();')}` };
    expect(await bugsIn(files)).toEqual(['a.cs']);
  });

  it('is not the only program among loose files, which are compiled together', async () => {
    expect(await bugsIn({ 'Program.cs': USE, 'Order.cs': `using System;\n[Serializable]\n${ORDER}` })).toEqual([
      'Program.cs',
    ]);
  });

  it('is no file of a project', () => {
    const workspace = workspaceOf({ 'A.csproj': sdkProject(targeting('net8.0')), 'a.cs': 'F();', 'b.cs': 'F();' });
    expect(workspace.canSee('a.cs', 'b.cs')).toBe('yes');
  });

  it('is built as its directives and the files above it say', () => {
    const workspace = workspaceOf({
      'tools/a.cs':
        '#:sdk Microsoft.NET.Sdk.Web\n#:package Humanizer@2.*\n#:property Nullable=disable\n#:project ../Lib\nF();',
      'tools/b.cs': '#:project ../Lib/Lib.csproj\n#:include Loose.cs\nF();',
      'old/c.cs': '#!/usr/bin/env dotnet\nF();',
      'old/Directory.Build.props': plainProject('<LangVersion>11</LangVersion>'),
      'Lib/Lib.csproj': sdkProject(targeting('net8.0')),
    });
    const compilation = workspace.compilationOf('tools/a.cs');
    expect(compilation).toMatchObject({
      languageVersion: 14,
      mayBeNullable: false,
      packages: expect.arrayContaining(['Humanizer']),
    });
    expect(compilation.usings).toContainEqual(
      expect.objectContaining({ name: 'Microsoft.AspNetCore.Http', applies: 'yes' }),
    );
    expect(workspace.compilationOf('old/c.cs').languageVersion).toBe(11);
    const sight = (from: string) => ['Lib/A.cs', 'tools/Loose.cs'].map((path) => workspace.canSee(from, path));
    expect(['tools/a.cs', 'tools/b.cs', 'old/c.cs'].map(sight)).toEqual([
      ['yes', 'no'],
      ['yes', 'unknown'],
      ['no', 'no'],
    ]);
  });
});
