import { asCreation } from '../syntax/creations.js';
import {
  attributeNamesOf,
  identifiersNamed,
  initialValueOf,
  isNameof,
  nameOf,
  operatorOf,
  unwrap,
  withWrappers,
} from '../syntax/nodes.js';
import type { SyntaxNode } from '../syntax/tree.js';
import { bind } from './bindings.js';
import { callAt } from './calls.js';
import { parametersOf } from './declarations.js';
import { isConstant } from './effects.js';
import { typeOf } from './expression-types.js';
import { codeOwnerOf } from './locals.js';
import { memoizedByName, type SemanticModel } from './model.js';
import { allowsAnnotations } from './spelling.js';
import { isKnownValueType, type Type } from './types.js';

const FLOW_ATTRIBUTE = /^(AllowNull|DisallowNull|MaybeNull|NotNull|MemberNotNull|DoesNotReturn)/;
const MAX_DEPTH = 20;

/** Whether a declaration, its accessors or its parameters steer the compiler's null analysis with attributes. */
export function hasNullFlowAttribute(declaration: SyntaxNode): boolean {
  const accessors = declaration.field('accessors')?.children ?? [];
  const holders = [declaration, ...accessors, ...parametersOf(declaration).map(({ node }) => node)];
  return holders.flatMap(attributeNamesOf).some((name) => FLOW_ATTRIBUTE.test(name));
}

/** Whether the compiler's null analysis provably sees no null in the value, or does not run. */
export function isNotNullToCompiler(model: SemanticModel, value: SyntaxNode, depth = 0): boolean {
  if (!allowsAnnotations(model, value)) return true;
  const node = unwrap(value);
  const type = typeOf(model, node);
  if (isKnownValueType(type) || asCreation(node) || isNameof(node)) return true;
  if (/string_literal$|^(interpolated_string|typeof)_expression$|^this$/.test(node.type)) return true;
  if (
    type.isAnnotated ||
    (type.kind !== 'named' && type.kind !== 'array' && type.kind !== 'external') ||
    depth > MAX_DEPTH
  )
    return false;
  if (node.type === 'binary_expression') return operatorOf(node) === '+';
  if (node.type === 'invocation_expression') {
    const { candidates, isComplete } = callAt(model, node);
    return (
      isComplete &&
      candidates.every(
        ({ declaration, member }) => member?.owner.symbol.origin !== 'library' && !hasNullFlowAttribute(declaration),
      )
    );
  }
  return (
    (node.type === 'identifier' || node.type === 'member_access_expression') && isNotNullVariable(model, node, depth)
  );
}

function isNotNullVariable(model: SemanticModel, node: SyntaxNode, depth: number): boolean {
  const binding = bind(model, node);
  if (isTestedOrAssigned(model, node.field('name') ?? node)) return false;
  if (binding.kind === 'member') {
    const { member } = binding;
    // A constructor and an initial value may see a member before it is set.
    const mayBeUnset = !/^(method_declaration|compilation_unit)$/.test(codeOwnerOf(node).type);
    if (isConstant(member)) return initialValueOf(member.node)?.type.endsWith('string_literal') ?? false;
    return !mayBeUnset && !hasNullFlowAttribute(member.declaration);
  }
  if (binding.kind !== 'local') return false;
  const { kind, declaration } = binding.local;
  if (kind === 'parameter')
    return !!binding.local.typeNode && !hasNullFlowAttribute(declaration) && !declaration.token('=');
  const initial = declaration.type === 'variable_declarator' && initialValueOf(declaration);
  return !!initial && isNotNullToCompiler(model, initial, depth + 1);
}

const NULL_SENSITIVE =
  /^(binary|assignment|conditional_access|is_pattern|is|switch|tuple)_expression$|^switch_statement$|^subpattern$/;
const testedNames = memoizedByName<boolean>();

/** A null test teaches the compiler that even a non-nullable variable may be null; an assignment changes its state. */
function isTestedOrAssigned(model: SemanticModel, name: SyntaxNode): boolean {
  const owner = codeOwnerOf(name);
  const isSensitive = (use: SyntaxNode): boolean => {
    const whole = withWrappers(use.role === 'name' && use.parent?.type.startsWith('member_') ? use.parent : use);
    const { parent } = whole;
    if (parent?.type === 'argument')
      return (
        parent.tokens.length > 0 ||
        parent.parent?.type === 'tuple_expression' ||
        /Equals\(/.test(parent.parent?.parent?.text ?? '')
      );
    if (parent?.type === 'assignment_expression') return whole.role === 'left';
    return (
      !!parent &&
      (parent.type === 'cast_expression' || (NULL_SENSITIVE.test(parent.type) && operatorOf(parent) !== '+'))
    );
  };
  const key = `${nameOf(name)} ${owner.start} ${owner.end} ${owner.file.text.length} ${owner.file.path}`;
  return testedNames(model, key, () => identifiersNamed(owner, nameOf(name)).some(isSensitive));
}

/** Whether storing the value as this type is likely a nullable warning already, which another syntax would renumber. */
export function warnsAsNull(model: SemanticModel, value: SyntaxNode, target: Type): boolean {
  if (
    target.isAnnotated ||
    isKnownValueType(target) ||
    !allowsAnnotations(model, value) ||
    value.type === 'postfix_unary_expression'
  )
    return false;
  const type = typeOf(model, value);
  return (
    type.kind === 'null' ||
    !!type.isAnnotated ||
    /^(default|as|conditional_access)_expression$/.test(unwrap(value).type)
  );
}
