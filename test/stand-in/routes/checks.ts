import { z } from 'zod';
import { found, nextId, ok, paged, Refusal, type ApiRequest, type Route } from '../http.js';
import type { CheckRun } from '../repository.js';

const longText = z.string().refine((text) => Buffer.byteLength(text) <= 65_535, 'Only 65535 characters are allowed');
const annotation = z.object({
  path: z.string().min(1),
  start_line: z.int().min(1),
  end_line: z.int().min(1),
  annotation_level: z.enum(['notice', 'warning', 'failure']),
  message: longText.min(1),
  title: z.string().max(255).optional(),
});
const action = z.object({ label: z.string().max(20), description: z.string().max(40), identifier: z.string().max(20) });
const update = z
  .object({
    external_id: z.string().optional(),
    status: z.enum(['queued', 'in_progress', 'completed']).optional(),
    conclusion: z
      .enum(['success', 'failure', 'neutral', 'skipped', 'cancelled', 'timed_out', 'action_required'])
      .optional(),
    output: z
      .object({
        title: z.string(),
        summary: longText,
        text: longText.optional(),
        annotations: z.array(annotation).max(50).optional(),
      })
      .optional(),
    actions: z.array(action).max(3).optional(),
  })
  .refine((body) => body.status !== 'completed' || body.conclusion, 'A completed run needs a conclusion');

function applyUpdate(run: CheckRun, { body, caller }: ApiRequest) {
  if (caller.user.type !== 'Bot') throw new Refusal(403, 'You must authenticate via a GitHub App.');
  const parsed = update.safeParse(body);
  if (!parsed.success) throw new Refusal(422, `Invalid request.\n\n${z.prettifyError(parsed.error)}`);
  const { output: { annotations = [], ...output } = {}, ...fields } = parsed.data;
  Object.assign(run, fields, fields.conclusion && { status: 'completed', completed_at: new Date().toISOString() });
  Object.assign(run.output, output);
  run.annotations.push(...annotations);
}

function view(run: CheckRun) {
  const output = { ...run.output, annotations_count: run.annotations.length };
  return { ...run, output, annotations: undefined, actions: undefined };
}

/** A workflow's token belongs to an App too: GitHub Actions. */
function appOf({ github, caller }: ApiRequest): CheckRun['app'] {
  return caller.user.login === 'github-actions[bot]' ? { id: 15368, slug: 'github-actions' } : github.app;
}

export const checkRoutes = {
  createCheck: {
    pattern: 'POST /repos/:owner/:repo/check-runs',
    needs: 'checks:write',
    handle(request) {
      const { repository, body } = request;
      if (!body.name) throw new Refusal(422, 'Invalid request.\n\n"name" wasn\'t supplied.');
      if (!repository.git.has(body.head_sha, 'commit')) throw new Refusal(422, 'No commit found for SHA');
      const run: CheckRun = {
        id: nextId(),
        name: body.name,
        head_sha: body.head_sha,
        external_id: '',
        status: 'queued',
        conclusion: null,
        completed_at: null,
        app: appOf(request),
        output: { title: null, summary: null, text: null },
        annotations: [],
        actions: [],
      };
      applyUpdate(run, request);
      repository.checkRuns.push(run);
      return { status: 201, body: view(run) };
    },
  },

  updateCheck: {
    pattern: 'PATCH /repos/:owner/:repo/check-runs/:id',
    needs: 'checks:write',
    handle(request) {
      const run = found(request.repository.checkRuns.find((each) => each.id === Number(request.params.id)));
      if (run.app.id !== appOf(request).id)
        throw new Refusal(403, 'Invalid app_id - check run can only be modified by the GitHub App that created it.');
      applyUpdate(run, request);
      return ok(view(run));
    },
  },

  listChecks: {
    pattern: 'GET /repos/:owner/:repo/commits/:sha/check-runs',
    needs: 'checks:read',
    handle(request) {
      const query = request.url.searchParams;
      const runs = request.repository.checkRuns
        .filter((run) => run.head_sha === request.params.sha && run.name === (query.get('check_name') ?? run.name))
        .reverse()
        .filter(
          (run, index, all) =>
            query.get('filter') === 'all' || all.findIndex((each) => each.name === run.name) === index,
        );
      return paged(request, runs.map(view), (check_runs) => ({ total_count: runs.length, check_runs }));
    },
  },
} satisfies Record<string, Route>;
