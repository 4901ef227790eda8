import { join } from 'node:path';
import { found, nextId, ok, Refusal, type ApiRequest, type Route } from '../http.js';

const MAX_CONTENTS_BYTES = 1_000_000;

function base64(bytes: Buffer): string {
  return bytes.toString('base64').replace(/.{1,60}/g, '$&\n');
}

function commitOf({ repository }: ApiRequest, ref: string): string {
  return repository.branches.get(ref) ?? found(repository.git.has(ref, 'commit') && ref);
}

export const contentRoutes = {
  getContent: {
    pattern: 'GET /repos/:owner/:repo/contents/*path',
    needs: 'contents:read',
    handle(request) {
      const { git } = request.repository;
      const tree = git.tree(commitOf(request, request.url.searchParams.get('ref') ?? 'main'));
      const { type, path, sha, size } = found(tree.find((entry) => entry.path === request.params.path));
      if (type === 'tree') return ok(tree.filter((entry) => entry.path.startsWith(`${path}/`)));
      if (size! > MAX_CONTENTS_BYTES) return ok({ type: 'file', path, sha, size, encoding: 'none', content: '' });
      return ok({ type: 'file', path, sha, size, encoding: 'base64', content: base64(git.blob(sha)) });
    },
  },

  getBlob: {
    pattern: 'GET /repos/:owner/:repo/git/blobs/:sha',
    needs: 'contents:read',
    handle({ repository: { git }, params: { sha } }) {
      found(git.has(sha, 'blob'));
      return ok({ sha, size: git.blob(sha).length, encoding: 'base64', content: base64(git.blob(sha)) });
    },
  },

  getTree: {
    pattern: 'GET /repos/:owner/:repo/git/trees/:sha',
    needs: 'contents:read',
    handle({ repository: { git, maxTreeEntries }, params, url, root }) {
      found(git.has(params.sha, 'tree'));
      const entries = git
        .tree(params.sha)
        .filter((entry) => url.searchParams.has('recursive') || !entry.path.includes('/'))
        .map((entry) => ({
          ...entry,
          url: `${root}/repos/${params.owner}/${params.repo}/git/${entry.type}s/${entry.sha}`,
        }));
      const truncated = entries.length > maxTreeEntries;
      return ok({ sha: params.sha, tree: entries.slice(0, maxTreeEntries), truncated });
    },
  },

  getTarball: {
    pattern: 'GET /repos/:owner/:repo/tarball/:ref',
    needs: 'contents:read',
    handle(request) {
      const location = `${request.github.url}/codeload/${request.repository.id}/${commitOf(request, request.params.ref)}`;
      return { status: 302, headers: { location } };
    },
  },

  downloadTarball: {
    pattern: 'GET /codeload/:id/:sha',
    needs: 'nothing',
    handle({ github, params }) {
      const { git, owner, name } = found(github.repositories.find((each) => each.id === Number(params.id)));
      const body = git.archive(params.sha, `${owner}-${name}-${params.sha.slice(0, 7)}`);
      return { status: 200, body, headers: { 'content-type': 'application/x-gzip' } };
    },
  },

  compare: {
    pattern: 'GET /repos/:owner/:repo/compare/:range',
    needs: 'contents:read',
    handle(request) {
      const [base, head] = request.params.range.split('...').map((ref) => commitOf(request, ref));
      return ok({ merge_base_commit: { sha: request.repository.git.mergeBase(base, head) } });
    },
  },

  getCommit: {
    pattern: 'GET /repos/:owner/:repo/git/commits/:sha',
    needs: 'contents:read',
    handle({ repository: { git }, params: { sha } }) {
      found(git.has(sha, 'commit'));
      return ok({ sha, tree: { sha: git.treeOf(sha) } });
    },
  },

  createBlob: {
    pattern: 'POST /repos/:owner/:repo/git/blobs',
    needs: 'contents:write',
    handle({ repository: { git }, body }) {
      const bytes = Buffer.from(body.content, body.encoding ?? 'utf-8');
      return { status: 201, body: { sha: git.writeBlob(bytes) } };
    },
  },

  createTree: {
    pattern: 'POST /repos/:owner/:repo/git/trees',
    needs: 'contents:write',
    handle({ repository: { git }, body }) {
      const env = { GIT_INDEX_FILE: join(git.folder, `index-${nextId()}`) };
      if (body.base_tree && git.treeOf(body.base_tree) !== body.base_tree) throw new Refusal(422, 'Invalid tree info');
      git.run(['read-tree', body.base_tree ?? '--empty'], '', env);
      const rows = body.tree.map(({ mode, sha, content, path }: Record<string, string>) => {
        if ((sha === undefined) === (content === undefined))
          throw new Refusal(422, 'Must supply either tree.sha or tree.content');
        if (sha && !git.has(sha, 'blob')) throw new Refusal(422, `tree.sha ${sha} is not a valid blob`);
        return `${mode} ${sha ?? git.writeBlob(content)}\t${path}\0`;
      });
      git.run(['update-index', '-z', '--index-info'], rows.join(''), env);
      return { status: 201, body: { sha: git.text(['write-tree'], '', env) } };
    },
  },

  createCommit: {
    pattern: 'POST /repos/:owner/:repo/git/commits',
    needs: 'contents:write',
    handle({ repository: { git }, body, caller }) {
      const identity = ['-c', `user.name=${caller.user.login}`, '-c', 'user.email=bot@example.invalid'];
      const parents = (body.parents ?? []).flatMap((parent: string) => ['-p', parent]);
      return {
        status: 201,
        body: { sha: git.text([...identity, 'commit-tree', body.tree, ...parents], body.message) },
      };
    },
  },

  updateRef: {
    pattern: 'PATCH /repos/:owner/:repo/git/refs/*ref',
    needs: 'contents:write',
    handle({ repository, params, body }) {
      const pull = repository.pulls.find((each) => !each.isFork && `heads/${each.headRef}` === params.ref);
      if (!pull) throw new Refusal(422, 'Reference does not exist');
      if (!body.force && repository.git.mergeBase(pull.head, body.sha) !== pull.head) {
        throw new Refusal(422, 'Update is not a fast forward');
      }
      return ok({ ref: `refs/${params.ref}`, object: { sha: pull.moveTo(body.sha) } });
    },
  },
} satisfies Record<string, Route>;
