import { execFileSync } from 'node:child_process';
import { copyFileSync, existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { devNull } from 'node:os';
import { join, resolve } from 'node:path';
import { Objects } from './objects.js';

/** Paths and their new contents; null removes the file. */
export type Files = Record<string, string | Uint8Array | { mode: string; content: string | Uint8Array } | null>;

export interface TreeEntry {
  path: string;
  mode: string;
  type: string;
  sha: string;
  size?: number;
}

export interface DiffEntry {
  filename: string;
  previous_filename?: string;
  sha: string;
  status: string;
  patch?: string;
}

const STATUSES: Record<string, string> = { A: 'added', D: 'removed', M: 'modified', R: 'renamed', T: 'changed' };
const ISOLATED = {
  PATH: process.env.PATH,
  GIT_CONFIG_GLOBAL: devNull,
  GIT_CONFIG_NOSYSTEM: '1',
};

/** A tree's id stands for its contents, so what git says of it holds in every repository. */
const treeAnswers = new Map<string, Buffer>();

/** Asks a repository that is not ours, without changing it. */
export function askGit(folder: string, ...args: string[]): string {
  return execFileSync('git', ['-C', folder, ...args], { encoding: 'utf8', stdio: 'pipe' }).trim();
}

/** A bare git repository. Starting git is slow, so what was committed and every answer about it is remembered. */
export class Git {
  private readonly answers = new Map<string, Buffer>();
  private readonly objects: Objects;
  private readonly commits = new Map<string, { parent: string | undefined; tree: string }>();

  constructor(readonly folder: string) {
    this.objects = new Objects(join(folder, 'objects'), (type, sha) => this.ask('cat-file', type, sha));
    for (const name of ['objects/info', 'refs']) mkdirSync(join(folder, name), { recursive: true });
    writeFileSync(join(folder, 'HEAD'), 'ref: refs/heads/main\n');
    writeFileSync(join(folder, 'config'), '[core]\nbare = true\n');
  }

  /** Makes another repository's commits readable here. New objects stay here. */
  borrowFrom(source: string) {
    const gitFolder = resolve(source, askGit(source, 'rev-parse', '--git-common-dir'));
    writeFileSync(join(this.folder, 'objects/info/alternates'), `${join(gitFolder, 'objects')}\n`);
    if (existsSync(join(gitFolder, 'shallow'))) copyFileSync(join(gitFolder, 'shallow'), join(this.folder, 'shallow'));
  }

  run(args: string[], input?: Uint8Array | string, env = {}): Buffer {
    const options = { input, env: { ...ISOLATED, ...env }, maxBuffer: 2 ** 31, stdio: 'pipe' } as const;
    return execFileSync('git', ['--git-dir', this.folder, ...args], options);
  }

  text(args: string[], input?: Uint8Array | string, env = {}): string {
    return this.run(args, input, env).toString().trim();
  }

  private ask(...args: string[]): Buffer {
    return this.remembered(this.answers, args);
  }

  private askOfTrees(args: string[], ...revisions: string[]): Buffer {
    return this.remembered(treeAnswers, [...args, ...revisions.map((revision) => this.treeOf(revision))]);
  }

  private remembered(answers: Map<string, Buffer>, args: string[]): Buffer {
    const key = args.join('\0');
    if (!answers.has(key)) answers.set(key, this.run(args));
    return answers.get(key)!;
  }

  commit(parent: string | undefined, files: Files, message: string): string {
    const changes = Object.entries(files).map(([path, file]) => {
      if (file === null) return { path };
      const { mode, content } = typeof file === 'object' && 'mode' in file ? file : { mode: '100644', content: file };
      return { path, entry: { mode, sha: this.writeBlob(content) } };
    });
    const tree = this.objects.writeTree(parent && this.treeOf(parent), changes);
    const who = `Stand-in <stand-in@example.invalid> ${Math.floor(Date.now() / 1000)} +0000`;
    const header = [`tree ${tree}`, ...(parent ? [`parent ${parent}`] : []), `author ${who}`, `committer ${who}`];
    const commit = this.objects.write('commit', [...header, '', message].join('\n'));
    this.commits.set(commit, { parent, tree });
    return commit;
  }

  writeBlob(content: string | Uint8Array): string {
    return this.objects.write('blob', content);
  }

  has(sha: string, type: 'blob' | 'tree' | 'commit'): boolean {
    if (!/^[0-9a-f]{40}$/.test(sha)) return false;
    if (this.objects.typeOf(sha) === type || (type === 'tree' && this.commits.has(sha))) return true;
    try {
      this.ask('cat-file', '-e', `${sha}^{${type}}`);
      return true;
    } catch {
      return false;
    }
  }

  blob(sha: string): Buffer {
    return this.objects.read('blob', sha);
  }

  treeOf(sha: string): string {
    return this.commits.get(sha)?.tree ?? this.ask('rev-parse', `${sha}^{tree}`).toString().trim();
  }

  tree(sha: string): TreeEntry[] {
    const rows = this.askOfTrees(['ls-tree', '-r', '-t', '-l', '-z'], sha).toString().split('\0').slice(0, -1);
    return rows.map((row) => {
      const [, mode, type, id, size, path] = /^(\d+) (\w+) (\w+) +(\S+)\t(.*)$/s.exec(row)!;
      return { path, mode, type, sha: id, ...(type === 'blob' && { size: Number(size) }) };
    });
  }

  read(commit: string, path: string): Buffer | undefined {
    const entry = this.tree(commit).find((each) => each.path === path && each.type === 'blob');
    return entry && this.blob(entry.sha);
  }

  mergeBase(one: string, other: string): string {
    const line = this.lineOf(one);
    const shared = this.lineOf(other).find((commit) => line.includes(commit));
    return shared ?? this.ask('merge-base', one, other).toString().trim();
  }

  /** A commit and its ancestors, as far as `commit` made them. Those have one parent each. */
  private lineOf(commit: string): string[] {
    const line = [commit];
    for (let parent; (parent = this.commits.get(line.at(-1)!)?.parent);) line.push(parent);
    return line;
  }

  archive(commit: string, prefix: string): Buffer {
    return this.ask('archive', '--format=tar.gz', '-1', `--prefix=${prefix}/`, commit);
  }

  diff(from: string, to: string): DiffEntry[] {
    const fields = this.askOfTrees(['diff', '--raw', '-z', '-M', '--no-abbrev'], from, to).toString().split('\0');
    const patches = this.askOfTrees(['diff', '-M', '-U3'], from, to);
    const sections = `\n${patches}`.replace(/\n$/, '').split('\ndiff --git ').slice(1);
    const entries: DiffEntry[] = [];
    while (fields.length > 1) {
      const [, , oldSha, newSha, [letter]] = fields.shift()!.split(' ');
      const previous = letter === 'R' ? fields.shift() : undefined;
      // Git prints a change of type as a removal and an addition.
      const section = sections.splice(0, letter === 'T' ? 2 : 1).at(-1)!;
      const firstHunk = section.indexOf('\n@@ ');
      entries.push({
        filename: fields.shift()!,
        sha: letter === 'D' ? oldSha : newSha,
        status: STATUSES[letter],
        ...(previous && { previous_filename: previous }),
        ...(firstHunk >= 0 && { patch: section.slice(firstHunk + 1) }),
      });
    }
    return entries;
  }
}
