import { Command, CommanderError, InvalidArgumentError, Option } from 'commander';
import { LATEST_LANGUAGE_VERSION, parseLanguageVersion } from '../project/frameworks.js';
import { loadTreeSitter } from '../syntax/tree-sitter.js';
import { messageOf } from '../util/errors.js';
import type { CheckFlags } from './check-scope.js';
import { packageVersion } from './package-info.js';
import { REPORTERS, type Format } from './reporters/index.js';

const COULD_NOT_RUN = 2;

/** Runs the command line and returns its exit code. Each command's code is loaded only when it runs. */
export async function main(argv: readonly string[]): Promise<number> {
  for (const stream of [process.stdout, process.stderr]) stream.on('error', ignoreClosedPipe);
  let exitCode = 0;
  try {
    await createProgram((code) => (exitCode = code))
      .parseAsync(argv, { from: 'user' })
      .catch(addParserToVersion);
    return exitCode;
  } catch (error) {
    // Commander has printed its own message.
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : COULD_NOT_RUN;
    process.stderr.write(`error: ${messageOf(error)}\n`);
    return COULD_NOT_RUN;
  }
}

function createProgram(exitWith: (code: number) => void): Command {
  const program = new Command('initlint')
    .description('Reviews C# object, collection and array initializers, with no build.')
    .version(packageVersion(), undefined, 'print the version, and which parser is in use')
    .showHelpAfterError('Add --help for the usage.')
    .exitOverride();

  program
    .command('check')
    .description('check C# files on disk')
    .argument('[path...]', 'files and folders (default: the current folder)')
    .option('--diff <ref>', 'report only what a pull request against <ref> would get')
    .addOption(new Option('--preset <name>', 'which rules run').choices(['recommended', 'all']))
    .option('--rule <id>', 'run only this rule; may be repeated', (id, ids: string[] = []) => [...ids, id])
    .option('--lang-version <n>', 'the C# version, whatever the project files say', languageVersion)
    .addOption(new Option('--format <name>', 'the form of the report').choices(Object.keys(REPORTERS)).default('text'))
    .option('--fix', 'apply rewrites, which keep behaviour')
    .option('--repair', 'apply repairs, which change behaviour to mend a bug')
    .addHelpText('after', '\nExit code: 0 when no finding is left, 1 with findings, 2 when it could not run.')
    .action(async (paths: string[], flags: CheckFlags & { format: Format }) => {
      const { checkCommand } = await import('./check-command.js');
      exitWith(await checkCommand(paths, flags));
    });

  program
    .command('review')
    .description('review one pull request on GitHub')
    .argument('<pull-request>', 'OWNER/REPO#N')
    .option('--dry-run', 'print the review and post nothing', false)
    .addHelpText('after', '\nReads GITHUB_TOKEN and, for GitHub Enterprise Server, GITHUB_API_URL.')
    .action(async (target: string, flags: { dryRun: boolean }) => {
      const { reviewCommand } = await import('./review-command.js');
      exitWith(await reviewCommand(target, flags));
    });

  program
    .command('explain')
    .description('list the rules, or explain one')
    .argument('[rule]', 'a rule id')
    .action(async (ruleId: string | undefined) => {
      const { explainCommand } = await import('./explain-command.js');
      exitWith(explainCommand(ruleId));
    });

  program
    .command('doctor')
    .description("try the GitHub App's configuration, and say what to mend")
    .addHelpText(
      'after',
      '\nReads the same variables as serve, and writes nothing. Exit code: 1 when something must be mended.',
    )
    .action(async () => {
      const { doctorCommand } = await import('./doctor-command.js');
      exitWith(await doctorCommand());
    });

  program
    .command('serve')
    .description('run the GitHub App')
    .addHelpText('after', '\nIt is configured by environment variables or a .env file; .env.example lists them.')
    .action(async () => {
      const { serve } = await import('../app/serve.js');
      await serve();
    });

  return program;
}

/** Commander prints the version and throws, and cannot wait for the parser to load. */
async function addParserToVersion(error: unknown): Promise<void> {
  if (!(error instanceof CommanderError) || error.code !== 'commander.version') throw error;
  const { build } = await loadTreeSitter(process.env.INITLINT_PARSER);
  process.stdout.write(`parser: ${build} tree-sitter\n`);
}

function languageVersion(value: string): number {
  const version = parseLanguageVersion(value);
  if (version === undefined) throw new InvalidArgumentError('Use a C# version such as 7.3, 12 or latest.');
  return version === 'latest' ? LATEST_LANGUAGE_VERSION : version;
}

/** `initlint check | head` is no failure. */
export function ignoreClosedPipe(error: NodeJS.ErrnoException): void {
  if (error.code !== 'EPIPE') process.exit(COULD_NOT_RUN);
}
