/** Whether a new object that is never disposed leaves anything behind. */
import { entriesOf, type Creation } from '../../syntax/creations.js';
import { usingThatDeclares } from '../../syntax/declarations.js';
import { lastPartOf, nameOf } from '../../syntax/names.js';
import type { SyntaxNode } from '../../syntax/tree.js';
import type { SemanticModel } from '../core/model.js';
import { bind } from '../expressions/bindings.js';
import { createdTypeOf, typeOf } from '../expressions/expression-types.js';
import { holdsOnlyMemory } from '../library/type-traits.js';

/** The members whose values a message disposes. */
const CONTENTS = new Set(['Content', 'Attachments', 'AlternateViews']);
const READER = /Reader$/;

/** When its initializer has run up to `until`. */
export function mayOwnResource(model: SemanticModel, creation: Creation, until: SyntaxNode): boolean {
  if (readsFromGuardedSource(model, creation)) return false;
  const earlier = entriesOf(creation.initializer).filter(({ node }) => node.end <= until.start);
  const contents = earlier.flatMap((entry) => (entry.kind === 'member' && CONTENTS.has(entry.name) ? entry.value : []));
  const types = [createdTypeOf(model, creation), ...contents.map((content) => typeOf(model, content))];
  return !types.every(holdsOnlyMemory);
}

/** A reader holds nothing but its source, which another `using` may own. One from a package is known only by its name. */
function readsFromGuardedSource(model: SemanticModel, creation: Creation): boolean {
  const [source] = creation.arguments;
  const type = createdTypeOf(model, creation);
  const name = type.kind === 'named' ? type.symbol.name : creation.typeNode && nameOf(lastPartOf(creation.typeNode));
  const binding = source && READER.test(name ?? '') ? bind(model, source.value) : undefined;
  return binding?.kind === 'local' && !!usingThatDeclares(binding.local.declaration);
}
