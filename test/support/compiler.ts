import { execFileSync, spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import { cpSync, existsSync, mkdtempSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { hasTool } from './tools.js';

export type Files = Record<string, string>;

export interface CompileOptions {
  /** The C# version; 14 by default. */
  language?: number;
  nullable?: boolean;
  symbols?: string[];
}

export interface Problem {
  id: string;
  path: string;
  line: number;
  message: string;
}

export interface Outcome {
  errors: Problem[];
  warnings: Problem[];
  comments: string[];
  /** What the program printed, then `threw SomeException` if it did. Null when it does not compile. */
  output: string | null;
}

export const hasDotnet = hasTool('dotnet', 'the tests that compile C#');

const SOURCE = fileURLToPath(new URL('compiler-host', import.meta.url));

/** Builds the host once for each version of its source. Safe to call from several processes at once. */
export function buildCompilerHost(): string {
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

function startHost() {
  const child = spawn('dotnet', [buildCompilerHost()], { stdio: ['pipe', 'pipe', 'inherit'] });
  const jobs: { resolve: (outcome: Outcome) => void; reject: (error: Error) => void }[] = [];
  // An idle host must not keep this process alive. It ends when its input closes.
  const holdProcess = (hold: boolean) => {
    for (const handle of [child, child.stdin, child.stdout] as any[]) handle[hold ? 'ref' : 'unref']();
  };
  createInterface({ input: child.stdout }).on('line', (line) => {
    jobs.shift()?.resolve(JSON.parse(line));
    holdProcess(jobs.length > 0);
  });
  child.on('exit', (code, signal) => {
    host = undefined;
    for (const job of jobs.splice(0)) job.reject(new Error(`the C# compiler host ended with ${signal ?? code}`));
  });
  return (job: object) =>
    new Promise<Outcome>((resolve, reject) => {
      jobs.push({ resolve, reject });
      holdProcess(true);
      child.stdin.write(`${JSON.stringify(job)}\n`);
    });
}

let host: ReturnType<typeof startHost> | undefined;

/** Compiles the `.cs` files among `files` with the SDK's compiler, and runs the program. */
export function compileAndRun(files: Files, { language = 14, nullable = false, symbols = [] }: CompileOptions = {}) {
  const sources = Object.entries(files)
    .filter(([path]) => /\.cs$/i.test(path))
    .map(([path, text]) => [path, text.replace(/^\uFEFF/, '')]);
  host ??= startHost();
  return host({ files: Object.fromEntries(sources), language: String(language), nullable, symbols });
}

/** What a rewrite did that it must not do. Empty when it is safe. */
export function harmDone(before: Outcome, after: Outcome): string[] {
  const describe = ({ id, path, line, message }: Problem) => `${id} ${path}:${line} ${message}`;
  if (after.errors.length > 0) return after.errors.map((error) => `error ${describe(error)}`);
  return [
    ...(after.output === before.output
      ? []
      : [`prints ${JSON.stringify(after.output)}, was ${JSON.stringify(before.output)}`]),
    ...surplus(after.warnings, before.warnings, ({ id }) => id).map((warning) => `new warning ${describe(warning)}`),
    ...surplus(before.comments, after.comments, (comment) => comment).map((comment) => `lost comment ${comment}`),
  ];
}

function surplus<T>(items: T[], allowance: T[], keyOf: (item: T) => string): T[] {
  const left = new Map<string, number>();
  for (const key of allowance.map(keyOf)) left.set(key, (left.get(key) ?? 0) + 1);
  return items.filter((item) => {
    const count = left.get(keyOf(item)) ?? 0;
    left.set(keyOf(item), count - 1);
    return count <= 0;
  });
}
