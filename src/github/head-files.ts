import { LRUCache } from 'lru-cache';
import type { BlobFile } from '../runners/lazy-snapshot.js';
import { MAX_SNAPSHOT_BYTES } from '../syntax/limits.js';
import { blobId, readArchive } from './archive.js';
import { doingWithout, makesDo } from './attempts.js';
import { readBlob } from './contents.js';
import { isRefusal, TryLater } from './errors.js';
import type { PullRequest } from './pull-request.js';
import { readTree, type Listing } from './tree.js';

/** Blobs by scope and hash. */
export type BlobCache = LRUCache<string, Uint8Array>;

export interface AllFiles {
  readonly files: ReadonlyMap<string, BlobFile>;
  readonly isComplete: boolean;
}

const CACHE_BYTES = 256 * 2 ** 20;
const CACHE_ENTRY_OVERHEAD = 200;
const PARALLEL_READS = 8;
/** With more files missing than these, one archive is cheaper than a request for each. */
const MAX_SINGLE_CHANGED_FILES = 50;
const MAX_SINGLE_OTHER_FILES = 6;
/** How many files that the archive lacks, through `export-ignore` for one, are read singly in one review. */
const MAX_STRAGGLERS = 200;

export function createBlobCache(): BlobCache {
  return new LRUCache({ maxSize: CACHE_BYTES, sizeCalculation: (bytes) => bytes.length + CACHE_ENTRY_OVERHEAD });
}

/** The files of a pull request's head commit, read with as few requests as may be. */
export class HeadFiles {
  readonly scope: string;
  /** What this review has read, by path. It holds on to files that the cache may drop. */
  private readonly loaded = new Map<string, BlobFile>();
  private bytesRead = 0;
  private archive: Promise<ReadonlyMap<string, BlobFile> | undefined> | undefined;

  constructor(
    private readonly pull: PullRequest,
    private readonly cache: BlobCache,
    private readonly attempt: number,
  ) {
    this.scope = `${pull.access.scope}/${pull.repository.owner}/${pull.repository.repo}`;
  }

  get(path: string): BlobFile | undefined {
    return this.loaded.get(path);
  }

  loadChanged(listing: Listing): Promise<void> {
    return this.load(listing, MAX_SINGLE_CHANGED_FILES, Infinity);
  }

  async loadAll(): Promise<AllFiles> {
    const tree = await readTree(this.pull, this.attempt);
    if (tree.bytes > MAX_SNAPSHOT_BYTES) return { files: this.loaded, isComplete: false };
    if ([...this.loaded].some(([path, { id }]) => (tree.listing.get(path) ?? id) !== id)) {
      throw new TryLater('GitHub listed the changed files of another commit.');
    }
    const archive = tree.isComplete ? undefined : await this.readArchiveOnce();
    const archived = [...(archive ?? [])].map(([path, { id }]) => [path, id] as const);
    const listing = new Map([...archived, ...tree.listing]);
    await this.load(listing, MAX_SINGLE_OTHER_FILES, MAX_STRAGGLERS);
    const isListed = tree.isComplete || (archive !== undefined && !this.hidesFilesFromArchive());
    return { files: this.loaded, isComplete: isListed && this.missing(listing).length === 0 };
  }

  private async load(listing: Listing, maxWithoutArchive: number, maxRequests: number): Promise<void> {
    for (const [path, id] of this.missing(listing)) {
      const bytes = this.cache.get(`${this.scope}:${id}`);
      if (bytes) this.loaded.set(path, { id, bytes });
    }
    if (this.archive || this.missing(listing).length > maxWithoutArchive) {
      const archive = await this.readArchiveOnce();
      for (const [path, id] of this.missing(listing)) this.keep(path, id, asCommitted(archive?.get(path), id));
    }
    const queue = this.missing(listing).slice(0, maxRequests);
    while (queue.length > 0 && this.bytesRead <= MAX_SNAPSHOT_BYTES) {
      const reads = queue.splice(0, PARALLEL_READS).map(async ([path, id]) => {
        this.keep(path, id, await readBlob(this.pull, id).catch(doingWithout(this.attempt)));
      });
      await Promise.all(reads);
    }
  }

  private missing(listing: Listing): [string, string][] {
    return [...listing].filter(([path]) => !this.loaded.has(path));
  }

  private keep(path: string, id: string, bytes: Uint8Array | undefined): void {
    if (!bytes) return;
    this.bytesRead += bytes.length;
    this.loaded.set(path, { id, bytes });
    this.cache.set(`${this.scope}:${id}`, bytes);
  }

  /** A download can break in many ways, and single blobs make up for it, within their limit. */
  private readArchiveOnce(): Promise<ReadonlyMap<string, BlobFile> | undefined> {
    return (this.archive ??= readArchive(this.pull).catch((error: unknown) => {
      if (error instanceof TryLater || isRefusal(error)) return doingWithout(this.attempt)(error);
      if (!makesDo(this.attempt)) throw new TryLater('The archive could not be downloaded.');
      return undefined;
    }));
  }

  private hidesFilesFromArchive(): boolean {
    return [...this.loaded].some(
      ([path, { bytes }]) => path.endsWith('.gitattributes') && Buffer.from(bytes).includes('export-ignore'),
    );
  }
}

/** An archive is not the blobs: `eol=crlf` and `export-subst` rewrite files. The hash tells. */
function asCommitted(archived: BlobFile | undefined, id: string): Uint8Array | undefined {
  if (!archived || archived.id === id) return archived?.bytes;
  const withLineFeeds = Buffer.from(Buffer.from(archived.bytes).toString('latin1').replaceAll('\r\n', '\n'), 'latin1');
  return blobId(withLineFeeds) === id ? withLineFeeds : undefined;
}
