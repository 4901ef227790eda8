/** Whether a new object that is never disposed leaves anything behind. */
import { entriesOf, type Creation } from '../../syntax/creations.js';
import { usingThatDeclares } from '../../syntax/declarations.js';
import { lastPartOf, nameOf } from '../../syntax/names.js';
import type { SyntaxNode } from '../../syntax/tree.js';
import type { SemanticModel } from '../core/model.js';
import { bind } from '../expressions/bindings.js';
import { createdTypeOf, typeOf } from '../expressions/expression-types.js';
import { holdsOnlyMemory } from '../library/type-traits.js';
import { baseClassOf, classChainOf } from '../symbols/hierarchy.js';

/** The members whose values a message disposes. */
const CONTENTS = new Set(['Content', 'Attachments', 'AlternateViews']);
const READER = /Reader$/;
const WINDOW = /(Dialog|Form|Window)$/;

/** When its initializer has run up to `until`. */
export function mayOwnResource(model: SemanticModel, creation: Creation, until: SyntaxNode): boolean {
  if (readsFromGuardedSource(model, creation) || isWindow(model, creation)) return false;
  const earlier = entriesOf(creation.initializer).filter(({ node }) => node.end <= until.start);
  const contents = earlier.flatMap((entry) => (entry.kind === 'member' && CONTENTS.has(entry.name) ? entry.value : []));
  const types = [createdTypeOf(model, creation), ...contents.map((content) => typeOf(model, content))];
  return !types.every(holdsOnlyMemory);
}

/** A window gets its handle only when it is shown. It is known by the name of the UI package's class that it extends. */
function isWindow(model: SemanticModel, creation: Creation): boolean {
  const type = createdTypeOf(model, creation);
  const last = type.kind === 'named' && classChainOf(model, type).known.at(-1);
  const root = last ? baseClassOf(model, last) : type;
  return root?.kind === 'external' && WINDOW.test(root.name);
}

/** A reader holds nothing but its source, which another `using` may own. One from a package is known only by its name. */
function readsFromGuardedSource(model: SemanticModel, creation: Creation): boolean {
  const [source] = creation.arguments;
  const type = createdTypeOf(model, creation);
  const name = type.kind === 'named' ? type.symbol.name : creation.typeNode && nameOf(lastPartOf(creation.typeNode));
  const binding = source && READER.test(name ?? '') ? bind(model, source.value) : undefined;
  return binding?.kind === 'local' && !!usingThatDeclares(binding.local.declaration);
}
