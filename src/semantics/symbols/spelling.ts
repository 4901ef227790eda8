import { warnsWhenNamed } from '../../syntax/attributes.js';
import { parametersOf } from '../../syntax/declarations.js';
import type { SyntaxNode } from '../../syntax/tree.js';
import type { SemanticModel } from '../core/model.js';
import { isSameType, keywordOf, nullableValueOf, withoutAnnotation, type NamedType, type Type } from '../core/types.js';
import { classChainOf } from './hierarchy.js';
import { namespaceScopesAt } from './imports.js';
import { hasLocal } from './locals.js';
import { enclosingTypes, isAccessibleAsDeclared, ownMembers } from './members.js';
import { lookupType } from './type-lookup.js';
import { isInSameProject, isVisible } from './type-symbols.js';
import { scopeOfExternalNames } from './type-syntax.js';
import { isUsedBeforeDot, mayHideRootNamespace, mayInheritUnseenMembers, mayNameCollide } from './unseen-names.js';

/**
 * C# text that means this type at this place, whatever a package holds, and otherwise as short as can be. Undefined where
 * there is none: the type is unknown, inaccessible, obsolete, or an external name that was written in another file.
 */
export function spellType(model: SemanticModel, type: Type, at: SyntaxNode): string | undefined {
  const spelled = spellUnannotated(model, type, at);
  if (spelled === undefined || !type.isAnnotated) return spelled;
  // Where nullable annotations are off, the `?` of a reference type is a warning.
  const mayBeStruct = type.kind === 'external' || type.kind === 'parameter';
  return mayBeStruct || allowsAnnotations(model, at) ? `${spelled}?` : spelled;
}

/** As `spellType`, for a rewrite that names the type once more. One out of sight may be obsolete, and earn a warning. */
export function spellSafeType(model: SemanticModel, type: Type, at: SyntaxNode): string | undefined {
  const isSeen = (part: Type): boolean =>
    part.kind === 'array'
      ? isSeen(part.element)
      : part.kind !== 'external' && (!('args' in part) || part.args.every(isSeen));
  return isSeen(type) ? spellType(model, type, at) : undefined;
}

/** As `spellType`, for the left of a dot, where a variable or member of the same name would win. */
export function spellTypeInExpression(model: SemanticModel, type: NamedType, at: SyntaxNode): string | undefined {
  const mayBeMember = (name: string): boolean =>
    mayInheritUnseenMembers(model, at) && !(name === type.symbol.name && isUsedBeforeDot(model, type.symbol, at));
  // A member takes no type arguments, so it hides no generic type.
  const isGeneric = (name: string): boolean => name === type.symbol.name && type.args.length > 0;
  return spellNamed(
    model,
    type,
    at,
    (name) => !isValueName(model, name, at) && (isGeneric(name) || !mayBeMember(name)),
  );
}

/** Whether nullable annotations or warnings may be on at the node. */
export function allowsAnnotations(model: SemanticModel, at: SyntaxNode): boolean {
  const last = at.file.directives.findLast(({ name, start }) => name === 'nullable' && start < at.start);
  if (last?.argument.startsWith('enable')) return true;
  return !/^disable\s*($|\/\/)/.test(last?.argument ?? '') && model.compilationAt(at).mayBeNullable;
}

function spellUnannotated(model: SemanticModel, type: Type, at: SyntaxNode): string | undefined {
  switch (type.kind) {
    case 'named': {
      const value = nullableValueOf(type);
      if (!value) return keywordOf(type) ?? spellNamed(model, type, at, () => true);
      const spelled = spellType(model, value, at);
      return spelled && `${spelled}?`;
    }
    case 'array': {
      let ranks = '';
      let element: Type = withoutAnnotation(type);
      for (; element.kind === 'array' && !element.isAnnotated; element = element.element)
        ranks += `[${','.repeat(element.rank - 1)}]`;
      const spelled = spellType(model, element, at);
      return spelled && spelled + ranks;
    }
    case 'tuple': {
      const parts = spellAll(model, type.args, at);
      return parts && `(${parts.map((part, index) => `${part} ${type.names[index] ?? ''}`.trim()).join(', ')})`;
    }
    case 'parameter':
      return isSameType(lookupType(model, type.name, [], at)?.type, withoutAnnotation(type)) ? type.name : undefined;
    case 'external':
      return type.scope === scopeOfExternalNames(at) ? withArguments(model, type.name, type.args, at) : undefined;
    case 'dynamic':
      return 'dynamic';
    default:
      return undefined;
  }
}

function spellAll(model: SemanticModel, types: readonly Type[], at: SyntaxNode): string[] | undefined {
  const spelled = types.map((type) => spellType(model, type, at));
  return spelled.every((text) => text !== undefined) ? spelled : undefined;
}

function withArguments(model: SemanticModel, name: string, args: readonly Type[], at: SyntaxNode): string | undefined {
  const spelled = spellAll(model, args, at);
  return spelled && (args.length === 0 ? name : `${name}<${spelled.join(', ')}>`);
}

function spellNamed(
  model: SemanticModel,
  type: NamedType,
  at: SyntaxNode,
  isFree: (name: string) => boolean,
): string | undefined {
  const { symbol, args, container } = type;
  if (!canBeNamed(model, type, at)) return undefined;
  const name = withArguments(model, symbol.parts[0]?.field('name')?.text ?? symbol.name, args, at);
  if (!name) return undefined;

  const found = lookupType(model, symbol.name, args, at);
  const isInScope = found?.type.kind === 'named' && found.type.symbol === symbol && found.applies === 'yes';
  const isHiddenByNamespace = args.length === 0 && !symbol.hasSource && model.names.mayBeInnerNamespace(symbol.name);
  const hasSameContainer = found?.type.kind === 'named' && isSameType(found.type.container, container);
  const isVisibleHere = isInScope && hasSameContainer && !isHiddenByNamespace && isFree(symbol.name);
  if (isVisibleHere && (container || !mayNameCollide(model, symbol, at))) return name;

  if (container) {
    const outer = spellNamed(model, container, at, isFree);
    return outer && `${outer}.${name}`;
  }
  const [root = ''] = symbol.namespace.split('.');
  const isAliased = namespaceScopesAt(model, at).some(({ imports }) => imports.some(({ alias }) => alias === root));
  const isRootHidden =
    root === '' ||
    isAliased ||
    !isFree(root) ||
    !!lookupType(model, root, [], at) ||
    mayHideRootNamespace(model, at) ||
    model.names.mayBeInnerNamespace(root);
  return `${isRootHidden ? 'global::' : ''}${root ? `${symbol.namespace}.` : ''}${name}`;
}

function canBeNamed(model: SemanticModel, { symbol }: NamedType, at: SyntaxNode): boolean {
  if (symbol.parts.some(warnsWhenNamed)) return false;
  if (!symbol.hasSource) return true;
  const [part] = symbol.parts;
  if (!part || isVisible(model, symbol, at) !== 'yes') return false;
  if (symbol.parts.some((node) => node.hasModifier('public'))) return true;
  return symbol.container
    ? isAccessibleAsDeclared(model, part, symbol.container, at) === 'yes'
    : isInSameProject(model, symbol, at);
}

/** Whether a simple name may mean a variable or a member here. */
export function isValueName(model: SemanticModel, name: string, at: SyntaxNode): boolean {
  const declares = (type: NamedType): boolean =>
    ownMembers(model, type, name).length > 0 ||
    type.symbol.parts.flatMap(parametersOf).some((parameter) => parameter.name === name);
  return (
    hasLocal(name, at) !== 'no' ||
    enclosingTypes(model, at).some((type) => !type || classChainOf(model, type).known.some(declares))
  );
}
