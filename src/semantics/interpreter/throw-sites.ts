import { entriesOf, type Creation, type Entry } from '../../syntax/creations.js';
import type { SyntaxNode } from '../../syntax/tree.js';
import type { SemanticModel } from '../core/model.js';
import { createObject } from './creations.js';
import { CALL_BUDGET, startRun } from './frames.js';
import { entryRunner } from './initializers.js';

export interface ThrowSite {
  readonly entry: Entry;
  /** An `await`, a `throw`, or a call of the framework that rejects bad input. */
  readonly cause: SyntaxNode;
}

/** The first entry of an initializer that visibly may throw, once the constructor has finished. */
export function firstThrowSiteIn(model: SemanticModel, creation: Creation): ThrowSite | undefined {
  if (!creation.initializer) return undefined;
  const frame = startRun(model);
  const causes: SyntaxNode[] = [];
  frame.run.throwSites = causes;
  const apply = entryRunner(frame, createObject(frame, creation), creation.initializer);
  causes.length = 0;
  for (const entry of entriesOf(creation.initializer)) {
    frame.run.callsLeft = CALL_BUDGET;
    apply(entry);
    if (causes[0]) return { entry, cause: causes[0] };
  }
  return undefined;
}
