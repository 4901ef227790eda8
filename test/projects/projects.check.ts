import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import type { Finding } from '../../src/engine/analysis.js';
import { BIN } from '../stand-in/processes.js';
import { copyProject, dotnet, dotnetOnAll, PROJECTS } from './projects.js';

const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'initlint-projects-')));
const findings = new Map<string, Finding[]>();
let buildLog = '';

/** Packages come only from NuGet's own folder, so that no test asks the network. */
function offline() {
  return [
    '--source',
    dotnet('nuget', 'locals', 'global-packages', '--list')
      .output.replace(/^[^:]*: /, '')
      .trim(),
  ];
}

function check(folder: string, ...flags: string[]): Finding[] {
  const args = [BIN, 'check', '.', '--preset', 'all', '--format', 'json', ...flags];
  return JSON.parse(spawnSync(process.execPath, args, { cwd: folder, encoding: 'utf8' }).stdout).findings;
}

function outcomeOf(folder: string) {
  const lines = new Set(buildLog.split('\n').filter((line) => line.includes(`[${join(folder, 'App.csproj')}]`)));
  const diagnostics = [...lines].flatMap((line) => /(warning|error) (?!NU)\w+/.exec(line)?.[0] ?? []).sort();
  return { diagnostics, ...dotnet(join(folder, 'bin/Debug/net10.0/App.dll')) };
}

beforeAll(() => {
  const source = offline();
  const copies = PROJECTS.flatMap(({ name, path }) => {
    const [before, after, hidden] = ['before', 'after', 'package'].map((side) => join(scratch, name, side));
    copyProject(path, before);
    if (existsSync(join(path, 'package'))) {
      copyProject(join(path, 'package'), hidden);
      const built = dotnet(
        'build',
        hidden,
        '--disable-build-servers',
        '-p:NuGetAudit=false',
        '--output',
        join(before, 'lib'),
        ...source,
      );
      expect(built).toMatchObject({ status: 0 });
    }
    copyProject(before, after);
    findings.set(name, check(after));
    check(after, '--fix');
    return [before, after].map((folder) => join(folder, 'App.csproj'));
  });
  buildLog = dotnetOnAll(
    'build',
    scratch,
    copies,
    '-p:UseAppHost=false',
    '-p:EnableNETAnalyzers=false',
    ...source,
  ).output;
  expect(buildLog, 'Run `npm run restore:projects` first.').not.toMatch(/error NU\d+/);
});

afterAll(() => rmSync(scratch, { recursive: true, force: true }));

describe.each(PROJECTS)('$name', ({ name, path }) => {
  it('gets no bug report, and a fix on each line that says so', () => {
    const found = findings.get(name)!;
    const lines = readFileSync(join(path, 'Program.cs'), 'utf8').split('\n');
    const isFixed = (line: number) => found.some(({ fix }) => fix && fix.startLine <= line && line <= fix.endLine);
    expect(found.filter(({ severity }) => severity !== 'suggestion')).toEqual([]);
    expect(lines.filter((text, index) => text.endsWith('// rewritten') && !isFixed(index + 1))).toEqual([]);
  });

  it('builds and prints the same after every fix', () => {
    const before = outcomeOf(join(scratch, name, 'before'));
    expect(before, buildLog).toMatchObject({ status: 0, output: expect.stringMatching(/\S/) });
    expect(outcomeOf(join(scratch, name, 'after')), buildLog).toEqual(before);
  });
});
