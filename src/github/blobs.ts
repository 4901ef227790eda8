import { createHash } from 'node:crypto';
import type { Remote } from './client.js';

/** Well within the 10 s that GitHub gives a query. */
export const BLOBS_PER_QUERY = 100;

interface BlobTexts {
  readonly repository: Readonly<Record<string, { readonly text?: string | null } | null | undefined>>;
}

export function blobId(bytes: Uint8Array): string {
  return createHash('sha1').update(`blob ${bytes.length}\0`).update(bytes).digest('hex');
}

/** Base64 is the one form that keeps every byte: Octokit decodes raw text and drops its byte-order mark. */
export async function readBlob({ access, repository }: Remote, id: string): Promise<Uint8Array> {
  const { data } = await access.client.rest.git.getBlob({ ...repository, file_sha: id });
  return Buffer.from(data.content, 'base64');
}

/**
 * Many blobs in one request. GraphQL gives text, which loses the bytes of a long file or of one that is not UTF-8.
 * The hash tells, and those come back undefined.
 */
export async function readBlobs(
  { access, repository }: Remote,
  ids: readonly string[],
): Promise<(Uint8Array | undefined)[]> {
  const fields = ids.map((id, index) => `b${index}: object(oid: ${JSON.stringify(id)}) { ... on Blob { text } }`);
  const query = `query Blobs($owner: String!, $repo: String!) {
    repository(owner: $owner, name: $repo) { ${fields.join('\n')} }
  }`;
  const answer: BlobTexts = await access.client.graphql(query, { ...repository });
  return ids.map((id, index) => {
    const text = answer.repository[`b${index}`]?.text ?? '';
    return [text, `\uFEFF${text}`].map((each) => Buffer.from(each)).find((bytes) => blobId(bytes) === id);
  });
}
