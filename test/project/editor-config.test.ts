import { describe, expect, it } from 'vitest';
import { MAX_FILE_BYTES } from '../../src/syntax/limits.js';
import { SAVED_FORMS } from '../support/saved-forms.js';
import { items, sdkProject, workspaceOf, type Files } from './workspace-of.js';

const configOf = (files: Files, path = 'src/A.cs') => Object.fromEntries(workspaceOf(files).editorConfigOf(path));

describe('.editorconfig', () => {
  it('lets nearer files and later sections win, and unset remove', () => {
    const files = {
      '.editorconfig': '[*]\na = 1\nb = 1\nc = 1\nd = 1\n[*.cs]\nb = 2\n[*.vb]\na = 9\n',
      'src/.editorconfig': '[/A.cs]\nc = 3\nd = unset\n',
    };
    expect(configOf(files)).toEqual({ a: '1', b: '2', c: '3' });
    expect(configOf(files, 'src/deep/A.cs')).toEqual({ a: '1', b: '2', c: '1', d: '1' });
  });

  it('stops at root = true, and ignores other settings above the first section', () => {
    const files = { '.editorconfig': '[*]\na = 1', 'src/.editorconfig': 'ROOT = True\nc = 3\n[*]\nb = 2' };
    expect(configOf(files)).toEqual({ b: '2' });
  });

  it('reads lines as the compiler does', () => {
    const text = '[*.cs] # C#\n  Key_One = True : Warning # why\nnonsense\n; off = 1\ntwo: 2;comment\n[broken\nthree=3';
    expect(configOf({ '.editorconfig': text })).toEqual({ key_one: 'true:warning', two: '2', three: '3' });
  });

  it('ranks .globalconfig below every .editorconfig', () => {
    const files = { 'src/.globalconfig': 'is_global = true\na = 1\nb = 1', '.editorconfig': '[*]\nb = 2' };
    expect(configOf(files)).toMatchObject({ a: '1', b: '2' });
  });

  it('reads a .globalconfig that the project names', () => {
    const project = sdkProject('', items('<GlobalAnalyzerConfigFiles Include="../eng/Style.globalconfig" />'));
    expect(configOf({ 'src/A.csproj': project, 'eng/Style.globalconfig': 'a = 1' })).toEqual({ a: '1' });
  });

  it('applies *.cs to .CS files', () => {
    expect(configOf({ '.editorconfig': '[*.cs]\na = 1' }, 'OLD.CS')).toEqual({ a: '1' });
  });

  it.each(Object.entries(SAVED_FORMS))('reads %s', (_, save) => {
    expect(configOf({ '.editorconfig': save('[*.cs]\n# café\na = 1\n') })).toEqual({ a: '1' });
  });

  it('names each wrong setting with its line, and goes on without it', () => {
    const lines = [
      '[*]',
      'dotnet_style_object_initializer = false',
      'dotnet_style_object_initializer = yes',
      'dotnet_style_collection_initializer = true:loud',
      'dotnet_diagnostic.IDE0017.severity = nope',
      'initlint.empty-aray.severity = none',
      'initlint.empty-array = none',
      'dotnet_diagnostic.XY1.severity = not ours',
    ];
    const workspace = workspaceOf({ '.editorconfig': lines.join('\r\n') }, { ruleIds: ['empty-array'] });
    expect(workspace.editorConfigOf('A.cs').get('dotnet_style_object_initializer')).toBe('false');
    expect(workspace.problems.map(({ path, line, message }) => `${path}:${line} ${message}`)).toEqual([
      '.editorconfig:3 `dotnet_style_object_initializer` is `yes`; use true or false.',
      expect.stringMatching(/^.editorconfig:4 .* the severity `loud`/),
      expect.stringMatching(/^.editorconfig:5 .* the severity `nope`/),
      '.editorconfig:6 There is no rule `empty-aray`.',
      expect.stringMatching(/^.editorconfig:7 .* is not a setting/),
    ]);
  });

  it('bounds the sections that it reads and the mistakes that it names', () => {
    const workspace = workspaceOf({
      '.editorconfig': `[*]\na = 1\n${'initlint.x = 1\n'.repeat(99)}${'[*.x]\n'.repeat(30_000)}[*]\na = 2`,
    });
    expect(workspace.editorConfigOf('A.cs').get('a')).toBe('1');
    expect(workspace.problems).toHaveLength(21);
    expect(workspace.problems.at(-1)?.message).toContain('too many sections');
  });

  it.each([
    [Buffer.alloc(MAX_FILE_BYTES + 1, '#'), 'This file is ignored: it is larger than 5 MB.'],
    [Buffer.of(1, 0, 0, 0, 2, 3, 4, 5), 'This file is ignored: it is not text.'],
  ])('names a file that it cannot read (%#)', (bytes, message) => {
    const workspace = workspaceOf({ '.editorconfig': '[*]\na = 1', 'src/.editorconfig': bytes });
    expect(workspace.editorConfigOf('src/A.cs').get('a')).toBe('1');
    expect(workspace.problems).toEqual([{ path: 'src/.editorconfig', line: 1, message }]);
  });
});
