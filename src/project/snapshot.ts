/** A read-only view of a repository at one commit. Paths are relative to its root and use `/`. */
export interface Snapshot {
  /** Every file for which `isAnalysisInput` holds. */
  paths(): readonly string[];
  /** Undefined where there is no such file. */
  read(path: string): Uint8Array | undefined;
  /** A value that changes when the file's bytes do, such as its blob hash; undefined where none is cheap. */
  contentId(path: string): string | undefined;
  /** False when some files are withheld, for size or access: nothing may then be concluded from a file's absence. */
  isComplete(): boolean;
}

export function isCSharp(path: string): boolean {
  return /\.cs$/i.test(path);
}

const PROJECT_INPUT =
  /(\.(csproj|xproj|props|targets|projitems|asmdef|asmdef\.meta|asmref|globalconfig|proto)|(^|\/)(\.editorconfig|\.gitattributes|(global|project)\.json|ProjectVersion\.txt|FodyWeavers\.xml))$/i;

/** Whether the engine may ask for this file. */
export function isAnalysisInput(path: string): boolean {
  return isCSharp(path) || PROJECT_INPUT.test(path);
}

export function memorySnapshot(files: ReadonlyMap<string, Uint8Array>): Snapshot {
  const paths = [...files.keys()].filter(isAnalysisInput);
  const read = (path: string): Uint8Array | undefined => (isAnalysisInput(path) ? files.get(path) : undefined);
  return { paths: () => paths, read, contentId: () => undefined, isComplete: () => true };
}
