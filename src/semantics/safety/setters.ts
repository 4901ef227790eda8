// What a setter does with the value that it is given, for identity.ts. One that cannot be read may compare it with the old one.

import { attributeNamesOf } from '../../syntax/attributes.js';
import { identifiersNamed } from '../../syntax/name-uses.js';
import { declaredName } from '../../syntax/names.js';
import type { SyntaxNode } from '../../syntax/tree.js';
import { memoizedByName, type SemanticModel } from '../core/model.js';
import { pathsMatching } from '../initializers/search.js';
import { mayBeWoven, mayHaveGeneratedPart } from '../symbols/generated-code.js';
import { enclosingTypes, isOverridable, membersDeclaredBy, type Member } from '../symbols/members.js';

const MAX_FILES_SEARCHED = 60;

/** The code of each setter that a store to the member may run. Undefined where one cannot be read. */
export function settersRunBy(model: SemanticModel, member: Member): SyntaxNode[] | undefined {
  if (!member.owner.symbol.hasSource || (member.kind !== 'property' && member.kind !== 'indexer')) return [];
  if (member.kind === 'indexer' && isOverridable(member)) return undefined;
  const declarations = isOverridable(member) ? namesakesOf(model, member.name) : [member.declaration];
  const isUnread = (declaration: SyntaxNode): boolean =>
    declaration.hasModifier('partial', 'extern') || mayGetHiddenSetter(model, declaration);
  if (!declarations || declarations.some(isUnread)) return undefined;
  const accessors = declarations.flatMap((declaration) => declaration.field('accessors')?.children ?? []);
  return accessors.filter((accessor) => !accessor.token('get') && accessor.field('body'));
}

/** Whether a weaver may rewrite the property's setter, or a generator write one around the field, as for `[ObservableProperty]`. */
export function mayGetHiddenSetter(model: SemanticModel, declaration: SyntaxNode): boolean {
  const [owner] = enclosingTypes(model, declaration);
  const [member] = owner ? membersDeclaredBy(declaration, owner) : [];
  if (!owner || !member || (member.kind !== 'field' && member.kind !== 'property')) return false;
  if (member.kind === 'property') return declaration.hasModifier('partial') || mayBeWoven(model, member);
  const isMarked = [declaration, ...owner.symbol.parts].flatMap(attributeNamesOf).length > 0;
  return isMarked && !declaration.hasModifier('readonly') && mayHaveGeneratedPart(model, owner);
}

const namesakes = memoizedByName<SyntaxNode[] | undefined>();

/** The repository's properties and methods of this name: all that may override or implement one. Undefined where there are too many to read. */
export function namesakesOf(model: SemanticModel, name: string): SyntaxNode[] | undefined {
  return namesakes(model, name, () => {
    const declares = new RegExp(String.raw`[\w>\]?)][\s.]+@?${name}\s*(<[^;=]*>\s*)?(\{|=>|\([^;]*\)[^;{=]*(\{|=>))`);
    const paths = pathsMatching(model, [name], declares);
    if (paths.length > MAX_FILES_SEARCHED) return undefined;
    return paths
      .flatMap((path) => model.files.parsed(path) ?? [])
      .flatMap((file) => identifiersNamed(file.root, name).flatMap(({ parent }) => parent ?? []))
      .filter(({ type }) => type === 'property_declaration' || type === 'method_declaration')
      .filter((declaration) => declaredName(declaration) === name);
  });
}
