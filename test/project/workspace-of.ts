import { memorySnapshot } from '../../src/project/snapshot.js';
import { Workspace, type WorkspaceOptions } from '../../src/project/workspace.js';

export type Files = Record<string, string | Uint8Array>;

export function snapshotOf(files: Files) {
  return memorySnapshot(new Map(Object.entries(files).map(([path, content]) => [path, Buffer.from(content)])));
}

export function workspaceOf(files: Files, options?: WorkspaceOptions) {
  return new Workspace(snapshotOf(files), options);
}

/** A file to import, or an old-style project. */
export function plainProject(properties: string, rest = '') {
  return `<Project>\n<PropertyGroup>\n${properties}\n</PropertyGroup>\n${rest}\n</Project>\n`;
}

export function sdkProject(properties: string, rest = '', sdk = 'Microsoft.NET.Sdk') {
  return plainProject(properties, rest).replace('<Project>', `<Project Sdk="${sdk}">`);
}

export const targeting = (framework: string) => `<TargetFramework>${framework}</TargetFramework>`;
export const items = (elements: string) => `<ItemGroup>${elements}</ItemGroup>`;
