import { asAssignment, attributeNamesOf, initialValueOf } from '../syntax/nodes.js';
import type { SyntaxNode } from '../syntax/tree.js';
import { bind } from './bindings.js';
import { declarationsIn, parametersOf } from './declarations.js';
import { isInert } from './effects.js';
import { baseClassOf } from './hierarchy.js';
import {
  isConditionalMember,
  isOverridable,
  isPlainStorage,
  isStatic,
  ownMembers,
  typeOfMember,
  typeOfParameter,
  type Member,
} from './members.js';
import type { SemanticModel } from './model.js';
import { hasUnreadMembers, isPartial } from './symbols.js';
import { resolveType } from './type-syntax.js';
import { isSameType, type NamedType } from './types.js';

/** Whether making an instance runs nothing but a constructor's body, so that nobody can tell when it is made. */
export function isMadeInertly(model: SemanticModel, type: NamedType): boolean {
  const { symbol } = type;
  if (symbol.origin !== 'source' || symbol.kind !== 'class' || isPartial(symbol) || hasUnreadMembers(symbol))
    return false;
  const runsByItself = (node: SyntaxNode): boolean =>
    node.type === 'destructor_declaration' || (node.type === 'constructor_declaration' && node.hasModifier('static'));
  if (baseClassOf(model, type) || symbol.parts.flatMap(declarationsIn).some(runsByItself)) return false;
  return ownMembers(model, type).every((member) => {
    const value = member.kind === 'field' || member.kind === 'property' ? initialValueOf(member.node) : undefined;
    if (!value || member.declaration.hasModifier('const')) return true;
    // A static that it reads could be changed by the code that now runs first.
    const readsVariable = [...value.walk()].some(
      (node) => node.type === 'identifier' && readsStaticVariable(model, node),
    );
    return !readsVariable && isInert(model, value, resolveType(model, member.typeNode));
  });
}

function readsStaticVariable(model: SemanticModel, name: SyntaxNode): boolean {
  const binding = bind(model, name.role === 'name' && name.parent ? name.parent : name);
  return (
    binding.kind === 'member' &&
    binding.member.owner.symbol.origin === 'source' &&
    binding.member.declaration.hasModifier('static')
  );
}

/**
 * For a constructor that does nothing but store each parameter, unconverted, in a plain member of its own: those members,
 * in the order of the parameters.
 */
export function membersStoredBy(model: SemanticModel, constructor: Member): Member[] | undefined {
  const { declaration } = constructor;
  const body = declaration.type === 'constructor_declaration' ? declaration.field('body') : undefined;
  if (!body || body.hasError || declaration.file.variesIn(declaration) || isConditionalMember(constructor))
    return undefined;
  const parameters = parametersOf(declaration);
  const hasAttributes = [declaration, ...parameters.map(({ node }) => node)]
    .flatMap(attributeNamesOf)
    .some((name) => name !== 'JsonConstructor');
  if (hasAttributes || declaration.childOfType('constructor_initializer')) return undefined;
  if (
    parameters.some(({ isParams, isByReference }) => isParams || isByReference) ||
    body.children.length !== parameters.length
  )
    return undefined;

  const stores = body.children.map((node) =>
    asAssignment(node.type === 'expression_statement' ? node.children[0] : node),
  );
  const members = parameters.map((parameter) => {
    const left = stores.find((store) => store?.right.text === parameter.nameNode.text)?.left;
    const binding =
      left && (left.type === 'identifier' || left.children[0]?.type === 'this') ? bind(model, left) : undefined;
    const member =
      binding?.kind === 'member' ? ownMembers(model, constructor.owner, binding.member.name)[0] : undefined;
    if (!member || isStatic(member) || !isPlainStorage(member) || isOverridable(member)) return undefined;
    return isSameType(typeOfMember(model, member), typeOfParameter(model, constructor, parameter)) ? member : undefined;
  });
  return members.every((member) => member !== undefined) ? members : undefined;
}
