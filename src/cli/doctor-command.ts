import { loadEnvironment } from '../app/config.js';
import { diagnose } from '../app/doctor/index.js';
import { counted } from '../util/counted.js';
import { colorsFor, printable } from './reporters/terminal.js';

/** Returns the exit code: 1 where something must be mended, else 0. */
export async function doctorCommand(): Promise<number> {
  const results = await diagnose(loadEnvironment());
  const { green, yellow, red } = colorsFor(process.stdout);
  const labels = { ok: green('ok  '), note: yellow('note'), fail: red('FAIL') };
  const lines = results.flatMap((result) => [
    `${labels[result.level]}  ${printable(result.text)}`,
    ...('remedy' in result ? [`      ${printable(result.remedy)}`] : []),
  ]);
  const failures = results.filter(({ level }) => level === 'fail').length;
  process.stdout.write(
    `${lines.join('\n')}\n\n${failures > 0 ? `${counted(failures, 'thing')} to mend.` : 'Nothing to mend.'}\n`,
  );
  return failures > 0 ? 1 : 0;
}
