/**
 * npm run bench:app -- PATH [--changes N]
 *
 * The warm App's own time from webhook to review request. Each of the repository's last changes of one to five C#
 * files becomes a pull request in turn, with one new file that is sure to earn a review. The time that the
 * stand-in spends on answering is taken off, as if the API were instant.
 */
import { parseArgs } from 'node:util';
import { pullRequestEvent } from '../test/stand-in/events.js';
import { askGit } from '../test/stand-in/git.js';
import { GitHub } from '../test/stand-in/github.js';
import { Harness, until } from '../test/stand-in/harness.js';
import { spawnApp } from '../test/stand-in/processes.js';

const WARM_UP = 3;
const PROBE = `class LatencyProbe
{
    public System.Collections.Generic.List<int> Items { get; set; }

    static LatencyProbe Bug() => new LatencyProbe { Items = { 1 } };

    static LatencyProbe Rewrite()
    {
        var probe = new LatencyProbe();
        probe.Items = new System.Collections.Generic.List<int>();
        return probe;
    }
}
`;

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { changes: { type: 'string', default: '20' } },
});
const [folder] = positionals;
if (!folder) throw new Error('Give the path of a git repository with C# in it.');

function recentChanges(count: number): { commit: string; paths: string[] }[] {
  const changes = [];
  for (const commit of askGit(folder, 'rev-list', '--first-parent', '--min-parents=1', '-1000', 'HEAD').split('\n')) {
    const paths = askGit(folder, 'diff', '--name-only', '-z', `${commit}^`, commit, '--', '*.cs')
      .split('\0')
      .filter(Boolean);
    if (paths.length >= 1 && paths.length <= 5) changes.unshift({ commit, paths });
    if (changes.length === count) break;
  }
  return changes;
}

const github = await GitHub.start();
const harness = new Harness(github, await spawnApp(github));
try {
  await harness.idle();
  const repository = github.createRepository();
  repository.git.borrowFrom(folder);
  const times = [];
  for (const { commit, paths } of recentChanges(Number(values.changes) + WARM_UP)) {
    repository.branches.set('main', askGit(folder, 'rev-parse', `${commit}^`));
    const pull = repository.openPull(
      repository.git.commit(commit, { [paths[0].replace(/[^/]*$/, 'LatencyProbe.cs')]: PROBE }, 'Probe'),
    );
    const event = pullRequestEvent(pull, 'opened');
    github.requests.length = 0;
    const start = performance.now();
    await harness.deliver('pull_request', event);
    await until('the check is finished', () => pull.check?.conclusion);
    await harness.idle();

    const review = github.requests.find(({ operation }) => operation === 'createReview');
    if (!review) throw new Error(`${commit} earned no review.`);
    const before = github.requests.filter(({ at }) => at < review.at);
    const own = review.at - start - before.reduce((sum, { ms }) => sum + ms, 0);
    console.log(
      `${commit.slice(0, 8)}  ${paths.length + 1} files  ${github.requests.length} requests  ${own.toFixed(0)} ms`,
    );
    times.push(own);
  }
  const warm = times.slice(WARM_UP).sort((a, b) => a - b);
  const [median, longest] = [warm[Math.floor(warm.length / 2)], warm.at(-1)!].map(Math.round);
  console.log(
    `Cold: ${Math.round(times[0])} ms. Warm, over ${warm.length} changes: median ${median} ms, longest ${longest} ms.`,
  );
} finally {
  await harness.stop();
}
