import { declaredTypeNodeOf, declaresConstant, initialValueOf } from '../../syntax/declarations.js';
import { argumentsOf, isNameof, operatorOf, unwrap } from '../../syntax/expressions.js';
import { interpolatedPartsOf, literalKeywordOf, literalValueOf } from '../../syntax/literals.js';
import { lastPartOf, nameOf } from '../../syntax/names.js';
import type { SyntaxNode } from '../../syntax/tree.js';
import { memoized, type SemanticModel } from '../core/model.js';
import { isEnum, keywordOf, type Type } from '../core/types.js';
import { keywordType } from '../library/library-types.js';
import type { Member } from '../symbols/members.js';
import { resolveType } from '../symbols/type-syntax.js';
import { bind } from './bindings.js';
import { applyBinary, applyUnary, convertConstant, isNumeric, type Constant } from './constant-arithmetic.js';

/** Longer chains of operators or of `const`s are left unknown, so that no input overflows the stack. */
const MAX_DEPTH = 200;
const MAX_STRING_LENGTH = 10_000;
let depth = 0;

/** The value of a constant expression, the same in every build. Undefined where it is none, or is not known. */
export function constantOf(model: SemanticModel, expression: SyntaxNode | undefined): Constant | undefined {
  if (!expression || depth >= MAX_DEPTH) return undefined;
  const literal = literalConstantOf(expression);
  if (literal) return literal;
  depth++;
  try {
    const constant = computed(model, unwrap(expression));
    return typeof constant?.value === 'string' && constant.value.length > MAX_STRING_LENGTH ? undefined : constant;
  } finally {
    depth--;
  }
}

const computed = memoized(undefined, (model, node: SyntaxNode): Constant | undefined => {
  if (node.file.variesIn(node)) return undefined;
  const [first, second] = node.children;
  switch (node.type) {
    case 'identifier':
    case 'member_access_expression':
      return constantNamed(model, node);
    case 'invocation_expression':
      return isNameof(node) ? resultOfNameof(node) : undefined;
    case 'checked_expression':
      return constantOf(model, first);
    case 'cast_expression':
      return constantAs(model, second, resolveType(model, first));
    case 'default_expression':
      return first && zeroOf(resolveType(model, first));
    case 'interpolated_string_expression':
      return interpolated(model, node);
    case 'prefix_unary_expression': {
      const operand = constantOf(model, first);
      return operand && applyUnary(operatorOf(node), operand);
    }
    case 'binary_expression': {
      const left = constantOf(model, first);
      const right = left && constantOf(model, second);
      return left && right && applyBinary(operatorOf(node), left, right);
    }
    default:
      return literalConstantOf(node);
  }
});

function constantAs(model: SemanticModel, expression: SyntaxNode | undefined, type: Type): Constant | undefined {
  const constant = constantOf(model, expression);
  return constant && convertConstant(constant, type);
}

/** The default value of a number, an enum or a `bool`. */
export function zeroOf(type: Type): Constant | undefined {
  if (keywordOf(type) === 'bool') return { type, value: false };
  return isNumeric(type) || isEnum(type) ? convertConstant({ type: keywordType('int'), value: 0n }, type) : undefined;
}

function constantNamed(model: SemanticModel, name: SyntaxNode): Constant | undefined {
  const binding = bind(model, name);
  if (binding.kind === 'member' && binding.member.kind === 'enum-value') return enumValueOf(model, binding.member);
  const declarator =
    binding.kind === 'member' ? binding.member.node : binding.kind === 'local' && binding.local.declaration;
  if (!declarator || !declaresConstant(declarator) || declarator.file.variesIn(declarator.parent ?? declarator))
    return undefined;
  return constantAs(model, initialValueOf(declarator), resolveType(model, declaredTypeNodeOf(declarator)));
}

/** For each member of an enum, the nearest value that is written out, and how far behind it the member comes. */
const enumLayoutOf = memoized(undefined, (_, body: SyntaxNode) => {
  let written: SyntaxNode | undefined;
  let writtenAt = 0;
  const layout = body.children.map((node, index) => {
    const value = node.field('value');
    if (value) [written, writtenAt] = [value, index];
    return [node, { written, distance: BigInt(index - writtenAt) }] as const;
  });
  return new Map(layout);
});

function enumValueOf(model: SemanticModel, { node, owner }: Member): Constant | undefined {
  const place = node.parent && !node.file.variesIn(node.parent) && enumLayoutOf(model, node.parent)?.get(node);
  if (!place) return undefined;
  const start = place.written ? constantOf(model, place.written)?.value : 0n;
  return typeof start === 'bigint' ? { type: owner, value: start + place.distance } : undefined;
}

function resultOfNameof(call: SyntaxNode): Constant | undefined {
  const named = argumentsOf(call.field('arguments'))[0]?.value;
  return named && { type: keywordType('string'), value: nameOf(lastPartOf(named)) };
}

function interpolated(model: SemanticModel, node: SyntaxNode): Constant | undefined {
  const parts = interpolatedPartsOf(node)?.map((part) =>
    typeof part === 'string' ? part : constantOf(model, part)?.value,
  );
  const isText = parts?.every((part) => typeof part === 'string');
  return parts && isText ? { type: keywordType('string'), value: parts.join('') } : undefined;
}

/** The value of a literal. It needs no other file. */
export function literalConstantOf(node: SyntaxNode): Constant | undefined {
  if (node.type === 'null_literal') return { type: { kind: 'null' }, value: null };
  const keyword = literalKeywordOf(node);
  const value = literalValueOf(node);
  return keyword && value !== undefined ? { type: keywordType(keyword), value } : undefined;
}
