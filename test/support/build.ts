import { execFileSync } from 'node:child_process';

/** The same JavaScript as `npm run build` writes, in half the time: no types are read or written. */
const FLAGS = ['--noCheck', '--noResolve', '--declaration', 'false'];

/** Tests of the command line and the parser processes run the built code, so it must be current. */
export default function build() {
  execFileSync(process.execPath, ['node_modules/typescript/bin/tsc', ...FLAGS], { stdio: 'inherit' });
}
