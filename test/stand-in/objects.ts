import { createHash } from 'node:crypto';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { deflateSync } from 'node:zlib';
import { groupBy } from '../../src/util/group-by.js';

type Entry = { mode: string; sha: string };

/** Without an entry, the path is removed. */
export type Change = { path: string; entry?: Entry };

const FOLDER_MODE = '40000';

/** Writes a repository's objects as git would, since starting git for each commit takes longer than a review. */
export class Objects {
  private readonly written = new Map<string, { type: string; bytes: Buffer }>();

  constructor(
    private readonly folder: string,
    private readonly readOther: (type: string, sha: string) => Buffer,
  ) {}

  /** Undefined for an object that was not written here. */
  typeOf(sha: string): string | undefined {
    return this.written.get(sha)?.type;
  }

  read(type: string, sha: string): Buffer {
    return this.typeOf(sha) === type ? this.written.get(sha)!.bytes : this.readOther(type, sha);
  }

  write(type: string, content: string | Uint8Array): string {
    const bytes = Buffer.from(content);
    const object = Buffer.concat([Buffer.from(`${type} ${bytes.length}\0`), bytes]);
    const sha = createHash('sha1').update(object).digest('hex');
    if (this.written.has(sha)) return sha;
    const folder = join(this.folder, sha.slice(0, 2));
    mkdirSync(folder, { recursive: true });
    writeFileSync(join(folder, sha.slice(2)), deflateSync(object, { level: 1 }));
    this.written.set(sha, { type, bytes });
    return sha;
  }

  /** The tree that these changes make of `base`. */
  writeTree(base: string | undefined, changes: Change[]): string {
    const entries = this.entriesOf(base);
    for (const [first, group] of groupBy(changes, ({ path }) => path.split('/')[0])) {
      const name = Buffer.from(first).toString('latin1');
      const own = group.find(({ path }) => path === first);
      const inner = group
        .filter((change) => change !== own)
        .map(({ path, entry }) => ({ path: path.slice(first.length + 1), entry }));
      const entry = own?.entry ?? this.changeFolder(own ? undefined : entries.get(name), inner);
      if (entry) entries.set(name, entry);
      else entries.delete(name);
    }
    // Git sorts a folder as if its name ended in a slash.
    const keyOf = ([name, { mode }]: [string, Entry]) => (mode === FOLDER_MODE ? `${name}/` : name);
    const rows = [...entries]
      .sort((one, other) => (keyOf(one) < keyOf(other) ? -1 : 1))
      .flatMap(([name, { mode, sha }]) => [Buffer.from(`${mode} ${name}\0`, 'latin1'), Buffer.from(sha, 'hex')]);
    return this.write('tree', Buffer.concat(rows));
  }

  /** Undefined once the folder is empty. */
  private changeFolder(old: Entry | undefined, changes: Change[]): Entry | undefined {
    const sha = this.writeTree(old?.mode === FOLDER_MODE ? old.sha : undefined, changes);
    return this.read('tree', sha).length > 0 ? { mode: FOLDER_MODE, sha } : undefined;
  }

  /** Names have one character for each byte, so that they sort as git's do and keep any encoding. */
  private entriesOf(tree: string | undefined): Map<string, Entry> {
    const rows = tree
      ? this.read('tree', tree)
          .toString('latin1')
          .matchAll(/(\d+) ([^\0]+)\0(.{20})/gs)
      : [];
    return new Map(
      [...rows].map(([, mode, name, id]) => [name, { mode, sha: Buffer.from(id, 'latin1').toString('hex') }]),
    );
  }
}
