import { chmodSync, lstatSync, readdirSync, rmSync, statSync, symlinkSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { FixWriter } from '../../src/cli/fix-files.js';
import { listFiles } from '../../src/runners/work-tree/listing.js';
import { compileAndRun, harmDone, hasDotnet } from '../support/compiler.js';
import { SAVED_FORMS } from '../support/saved-forms.js';
import { flagged, Folder, mended, SHOP } from './folder.js';

const rulesOf = ({ findings }) => findings.map(({ rule }) => rule);
const runShop = (folder: Folder) =>
  compileAndRun(
    { 'Order.cs': String(folder.read('Order.cs')), 'Program.cs': String(folder.read('Program.cs')) },
    { language: 8 },
  );

describe('--fix and --repair', () => {
  it('each apply their own kind, and report what is left', () => {
    expect(rulesOf(new Folder(SHOP).check(['--fix']))).toEqual(['nested-initializer-on-null']);
    expect(rulesOf(new Folder(SHOP).check(['--repair']))).toEqual(['redundant-parentheses']);
    expect(new Folder(SHOP).run(['check', '--fix', '--repair'])).toEqual({
      status: 0,
      stdout: 'Made 2 changes in 1 file. No findings left in 2 files.\n',
      stderr: '',
    });
  });

  it.skipIf(!hasDotnet)('keep behaviour, and mend the bug', async () => {
    const folder = new Folder(SHOP);
    const before = await runShop(folder);
    folder.check(['--fix']);
    expect(harmDone(before, await runShop(folder))).toEqual([]);
    folder.check(['--repair']);
    expect([before.output, (await runShop(folder)).output]).toEqual([expect.stringContaining('NullReference'), '37']);
  });

  it('go on to a rewrite that waited for a repair', () => {
    const folder = new Folder({ ...SHOP, 'Program.cs': SHOP['Program.cs'].replace('\n', ' ') });
    expect(rulesOf(folder.check())).toEqual(['nested-initializer-on-null']);
    expect(folder.check(['--fix', '--repair']).findings).toEqual([]);
  });

  it("keep the file's mode, replace it in one step, and leave clean files alone", () => {
    const folder = new Folder({ 'A.cs': flagged(), 'B.cs': mended('B') });
    chmodSync(folder.at('A.cs'), 0o766);
    const [a, b] = ['A.cs', 'B.cs'].map((path) => statSync(folder.at(path)));
    folder.check(['--fix']);
    expect(statSync(folder.at('A.cs')).mode).toBe(a.mode);
    expect(statSync(folder.at('A.cs')).ino).not.toBe(a.ino);
    expect(statSync(folder.at('B.cs')).mtimeMs).toBe(b.mtimeMs);
    expect(readdirSync(folder.path)).toEqual(['A.cs', 'B.cs']);
  });

  it('never follow a link out of the work tree, and fix a file that is linked inside it once', () => {
    const outside = new Folder({ 'Out.cs': flagged('Out') });
    const folder = Folder.repository({ 'Real.cs': flagged() });
    symlinkSync(outside.at('Out.cs'), folder.at('Out.cs'));
    symlinkSync(outside.path, folder.at('elsewhere'));
    symlinkSync('Real.cs', folder.at('Link.cs'));
    expect(folder.check().places).toEqual(['Real.cs:4']);
    expect(folder.check(['--fix']).skipped).toEqual([
      { path: 'Out.cs', reason: 'it is a link that leaves the work tree' },
    ]);
    expect([String(outside.read('Out.cs')), String(folder.read('Real.cs'))]).toEqual([flagged('Out'), mended()]);
    expect(lstatSync(folder.at('Link.cs')).isSymbolicLink()).toBe(true);
  });

  it('never write into a tracked folder that has become a link to elsewhere', () => {
    const outside = new Folder({ 'A.cs': flagged() });
    const folder = Folder.repository({ 'lib/A.cs': '' });
    rmSync(folder.at('lib'), { recursive: true });
    symlinkSync(outside.path, folder.at('lib'));
    expect(folder.check(['--fix']).skipped).toEqual([
      { path: 'lib/A.cs', reason: 'it is a link that leaves the work tree' },
    ]);
    expect(String(outside.read('A.cs'))).toBe(flagged());
  });

  it('do not overwrite a file that was saved during the check', async () => {
    const folder = new Folder({ 'A.cs': flagged() });
    const writer = new FixWriter(await listFiles(folder.path));
    folder.write({ 'A.cs': '// newer' });
    const { refused } = writer.write([{ kind: 'rewrite', path: 'A.cs', startLine: 1, endLine: 1, text: 'stale' }]);
    expect(refused).toEqual([{ path: 'A.cs', reason: 'it was not fixed: it changed while it was being checked' }]);
    expect(String(folder.read('A.cs'))).toBe('// newer');
  });
});

describe('files as people save them', () => {
  const latin1 = (text: string) => Buffer.from(text, 'latin1');
  const FORMS: Record<string, (text: string) => string | Buffer> = {
    ...SAVED_FORMS,
    'mixed endings': (text) => text.replace(/[;{]\n/g, (end) => end.replace('\n', '\r\n')),
    tabs: (text) => text.replaceAll('    ', '\t'),
    emoji: (text) => text.replace('static', '/* 😀 */ static'),
    'Shift-JIS': (text) => latin1(text.replaceAll('é', 'e').replace('static', 'string s = "\x95\x5c"; static')),
    'a stray byte after a UTF-8 mark': (text) => latin1(`\xef\xbb\xbf${text.replaceAll('é', 'e')}// \x85\xff`),
    'a last directive with no newline': (text) => `#region All\n${text}#endregion`.replace('\n{', ' {'),
    'an #if in a base list': (text) => `${text}class Odd : object\n#if X\n, System.ICloneable\n#endif\n{ }\n`,
    'a syntax error elsewhere': (text) => `${text}class Broken { void M() { int x = ; } }\n`,
  };

  it.each(Object.entries(FORMS))('%s gives the same finding, and keeps every other byte', (_, save) => {
    const path = 'C# sources/Café ü.CS';
    const folder = new Folder({ [path]: save(flagged('Café')) });
    expect(folder.check().places).toEqual([`${path}:4`]);
    expect(folder.check(['--fix']).status).toBe(0);
    expect(folder.read(path)).toEqual(Buffer.from(save(mended('Café'))));
  });
});
