import { devNull } from 'node:os';
import { expect, it } from 'vitest';
import { analyzeInProcess, analyzeOnDisk, type LocalOptions } from '../../src/runners/on-disk.js';
import { diskSnapshot } from '../../src/runners/work-tree/disk-snapshot.js';
import { listFiles } from '../../src/runners/work-tree/listing.js';
import { DEFAULT_SETTINGS } from '../../src/project/settings/settings.js';
import { memorySnapshot } from '../../src/project/snapshot.js';
import { flagged, Folder } from '../cli/folder.js';

const NAMES = Array.from({ length: 60 }, (_, index) => `C${index + 10}`);
const FILES = Object.fromEntries(NAMES.map((name) => [`${name}.cs`, flagged(name)]));

async function analyze(files: Record<string, string>, local: LocalOptions) {
  const listing = await listFiles(new Folder(files).path);
  const options = { settings: DEFAULT_SETTINGS, onlyRules: ['redundant-parentheses'] };
  return analyzeOnDisk(
    listing,
    listing.paths.map((path) => ({ path })),
    options,
    local,
  );
}

it('gives the same findings with helpers as alone, and counts every file', async () => {
  const counts: number[] = [];
  const alone = await analyze(FILES, { processes: 1 });
  expect(alone.findings).toHaveLength(NAMES.length);
  expect(await analyze(FILES, { processes: 3, onProgress: (done) => counts.push(done) })).toEqual(alone);
  expect(counts).toEqual(NAMES.map((_, index) => index + 1));
});

it('names the file that a helper died on, and takes over the rest of its share', async () => {
  const workerFile = new URL('faulty-worker.js', import.meta.url);
  const { findings, skipped } = await analyze({ ...FILES, 'Z/Crash.cs': '' }, { processes: 2, workerFile });
  expect(skipped).toEqual([{ path: 'Z/Crash.cs', reason: 'the parser process died on it (SIGKILL)' }]);
  expect(findings).toHaveLength(NAMES.length);
});

it('gives a file a second try when its helper dies once', async () => {
  const workerFile = new URL('faulty-worker.js', import.meta.url);
  const files = { ...FILES, 'Z/CrashOnce.cs': flagged('Once') };
  const { findings, skipped } = await analyze(files, { processes: 2, workerFile });
  expect([findings.length, skipped]).toEqual([NAMES.length + 1, []]);
});

it('does without a helper that cannot start', async () => {
  const { findings, skipped } = await analyze(FILES, { processes: 2, workerFile: devNull });
  expect([findings.length, skipped]).toEqual([NAMES.length, []]);
});

it('shows rules no other C# in a snapshot past the limit, and says that it is incomplete', async () => {
  const listing = await listFiles(new Folder({ 'A.cs': 'class A {}', 'A.csproj': '' }).path);
  const snapshot = diskSnapshot({ ...listing, isTooLarge: true });
  expect([snapshot.paths(), snapshot.isComplete(), snapshot.read('A.cs')?.length]).toEqual([['A.csproj'], false, 10]);
});

it('skips a file on which its own process hangs or fails, and goes on', async () => {
  const read = (path: string) => {
    while (path === 'Hang.cs');
    if (path === 'Fault.cs') throw new TypeError('oops');
    return path === 'Z.cs' ? Buffer.alloc(8, 0) : undefined;
  };
  const snapshot = { ...memorySnapshot(new Map()), read };
  const targets = ['Hang.cs', 'Fault.cs', 'Z.cs'].map((path) => ({ path }));
  expect((await analyzeInProcess(snapshot, targets, { settings: DEFAULT_SETTINGS }, 3000)).skipped).toEqual([
    { path: 'Fault.cs', reason: 'initlint failed on it (oops)' },
    { path: 'Hang.cs', reason: 'it took more than 3 s' },
    { path: 'Z.cs', reason: 'it is not text' },
  ]);
});
