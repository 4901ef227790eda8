// Installs the packages of the test projects into NuGet's folder: npm run restore:projects
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { copyProject, dotnetOnAll, PROJECTS } from './projects.js';

const scratch = mkdtempSync(join(tmpdir(), 'initlint-restore-'));
for (const { name, path } of PROJECTS) copyProject(path, join(scratch, name));
const { status, output } = dotnetOnAll(
  'restore',
  scratch,
  PROJECTS.map(({ name }) => join(scratch, name, 'App.csproj')),
);
rmSync(scratch, { recursive: true });
console.log(output || `Restored ${PROJECTS.length} projects.`);
process.exitCode = status ?? 1;
