import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, rmSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { progressLine } from '../../src/cli/progress.js';
import { BIN } from '../stand-in/processes.js';
import { flagged, Folder, mended, SHOP } from './folder.js';

describe('initlint check', () => {
  it('prints exactly the documented JSON, and exits with 1 only on findings', () => {
    const folder = new Folder({ 'src/A.cs': flagged(), 'clean/B.cs': mended('B') });
    const { status, stdout } = folder.run(['check', '--format', 'json']);
    const place = { path: 'src/A.cs', endLine: 4 };
    const fix = { kind: 'rewrite', ...place, startLine: 4, text: '    static object Make() => new A { X = 1 };' };
    expect(status).toBe(1);
    expect(JSON.parse(stdout)).toEqual({
      findings: [
        { rule: 'redundant-parentheses', severity: 'suggestion', ...place, line: 4, message: expect.any(String), fix },
      ],
      skipped: [],
    });
    expect(folder.check(['clean'])).toMatchObject({ status: 0, findings: [] });
  });

  it('reads the whole work tree, reports on the paths given, and names them from the current folder', () => {
    const folder = Folder.repository({ ...SHOP, 'sub/A.cs': flagged(), 'sub2/B.cs': flagged('B') });
    expect(folder.check([], { cwd: 'sub' }).places).toEqual(['A.cs:4']);
    expect(folder.check(['../Program.cs', '.', 'A.cs'], { cwd: 'sub' }).places).toEqual([
      '../Program.cs:1',
      '../Program.cs:2',
      'A.cs:4',
    ]);
  });

  it('takes untracked files, and ignored ones only by name', () => {
    const folder = Folder.repository({ '.gitignore': 'out/', 'Deleted.cs': flagged('D') });
    folder.write({ 'New.cs': flagged(), 'out/B.cs': flagged('B') });
    rmSync(folder.at('Deleted.cs'));
    expect(folder.check()).toMatchObject({ places: ['New.cs:4'], skipped: [] });
    expect(folder.check(['out']).places).toEqual(['out/B.cs:4']);
    expect(folder.check(['out/B.cs']).places).toEqual(['out/B.cs:4']);
  });

  it('works where git is missing, and on several trees at once', () => {
    const [one, two] = [Folder.repository({ 'A.cs': flagged() }), new Folder({ 'x/B.cs': flagged('B') })];
    expect(one.check(['.', two.path, two.at('x')], { env: { PATH: '' } }).places).toEqual([
      'A.cs:4',
      expect.stringMatching(/x\/B.cs:4$/),
    ]);
  });

  it('obeys initlint.yml, names what is wrong in it, and lets flags override it', () => {
    const settings = 'ignore: [samples/**]\nrules:\n  redundant-parentheses: error\nprest: all\n';
    const folder = new Folder({ '.github/initlint.yml': settings, 'A.cs': flagged(), 'samples/B.cs': flagged('B') });
    expect(folder.check()).toMatchObject({
      findings: [{ path: 'A.cs', severity: 'error' }],
      stderr: 'warning: .github/initlint.yml:4: There is no setting `prest`.\n',
    });
    expect(folder.check(['--rule', 'empty-array', '--rule', 'duplicate-key']).findings).toEqual([]);
  });

  it('takes the language version from --lang-version', () => {
    const folder = new Folder({ 'A.cs': 'class A { int[] a = new[] { 1 }; }' });
    const rule = ['--rule', 'use-collection-expression'];
    expect(folder.check(rule).findings).toEqual([]);
    expect(folder.check([...rule, '--lang-version', '12']).findings).toHaveLength(1);
  });

  it.each([
    [['check', 'nowhere'], 'nowhere: no such file or folder'],
    [['check', 'Shop.csproj'], 'give the folder'],
    [['check', '--rule', 'nope'], 'there is no rule "nope"'],
    [['check', '--preset', 'strict'], 'recommended, all'],
    [['check', '--format', 'xml'], 'text, json, sarif, github, rdjson'],
    [['check', '--lang-version', 'new'], 'Use a C# version'],
    [['check', '--fixx'], "unknown option '--fixx'"],
    [['check', '--diff', 'main'], '--diff needs a git work tree'],
    [['chek'], "unknown command 'chek'"],
    [[], 'Usage: initlint'],
  ])('refuses %j with exit code 2', (args, message) => {
    expect(new Folder(SHOP).run(args)).toEqual({ status: 2, stdout: '', stderr: expect.stringContaining(message) });
  });

  it('has --help and --version', () => {
    const { version } = JSON.parse(readFileSync('package.json', 'utf8'));
    expect(new Folder().run(['--version'], { env: { INITLINT_PARSER: 'wasm' } })).toMatchObject({
      status: 0,
      stdout: `${version}\nparser: WebAssembly tree-sitter\n`,
    });
    expect(new Folder().run(['check', '--help'])).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('--diff <ref>'),
    });
  });

  it('ends quietly when its reader has gone', async () => {
    const child = spawn(process.execPath, [BIN, 'check'], { cwd: new Folder({ 'A.cs': flagged() }).path });
    child.stdout.destroy();
    const [[status], stderr] = await Promise.all([once(child, 'close'), child.stderr.toArray()]);
    expect([status, stderr.join('')]).toEqual([1, '']);
  });
});

describe('progress', () => {
  function shownOn(isTTY: boolean, times: number[]) {
    const written: string[] = [];
    let time = 0;
    const progress = progressLine({ isTTY, write: (text) => written.push(text) }, 'xterm', () => time);
    for (time of times) progress.update(times.indexOf(time) + 1, times.length);
    progress.clear();
    return written.map((text) => text.replace('\r\x1b[K', ''));
  }

  it('is redrawn now and then on a terminal, and erased at the end', () => {
    expect(shownOn(true, [10, 600, 610, 800])).toEqual(['Checking 2 of 4 files', 'Checking 4 of 4 files', '']);
  });

  it('stays away from a short check and from a pipe', () => {
    expect([...shownOn(true, [10, 20]), ...shownOn(false, [600])]).toEqual([]);
  });
});
