import type { GitHub } from '../../test/stand-in/github.js';
import { Harness } from '../../test/stand-in/harness.js';
import { spawnApp, spawnRedis, type AppProcess } from '../../test/stand-in/processes.js';

/** The built App as it is hosted: a web process and two workers on Redis or, under `--no-redis`, one process. */
export class Fleet {
  readonly apps: AppProcess[] = [];
  harness!: Harness;

  private constructor(
    private readonly github: GitHub,
    private readonly redis: Awaited<ReturnType<typeof spawnRedis>> | undefined,
  ) {}

  static async start(github: GitHub): Promise<Fleet> {
    const fleet = new Fleet(github, process.argv.includes('--no-redis') ? undefined : await spawnRedis());
    const roles = fleet.redis ? ['web', 'worker', 'worker'] : ['all'];
    fleet.apps.push(...(await Promise.all(roles.map((role) => fleet.spawn(role)))));
    fleet.harness = new Harness(github, fleet.apps[0]);
    return fleet;
  }

  /** Without Redis the one process is the worker, and deliveries fail until it is back. */
  async killAndRestartWorker() {
    const victim = this.apps.at(-1)!;
    await victim.stop('SIGKILL');
    this.apps[this.apps.length - 1] = await this.spawn('worker', { PORT: new URL(victim.url).port });
  }

  async stop() {
    await Promise.all(this.apps.map((app) => app.stop()));
    await this.redis?.stop();
  }

  private spawn(role: string, more = {}) {
    return spawnApp(this.github, { ...(this.redis && { REDIS_URL: this.redis.url, INITLINT_ROLE: role }), ...more });
  }
}

export function percentile(values: readonly number[], share: number): number {
  return values.toSorted((one, other) => one - other)[Math.ceil(values.length * share) - 1];
}
