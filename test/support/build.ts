import { execFileSync } from 'node:child_process';

/** Tests of the command line and the parser processes run the built code, so it must be current. */
export default function build() {
  execFileSync(process.execPath, ['node_modules/typescript/bin/tsc', '--noCheck'], { stdio: 'inherit' });
}
