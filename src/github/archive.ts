import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import type { ReadableStream } from 'node:stream/web';
import { Parser, type ReadEntry } from 'tar';
import type { BlobFile } from '../runners/lazy-snapshot.js';
import { isAnalysisInput } from '../project/snapshot.js';
import { MAX_SNAPSHOT_BYTES } from '../syntax/limits.js';
import { blobId } from './blobs.js';
import type { PullRequest } from './pull-request.js';

const DOWNLOAD_TIMEOUT_MS = 300_000;
/** GitHub stores no larger file. */
const MAX_ENTRY_BYTES = 100 * 2 ** 20;

/** The head commit's analysis inputs by path. Nothing is written to disk, so no path or link can lead anywhere. */
export async function readArchive({ access, repository, head }: PullRequest): Promise<Map<string, BlobFile>> {
  const { data } = await access.client.rest.repos.downloadTarballArchive({
    ...repository,
    ref: head.sha,
    request: { parseSuccessResponseBody: false, signal: AbortSignal.timeout(DOWNLOAD_TIMEOUT_MS) },
  });
  const files = new Map<string, BlobFile>();
  const parser = new Parser({ strict: true });
  let totalBytes = 0;
  parser.on('entry', (entry: ReadEntry) => {
    const [, ...parts] = entry.path.split('/');
    const path = parts.join('/');
    const isPlainFile = entry.type === 'File' && !parts.some((part) => ['', '.', '..'].includes(part));
    if (!isPlainFile || !isAnalysisInput(path)) return void entry.resume();
    totalBytes += entry.size;
    if (entry.size > MAX_ENTRY_BYTES || totalBytes > MAX_SNAPSHOT_BYTES) {
      return parser.abort(new Error('The archive holds too much C#.'));
    }
    const chunks: Buffer[] = [];
    entry.on('data', (chunk) => chunks.push(chunk));
    entry.on('end', () => {
      const bytes = Buffer.concat(chunks);
      files.set(path, { id: blobId(bytes), bytes });
    });
  });
  await pipeline(Readable.fromWeb(data as ReadableStream), parser);
  return files;
}
