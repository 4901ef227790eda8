import { createHash } from 'node:crypto';
import { devNull } from 'node:os';
import { afterEach, describe, expect, it, vi } from 'vitest';
import type { PoolOptions } from '../../src/runners/processes/pool.js';
import type { PooledAnalyzer } from '../../src/runners/lazy-snapshot.js';
import { createPooledAnalyzer } from '../../src/runners/pooled.js';
import { DEFAULT_SETTINGS } from '../../src/project/settings/settings.js';

const FLAGGED = 'class A { public int X; object o = new A() { X = 1 }; }';
const PLAIN = 'class B { }';
const workerFile = new URL('faulty-worker.js', import.meta.url);

let analyzer: PooledAnalyzer;
afterEach(async () => {
  // First, or a spy on a fake timer would later put that timer back.
  vi.restoreAllMocks();
  vi.useRealTimers();
  vi.unstubAllEnvs();
  await analyzer.close();
});

function start(options: PoolOptions = {}) {
  analyzer = createPooledAnalyzer({ size: 1, workerFile, ...options });
}

function remoteFiles(files: Record<string, string>) {
  const file = (text: string) => ({ id: createHash('sha1').update(text).digest('hex'), bytes: Buffer.from(text) });
  return new Map(Object.entries(files).map(([path, text]) => [path, file(text)]));
}

function analyze(targets: Record<string, string>, { rest = {}, scope = 'one', beforeLoad = async () => {} } = {}) {
  const loadAll = async () => {
    await beforeLoad();
    return { files: remoteFiles({ ...rest, ...targets }), isComplete: true };
  };
  const paths = Object.keys(targets).map((path) => ({ path }));
  return analyzer.analyze({ scope, targets: remoteFiles(targets), loadAll }, paths, { settings: DEFAULT_SETTINGS });
}

const spy = async (scope = 'one') => JSON.parse((await analyze({ 'Spy.cs': PLAIN }, { scope })).skipped[0].reason);
const pathsOf = (items: readonly { path: string }[]) => items.map(({ path }) => path);

describe('the snapshot', () => {
  it('is loaded only when a rule needs it, and once', async () => {
    start();
    const beforeLoad = vi.fn(async () => {});
    await analyze({ 'B.cs': PLAIN }, { beforeLoad });
    expect(beforeLoad).not.toHaveBeenCalled();

    const rest = { '.editorconfig': '[Off.cs]\ninitlint.redundant-parentheses.severity = none' };
    const { findings } = await analyze({ 'Off.cs': FLAGGED, 'On.cs': FLAGGED }, { rest, beforeLoad });
    expect(pathsOf(findings)).toEqual(['On.cs']);
    expect(beforeLoad).toHaveBeenCalledOnce();
  });

  it('holds no process while it loads', async () => {
    start();
    const beforeLoad = async () => expect((await analyze({ 'A.cs': FLAGGED })).findings).toHaveLength(1);
    expect((await analyze({ 'A.cs': FLAGGED }, { beforeLoad })).findings).toHaveLength(1);
  });

  it('fails the analysis when it cannot be loaded', async () => {
    start();
    await expect(analyze({ 'A.cs': FLAGGED }, { beforeLoad: () => Promise.reject(new Error('502')) })).rejects.toThrow(
      '502',
    );
  });

  it('is sent once for each scope', async () => {
    start();
    expect([await spy(), await spy(), await spy('two')].map(({ blobsReceived }) => blobsReceived)).toEqual([1, 1, 2]);
  });
});

describe('a parser process', () => {
  it('inherits no credentials', async () => {
    vi.stubEnv('PRIVATE_KEY', 'secret');
    start();
    expect((await spy()).variables).not.toContain('PRIVATE_KEY');
  });

  it('that dies on a file costs only that file', async () => {
    start();
    const { findings, skipped } = await analyze({ 'A.cs': FLAGGED, 'Crash.cs': PLAIN, 'Z.cs': FLAGGED });
    expect(skipped).toEqual([{ path: 'Crash.cs', reason: 'the parser process died on it (SIGKILL)' }]);
    expect(pathsOf(findings)).toEqual(['A.cs', 'Z.cs']);
  });

  it('that hangs on a file is killed, and costs only that file', async () => {
    start({ timeoutMs: 60_000 });
    const { pid } = await spy();
    const realTimeout = setTimeout;
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
    const timers = vi.spyOn(globalThis, 'setTimeout');
    const analysis = analyze({ 'Hang.cs': PLAIN, 'Z.cs': FLAGGED });
    // Each request is timed: storing the new blob, opening the snapshot, and then the file that hangs.
    while (timers.mock.calls.length < 3) await new Promise((resolve) => realTimeout(resolve, 10));
    vi.advanceTimersByTime(60_000);
    const { findings, skipped } = await analysis;
    expect(skipped).toEqual([{ path: 'Hang.cs', reason: 'it took more than 60 s' }]);
    expect(pathsOf(findings)).toEqual(['Z.cs']);
    expect((await spy()).pid).not.toBe(pid);
  });

  it('that is killed from outside costs nothing', async () => {
    start();
    process.kill((await spy()).pid, 'SIGKILL');
    expect(await analyze({ 'A.cs': FLAGGED })).toMatchObject({ findings: [{ path: 'A.cs' }], skipped: [] });
  });

  it('is replaced when it holds too much memory', async () => {
    start({ maxMemory: 1 });
    expect((await spy()).pid).not.toBe((await spy()).pid);
  });

  it('that cannot start is an error, not a skipped file', async () => {
    start({ workerFile: devNull });
    await expect(analyze({ 'A.cs': FLAGGED })).rejects.toThrow('does not start');
  });

  it('ends with the analyzer, which then refuses work', async () => {
    start();
    const { pid } = await spy();
    const unfinished = expect(analyze({ 'Hang.cs': PLAIN })).rejects.toThrow('closed');
    await analyzer.close();
    await unfinished;
    expect(() => process.kill(pid, 0)).toThrow('ESRCH');
  });
});

it('serves more reviews at once than it has processes', async () => {
  start({ size: 2 });
  const names = ['A', 'B', 'C', 'D', 'E'].map((name) => `${name}.cs`);
  const analyses = await Promise.all(names.map((name) => analyze({ [name]: FLAGGED }, { scope: name })));
  expect(analyses.map(({ findings }) => pathsOf(findings))).toEqual(names.map((name) => [name]));
});
