import { execFileSync, spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import { cpSync, existsSync, mkdtempSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';

const SOURCE = fileURLToPath(new URL('compiler-host', import.meta.url));

/** Builds the host once for each version of its source. Safe to call from several processes at once. */
function buildCompilerHost(): string {
  const hash = createHash('sha256');
  for (const name of ['CompilerHost.cs', 'CompilerHost.csproj']) hash.update(readFileSync(join(SOURCE, name)));
  const built = join(tmpdir(), `initlint-compiler-${hash.digest('hex').slice(0, 12)}`);
  const dll = join(built, 'CompilerHost.dll');
  if (existsSync(dll)) return dll;

  const scratch = mkdtempSync(`${built}-`);
  cpSync(SOURCE, scratch, { recursive: true });
  const flags = ['--configuration', 'Release', '--output', 'built', '--disable-build-servers'];
  try {
    execFileSync('dotnet', ['build', ...flags], { cwd: scratch, encoding: 'utf8' });
    renameSync(join(scratch, 'built'), built);
  } catch (error) {
    if (!existsSync(dll)) throw error;
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
  return dll;
}

function startHost(onExit: () => void) {
  const child = spawn('dotnet', [buildCompilerHost()], { stdio: ['pipe', 'pipe', 'inherit'] });
  const waiting = new Map<number, { resolve: (outcome: unknown) => void; reject: (error: Error) => void }>();
  let lastId = 0;
  // An idle host must not keep this process alive. It ends when its input closes.
  const holdProcessWhileBusy = () => {
    for (const handle of [child, child.stdin, child.stdout] as any[]) handle[waiting.size > 0 ? 'ref' : 'unref']();
  };
  createInterface({ input: child.stdout }).on('line', (line) => {
    const { id, outcome } = JSON.parse(line);
    waiting.get(id)?.resolve(outcome);
    waiting.delete(id);
    holdProcessWhileBusy();
  });
  // A write to a host that has just died fails, and its job is rejected with the others.
  child.stdin.on('error', () => undefined);
  child.on('close', (code, signal) => {
    onExit();
    for (const job of waiting.values()) job.reject(new Error(`the C# compiler host ended with ${signal ?? code}`));
  });
  return (job: object) =>
    new Promise((resolve, reject) => {
      waiting.set(++lastId, { resolve, reject });
      holdProcessWhileBusy();
      child.stdin.write(`${JSON.stringify({ ...job, id: lastId })}\n`);
    });
}

let host: ReturnType<typeof startHost> | undefined;

/** Runs a job in this process's compiler host, which starts with the first job, and again after a crash. */
export function runInOwnHost(job: object): Promise<unknown> {
  host ??= startHost(() => (host = undefined));
  return host(job);
}
