/** Whether the framework that a file is built for has a member. */
import type { Compilation } from '../../project/compilation.js';
import { FALLBACK_LANGUAGE_VERSION } from '../../project/frameworks.js';
import type { SyntaxNode } from '../../syntax/tree.js';
import { memoized, type SemanticModel } from '../core/model.js';
import { pathsMatching } from './search.js';

/** Fewer files without a project are snippets, tried on today's SDK. More have a build out of sight, which may be old. */
const MIN_FILES_FOR_UNSEEN_BUILD = 20;
const ARRAY_EMPTY = /\bArray\s*\.\s*Empty\s*</;

export function hasArrayEmpty(model: SemanticModel, at: SyntaxNode): boolean {
  const compilation = model.compilationAt(at);
  // A later language version was given by the user, and needs a later framework.
  const isGuess = compilation.isAssumed && compilation.languageVersion <= FALLBACK_LANGUAGE_VERSION;
  const mayBeOld = isGuess && model.files.paths.length >= MIN_FILES_FOR_UNSEEN_BUILD;
  return compilation.hasArrayEmpty && (!mayBeOld || callsArrayEmpty(model, compilation));
}

const callsArrayEmpty = memoized(false, (model, compilation: Compilation) =>
  pathsMatching(model, ['Empty'], ARRAY_EMPTY).some((path) => model.workspace.compilationOf(path) === compilation),
);
