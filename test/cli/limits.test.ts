import { execFileSync } from 'node:child_process';
import { truncateSync } from 'node:fs';
import { expect, it } from 'vitest';
import { MAX_FILE_BYTES, MAX_SNAPSHOT_BYTES } from '../../src/syntax/limits.js';
import { flagged, Folder } from './folder.js';

const SMALL_HEAP = { env: { NODE_OPTIONS: '--max-old-space-size=256' } };
const nested = (depth: number) =>
  `class N { public N X; object o = ${'new N { X = '.repeat(depth)}null${' }'.repeat(depth)}; }`;

it.each([
  ['too large', flagged() + ' '.repeat(MAX_FILE_BYTES), 'larger than 5 MB'],
  ['not text', Buffer.from('4d5a90000300000004000000ffff0000b8', 'hex'), 'not text'],
  ['nested too deep', nested(5000), 'nested more than 200 deep'],
  ['not C#', 'class { new ( { ] ', 'could not read line'],
])('skips a file that is %s by name, and checks the others', (_, content, reason) => {
  expect(new Folder({ 'A.cs': flagged(), 'Bad.cs': content }).check([], SMALL_HEAP)).toMatchObject({
    status: 1,
    places: ['A.cs:4'],
    skipped: [{ path: 'Bad.cs', reason: expect.stringContaining(reason) }],
  });
});

it('does not read a huge file whole, nor wait on a named pipe', () => {
  const folder = new Folder({ 'A.cs': flagged(), 'Huge.cs': '', '.editorconfig': '', 'Huge.csproj': '' });
  for (const path of ['Huge.cs', '.editorconfig', 'Huge.csproj']) truncateSync(folder.at(path), 8e9);
  execFileSync('mkfifo', [folder.at('Pipe.cs'), folder.at('.gitattributes')]);
  const { places, skipped, stderr } = folder.check([], SMALL_HEAP);
  expect([places, skipped]).toEqual([['A.cs:4'], [{ path: 'Huge.cs', reason: 'it is larger than 5 MB' }]]);
  expect(stderr).toMatch(/\.editorconfig:1: .*larger than 5 MB.*\n.*Huge\.csproj:1: .*larger than 5 MB/);
});

it('says when there is too much C# to look into other files', () => {
  const folder = new Folder({ 'A.cs': flagged() });
  for (let index = 0; index <= MAX_SNAPSHOT_BYTES / MAX_FILE_BYTES; index++) {
    folder.write({ [`big/${index}.cs`]: '' });
    truncateSync(folder.at(`big/${index}.cs`), MAX_FILE_BYTES);
  }
  expect(folder.check(['A.cs'])).toMatchObject({
    places: ['A.cs:4'],
    skipped: [{ path: '.', reason: expect.stringContaining('more than 1 GB of C#') }],
  });
});

it('names a path that is not C#', () => {
  expect(new Folder({ 'a.txt': '' }).check(['a.txt']).skipped).toEqual([
    { path: 'a.txt', reason: 'it is not a C# file' },
  ]);
});
