import { asCreation } from '../../syntax/creations.js';
import { declarationsIn, initialValueOf } from '../../syntax/declarations.js';
import { isNameof } from '../../syntax/expressions.js';
import { isFreeName, memberAccessNaming } from '../../syntax/name-uses.js';
import { nameOf } from '../../syntax/names.js';
import { TYPE_DECLARATIONS } from '../../syntax/node-groups.js';
import type { SyntaxNode } from '../../syntax/tree.js';
import type { SemanticModel } from '../core/model.js';
import { selfTypeOf, type NamedType, type Type, type TypeSymbol } from '../core/types.js';
import { bind } from '../expressions/bindings.js';
import { methodsInReach } from '../expressions/calls.js';
import { createdTypeOf } from '../expressions/expression-types.js';
import { staysPlainStorage } from '../symbols/generated-code.js';
import { classChainOf } from '../symbols/hierarchy.js';
import { isConstant, isStatic, ownMembers, typeOfMember, type Member } from '../symbols/members.js';

const MAX_PIECES = 400;

export interface ReachedCode {
  /** The roots, and each declaration or initial value that they may run. */
  readonly code: ReadonlySet<SyntaxNode>;
  /** False where it is too much to follow, or calls what other code may have stored in a static. */
  readonly isComplete: boolean;
}

/**
 * The repository's code that evaluating the roots may run while `home` sets its statics. It errs toward more: once an
 * object is made, all of its members count, since the framework or an operator may call them.
 */
export function reachOf(model: SemanticModel, roots: readonly SyntaxNode[], home: NamedType): ReachedCode {
  const code = new Set(roots);
  const loaded = new Set<TypeSymbol>([home.symbol]);
  const made = new Set<TypeSymbol>();
  let isComplete = true;

  const load = (symbol: TypeSymbol): void => {
    if (loaded.has(symbol)) return;
    loaded.add(symbol);
    for (const member of ownMembers(model, selfTypeOf(symbol)).filter(isStatic)) {
      const value = !isConstant(member) && initialValueOf(member.node);
      if (value) code.add(value);
    }
    for (const constructor of staticConstructorsOf(symbol)) code.add(constructor);
  };
  const make = (type: Type): void => {
    for (const { symbol } of type.kind === 'named' ? classChainOf(model, type).known : []) {
      if (!symbol.hasSource || made.has(symbol)) continue;
      made.add(symbol);
      load(symbol);
      for (const node of symbol.parts.flatMap(instanceCodeOf)) code.add(node);
    }
  };
  const use = (member: Member): void => {
    if (!member.owner.symbol.hasSource || isConstant(member)) return;
    load(member.owner.symbol);
    if (!staysPlainStorage(model, member))
      for (const { node } of ownMembers(model, member.owner, member.name)) code.add(node);
    const isForeignHook = isStatic(member) && member.owner.symbol !== home.symbol && mayHoldCode(model, member);
    if (isForeignHook) isComplete = false;
  };
  const visit = (node: SyntaxNode): void => {
    const creation = asCreation(node);
    if (creation) make(createdTypeOf(model, creation));
    if (node.type === 'invocation_expression') for (const method of methodsInReach(model, node)) code.add(method);
    // `Activator.CreateInstance<T>()` and `new T()` make what a type argument or a `typeof` names.
    if (node.parent?.type === 'type_argument_list' && isArgumentOfCall(node.parent)) {
      const named = bind(model, node);
      if (named.kind === 'type') make(named.type);
    }
    const name = node.type === 'identifier' && (isFreeName(node) ? node : memberAccessNaming(node));
    if (!name) return;
    const binding = bind(model, name);
    if (binding.kind === 'member') use(binding.member);
    else if (binding.kind === 'unknown') ownMembers(model, home, nameOf(node)).forEach(use);
  };

  for (const piece of code) {
    if (code.size > MAX_PIECES + roots.length) return { code, isComplete: false };
    if (piece.file.hidesCodeIn(piece) || piece.hasError) isComplete = false;
    for (const node of piece.walk((part) => !isNameof(part))) visit(node);
  }
  return { code, isComplete };
}

function isArgumentOfCall({ parent: name }: SyntaxNode): boolean {
  return name?.role === 'function' || name?.parent?.role === 'function';
}

/** A static that other code can set to a delegate, or to an object of any derived type. */
function mayHoldCode(model: SemanticModel, member: Member): boolean {
  if (member.kind === 'event') return true;
  if (!staysPlainStorage(model, member) || member.declaration.hasModifier('readonly')) return false;
  const type = typeOfMember(model, member);
  return (
    type.kind === 'named' && (type.symbol.kind === 'delegate' || type.symbol.hasSource) && type.symbol.kind !== 'enum'
  );
}

export function staticConstructorsOf({ parts }: TypeSymbol): SyntaxNode[] {
  return parts
    .flatMap(declarationsIn)
    .filter((node) => node.type === 'constructor_declaration' && node.hasModifier('static'));
}

/** What may run on an instance of the type that this part declares. */
export function instanceCodeOf(part: SyntaxNode): SyntaxNode[] {
  const isOperator = ({ type }: SyntaxNode): boolean => type.endsWith('operator_declaration');
  const members = declarationsIn(part).filter(
    (node) => !TYPE_DECLARATIONS.has(node.type) && (isOperator(node) || !node.hasModifier('static', 'const')),
  );
  return [...part.childrenOfType('base_list'), ...members];
}
