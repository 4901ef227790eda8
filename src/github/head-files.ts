import { LRUCache } from 'lru-cache';
import type { BlobFile } from '../runners/lazy-snapshot.js';
import { isCSharp } from '../project/snapshot.js';
import { Workspace } from '../project/workspace.js';
import { MAX_SNAPSHOT_BYTES } from '../syntax/limits.js';
import { readArchive } from './archive.js';
import { doingWithout, makesDo } from './attempts.js';
import { blobId, BLOBS_PER_QUERY, readBlob, readBlobs } from './blobs.js';
import { isRefusal, RateLimited, TryLater } from './errors.js';
import type { PullRequest } from './pull-request.js';
import { readTree, type Listing } from './tree.js';

/** Blobs by scope and hash. */
export type BlobCache = LRUCache<string, Uint8Array>;

export interface AllFiles {
  readonly files: ReadonlyMap<string, BlobFile>;
  /** Every file is there that the changed files could refer to. */
  readonly isComplete: boolean;
  /** Some file is missing, whether or not they could refer to it. */
  readonly hasGaps: boolean;
}

type Entry = readonly [path: string, id: string];

const CACHE_BYTES = 256 * 2 ** 20;
const CACHE_ENTRY_OVERHEAD = 200;
const PARALLEL_READS = 8;
/** With more files missing than these, one archive is cheaper than a request for each. */
const MAX_SINGLE_CHANGED_FILES = 50;
const MAX_SINGLE_OTHER_FILES = 6;
/** Of a repository's files. */
const SMALL_SHARE = 0.1;
/** Files that the archive lacks, through `export-ignore` for one, are read in batches, and what those lack, singly. */
const MAX_BATCHES = 30;
const MAX_STRAGGLERS = 200;
/** With more stragglers than these, only those are read that the changed files could refer to. */
const FEW_STRAGGLERS = 20;

export function createBlobCache(): BlobCache {
  return new LRUCache({ maxSize: CACHE_BYTES, sizeCalculation: (bytes) => bytes.length + CACHE_ENTRY_OVERHEAD });
}

/** The files of a pull request's head commit, read with as few requests as may be. */
export class HeadFiles {
  readonly scope: string;
  /** Whether a request for something failed, so that another try might find more. */
  hasMetFault = false;
  /** What this review has read, by path. It holds on to files that the cache may drop. */
  private readonly loaded = new Map<string, BlobFile>();
  private bytesRead = 0;
  private batchesLeft = MAX_BATCHES;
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

  async loadChanged(listing: Listing): Promise<void> {
    await this.loadInBulk(listing, MAX_SINGLE_CHANGED_FILES);
    await this.loadSingly(this.missing(listing));
  }

  async loadAll(): Promise<AllFiles> {
    const changed = [...this.loaded.keys()];
    const tree = await readTree(this.pull, this.pull.head.sha, this.attempt);
    this.hasMetFault ||= !tree;
    if (tree && tree.bytes > MAX_SNAPSHOT_BYTES) return { files: this.loaded, isComplete: false, hasGaps: true };
    if ([...this.loaded].some(([path, { id }]) => (tree?.listing.get(path) ?? id) !== id)) {
      throw new TryLater('GitHub listed the changed files of another commit.');
    }
    const hasWholeTree = tree?.isTruncated === false;
    const archive = hasWholeTree ? undefined : await this.readArchiveOnce();
    const archived = [...(archive ?? [])].map(([path, { id }]) => [path, id] as const);
    const listing = new Map([...archived, ...(tree?.listing ?? [])]);
    await this.loadInBulk(listing, MAX_SINGLE_OTHER_FILES);
    const hasNeeded = await this.loadStragglers(listing, changed);
    const isListed = hasWholeTree || (archive !== undefined && !this.hidesFilesFromArchive());
    const isComplete = isListed && hasNeeded;
    if (!isComplete) this.pull.access.limits.throwIfPaused('archive');
    return { files: this.loaded, isComplete, hasGaps: !isComplete || this.missing(listing).length > 0 };
  }

  private async loadInBulk(listing: Listing, maxWithoutArchive: number): Promise<void> {
    for (const [path, id] of this.missing(listing)) {
      const bytes = this.cache.get(`${this.scope}:${id}`);
      if (bytes) this.loaded.set(path, { id, bytes });
    }
    const needsNoArchive = (): boolean => !this.archive && this.missing(listing).length <= maxWithoutArchive;
    if (needsNoArchive()) return;
    // The few files that have changed since the last review come in one answer, far smaller than the archive.
    const changedSince = this.missing(listing);
    if (!this.archive && changedSince.length <= Math.min(BLOBS_PER_QUERY, listing.size * SMALL_SHARE))
      await this.loadBatch(changedSince);
    if (needsNoArchive()) return;
    const archive = await this.readArchiveOnce();
    for (const [path, id] of this.missing(listing)) this.keep(path, id, asCommitted(archive?.get(path), id));

    const queue = this.missing(listing);
    while (queue.length > MAX_SINGLE_OTHER_FILES && this.batchesLeft-- > 0 && this.hasRoom()) {
      if (await this.loadBatch(queue.splice(0, BLOBS_PER_QUERY))) continue;
      this.hasMetFault = true;
      return;
    }
  }

  /** Returns whether GitHub answered. Whatever went wrong, there are other ways to read the files. */
  private async loadBatch(batch: readonly Entry[]): Promise<boolean> {
    const ids = batch.map(([, id]) => id);
    const blobs = await readBlobs(this.pull, ids).catch(() => undefined);
    batch.forEach(([path, id], index) => this.keep(path, id, blobs?.[index]));
    return !!blobs;
  }

  /** Returns whether all is there now that the changed files could refer to. */
  private async loadStragglers(listing: Listing, changed: readonly string[]): Promise<boolean> {
    let needed = this.missing(listing);
    if (needed.length > FEW_STRAGGLERS) {
      const buildFiles = needed.filter(([path]) => !isCSharp(path));
      if (!(await this.loadUnlessTooMany(buildFiles))) return false;
      const workspace = new Workspace({
        paths: () => [...listing.keys()],
        read: (path) => this.loaded.get(path)?.bytes,
        contentId: (path) => listing.get(path),
        isComplete: () => true,
      });
      needed = this.missing(listing).filter(([path]) => changed.some((from) => workspace.canSee(from, path) !== 'no'));
    }
    return this.loadUnlessTooMany(needed);
  }

  private async loadUnlessTooMany(files: readonly Entry[]): Promise<boolean> {
    if (files.length <= MAX_STRAGGLERS) await this.loadSingly(files);
    return files.every(([path]) => this.loaded.has(path));
  }

  private async loadSingly(files: readonly Entry[]): Promise<void> {
    const queue = [...files];
    while (queue.length > 0 && this.hasRoom()) {
      const reads = queue.splice(0, PARALLEL_READS).map(async ([path, id]) => {
        const bytes = await readBlob(this.pull, id).catch(doingWithout(this.attempt));
        this.hasMetFault ||= !bytes;
        this.keep(path, id, bytes);
      });
      await Promise.all(reads);
    }
  }

  private hasRoom(): boolean {
    return this.bytesRead <= MAX_SNAPSHOT_BYTES;
  }

  private missing(listing: Listing): Entry[] {
    return [...listing].filter(([path]) => !this.loaded.has(path));
  }

  private keep(path: string, id: string, bytes: Uint8Array | undefined): void {
    if (!bytes) return;
    this.bytesRead += bytes.length;
    this.loaded.set(path, { id, bytes });
    this.cache.set(`${this.scope}:${id}`, bytes);
  }

  /** A download can break in many ways, and blobs make up for it, within their limits. */
  private readArchiveOnce(): Promise<ReadonlyMap<string, BlobFile> | undefined> {
    return (this.archive ??= readArchive(this.pull).catch((error: unknown) => {
      this.hasMetFault = true;
      if (error instanceof RateLimited || isRefusal(error)) return undefined;
      if (error instanceof TryLater) throw error;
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
