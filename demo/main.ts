// npm run demo -- [PATH --base REF] [--html FILE]
import { writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { Command } from 'commander';
import { ignoreClosedPipe } from '../src/cli/main.js';
import { colorsFor } from '../src/cli/reporters/terminal.js';
import { page } from './page.js';
import { playStory } from './story.js';
import { transcript } from './transcript.js';

const program = new Command('npm run demo --')
  .description('Runs the App on a pull request, against a GitHub stand-in on this machine.')
  .argument('[path]', 'a git repository, whose HEAD commit is the pull request (default: a sample)')
  .option('--base <ref>', 'what that pull request is to be merged into')
  .option('--html <file>', 'also write the review as a page')
  .parse();
const [path] = program.args;
const { base, html } = program.opts<{ base?: string; html?: string }>();
// npm runs scripts in the package's folder, but paths are typed relative to the user's.
const fromUser = (given: string): string => resolve(process.env.INIT_CWD ?? '.', given);

process.stdout.on('error', ignoreClosedPipe);
try {
  if ((path === undefined) !== (base === undefined)) throw new Error('give a path and --base together');
  const story = await playStory(path === undefined || base === undefined ? undefined : { path: fromUser(path), base });
  console.log(transcript(story, colorsFor(process.stdout)));
  if (html !== undefined) {
    writeFileSync(fromUser(html), page(story));
    console.log(`Wrote ${html}.`);
  }
} catch (error) {
  program.error(`error: ${(error as Error).message}`, { exitCode: 2 });
}
