import { spawnSync } from 'node:child_process';
import { cpSync, readdirSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const ROOT = fileURLToPath(new URL('.', import.meta.url));

/** Each is a correct program. Its `package/` folder, if it has one, is a library that initlint must not see. */
export const PROJECTS = readdirSync(ROOT, { withFileTypes: true })
  .filter((entry) => entry.isDirectory())
  .map(({ name }) => ({ name, path: join(ROOT, name) }));

export function copyProject(from: string, to: string) {
  cpSync(from, to, {
    recursive: true,
    filter: (path) => !['package', 'bin', 'obj'].includes(basename(path)) || path === from,
  });
}

export function dotnet(...args: string[]) {
  const { status, stdout, stderr } = spawnSync('dotnet', args, { encoding: 'utf8' });
  return { status, output: stdout + stderr };
}

/** Runs one MSBuild for many projects, which is far quicker than one for each. */
export function dotnetOnAll(command: string, scratch: string, projects: readonly string[], ...args: string[]) {
  const solution = join(scratch, 'All.slnx');
  const folders = projects.map((path, index) => `<Folder Name="/${index}/"><Project Path="${path}" /></Folder>`);
  writeFileSync(solution, `<Solution>${folders.join('')}</Solution>`);
  return dotnet(command, solution, '--verbosity', 'quiet', '--disable-build-servers', '-p:NuGetAudit=false', ...args);
}
