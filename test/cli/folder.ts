import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { devNull, tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { onTestFinished } from 'vitest';
import { BIN, SHORT_RUN } from '../stand-in/processes.js';
import { projectFor } from '../support/review.js';

type Files = Record<string, string | Uint8Array>;

const ENVIRONMENT = { PATH: process.env.PATH, GIT_CONFIG_GLOBAL: devNull, GIT_CONFIG_NOSYSTEM: '1' };

/** A class with one finding of redundant-parentheses, on line 4. */
export const flagged = (name = 'A') =>
  `class ${name}\n{\n    public int X;\n    static object Make() => new ${name}() { X = 1 };\n}\n`;
export const mended = (name = 'A') => flagged(name).replace('() {', ' {');

/** A program with a bug on line 1, whose evidence is in the other file, and a rewrite on line 2. */
export const SHOP = {
  'Shop.csproj': projectFor({ language: 8 }),
  'Order.cs':
    'using System.Collections.Generic;\npublic class Order\n{\n    public int Id;\n    public List<int> Lines { get; set; }\n}\n',
  'Program.cs': [
    'using System.Collections.Generic; class Program { static Order Full() => new Order { Lines = { 7 } };',
    'static Order Empty() => new Order() { Id = 3 };',
    'static void Main() { System.Console.Write(Empty().Id); System.Console.Write(Full().Lines[0]); } }',
    '',
  ].join('\n'),
};

/** A scratch folder that lasts for one test. */
export class Folder {
  readonly path = realpathSync(mkdtempSync(join(tmpdir(), 'initlint-cli-')));

  constructor(files: Files = {}) {
    onTestFinished(() => rmSync(this.path, { recursive: true, force: true }));
    this.write(files);
  }

  /** A git repository with the files committed on `main`. */
  static repository(files: Files) {
    const folder = new Folder();
    folder.git('init', '--quiet', '--initial-branch=main');
    folder.commit(files);
    return folder;
  }

  at(path: string) {
    return join(this.path, path);
  }

  write(files: Files) {
    for (const [path, content] of Object.entries(files)) {
      mkdirSync(dirname(this.at(path)), { recursive: true });
      writeFileSync(this.at(path), content);
    }
  }

  read(path: string) {
    return readFileSync(this.at(path));
  }

  git(...args: string[]) {
    const identity = ['-c', 'user.name=Test', '-c', 'user.email=test@example.invalid'];
    return execFileSync('git', [...identity, ...args], { cwd: this.path, env: ENVIRONMENT, stdio: 'pipe' }).toString();
  }

  commit(files: Files = {}) {
    this.write(files);
    this.git('add', '--all');
    this.git('commit', '--quiet', '--allow-empty', '--message=Change');
  }

  run(args: string[], { cwd = '.', env = {} } = {}) {
    const options = {
      cwd: this.at(cwd),
      env: { ...ENVIRONMENT, ...env },
      encoding: 'utf8',
      maxBuffer: Infinity,
    } as const;
    const { status, stdout, stderr } = spawnSync(process.execPath, [SHORT_RUN, BIN, ...args], options);
    return { status, stdout, stderr };
  }

  /** Runs `check` with JSON output. `places` has each finding's `path:line`. */
  check(args: string[] = [], options = {}) {
    const { status, stdout, stderr } = this.run(['check', '--format', 'json', ...args], options);
    if (status !== 0 && status !== 1) throw new Error(stderr);
    const { findings, skipped } = JSON.parse(stdout);
    return { status, stderr, findings, skipped, places: findings.map(({ path, line }) => `${path}:${line}`) };
  }
}
