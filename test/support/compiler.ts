import { runInOwnHost } from './compiler-process.js';
import { hasSharedHost, runInSharedHost } from './shared-compiler.js';
import { surplus } from './surplus.js';
import { hasTool } from './tools.js';

export type Files = Record<string, string>;

export interface CompileOptions {
  /** The C# version; 14 by default. */
  language?: number;
  nullable?: boolean;
  symbols?: string[];
  /** Code that only the compiler sees, as it would a package's or a source generator's. */
  hidden?: string;
  /** The packages that the project file names. Their code is `hidden`. */
  packages?: string[];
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

/** Compiles the `.cs` files among `files` with the SDK's compiler, and runs the program. */
export function compileAndRun(files: Files, options: CompileOptions = {}) {
  const { language = 14, nullable = false, symbols = [], hidden } = options;
  const sources = Object.entries(hidden ? { ...files, 'Hidden.cs': hidden } : files)
    .filter(([path]) => /\.cs$/i.test(path))
    .map(([path, text]) => [path, text.replace(/^\uFEFF/, '')]);
  const job = { files: Object.fromEntries(sources), language: String(language), nullable, symbols };
  return (hasSharedHost() ? runInSharedHost(job) : runInOwnHost(job)) as Promise<Outcome>;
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
    ...surplus(before.comments, after.comments).map((comment) => `lost comment ${comment}`),
  ];
}
