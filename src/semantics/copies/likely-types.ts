/**
 * The type of a value that passes through queries, `IQueryable`s and anonymous objects, where `typeOf` has no proof
 * because a package could define those operators otherwise. It is for questions only, whose callers then check that the
 * type has every member that the code reads from it. No fix may rest on it.
 */
import { initialValueOf, parametersOf } from '../../syntax/declarations.js';
import { asMemberAccess, asMethodCall, ownerOfArgument, unwrap } from '../../syntax/expressions.js';
import { lastPartOf, nameOf } from '../../syntax/names.js';
import type { SyntaxNode } from '../../syntax/tree.js';
import type { SemanticModel } from '../core/model.js';
import {
  commonType,
  nullableValueOf,
  substitute,
  UNKNOWN,
  withoutAnnotation,
  type Type,
  type TypeParameter,
} from '../core/types.js';
import { bind } from '../expressions/bindings.js';
import { typeOf } from '../expressions/expression-types.js';
import { queryRoleOf } from '../library/linq-operators.js';
import { isTask } from '../library/type-traits.js';
import { elementTypeOf } from '../symbols/hierarchy.js';
import { lookupLocal, type Local } from '../symbols/locals.js';
import { enclosingTypes, lookupMember, overloadsOf, typeOfMember } from '../symbols/members.js';
import { resolveType } from '../symbols/type-syntax.js';

type Likely =
  | Type
  | { readonly kind: 'anonymous'; readonly node: SyntaxNode }
  | { readonly kind: 'sequence'; readonly item: Likely };

const MAX_DEPTH = 40;

export function likelyTypeOf(model: SemanticModel, expression: SyntaxNode): Type {
  return asType(new Inference(model).of(expression));
}

function asType(likely: Likely): Type {
  if (likely.kind === 'anonymous' || likely.kind === 'sequence') return UNKNOWN;
  return nullableValueOf(likely) ?? withoutAnnotation(likely);
}

class Inference {
  private depth = 0;

  constructor(private readonly model: SemanticModel) {}

  of(expression: SyntaxNode | undefined): Likely {
    if (!expression || this.depth >= MAX_DEPTH) return UNKNOWN;
    const proven = typeOf(this.model, expression);
    const isWhole =
      proven.kind !== 'unknown' && !('args' in proven && proven.args.some(({ kind }) => kind === 'unknown'));
    if (isWhole) return proven;
    this.depth++;
    const likely = this.infer(unwrap(expression));
    this.depth--;
    return likely;
  }

  private infer(node: SyntaxNode): Likely {
    const access = asMemberAccess(node);
    if (access) return this.member(this.of(access.receiver), access.name, node);
    switch (node.type) {
      case 'identifier': {
        const binding = bind(this.model, node);
        if (binding.kind === 'type') return binding.type;
        const local = lookupLocal(nameOf(node), node);
        return local
          ? this.local(local)
          : this.member(enclosingTypes(this.model, node)[0] ?? UNKNOWN, nameOf(node), node);
      }
      case 'anonymous_object_creation_expression':
        return { kind: 'anonymous', node };
      case 'query_expression': {
        const last = node.children.at(-1);
        return last?.type === 'select_clause' ? { kind: 'sequence', item: this.of(last.children[0]) } : UNKNOWN;
      }
      case 'await_expression': {
        const awaited = this.of(node.children[0]);
        return awaited.kind === 'named' && isTask(awaited) ? (awaited.args[0] ?? UNKNOWN) : awaited;
      }
      case 'invocation_expression':
        return this.call(node);
      default:
        return UNKNOWN;
    }
  }

  private member(receiver: Likely, name: string, at: SyntaxNode): Likely {
    if (receiver.kind !== 'anonymous') {
      const member = lookupMember(this.model, asType(receiver), name, at);
      return member ? typeOfMember(this.model, member) : UNKNOWN;
    }
    // `new { Name = value }` has the two as neighbours, and `new { other.Name }` just the value.
    const { children, file } = receiver.node;
    const index = children.findIndex((child) => nameOf(lastPartOf(child)) === name);
    const [found, next] = index < 0 ? [] : children.slice(index);
    return this.of(found && next && file.code.slice(found.end, next.start).trim() === '=' ? next : found);
  }

  private local({ kind, declaration, scope, typeNode, name }: Local): Likely {
    if (typeNode && typeNode.type !== 'implicit_type') return resolveType(this.model, typeNode);
    if (kind === 'parameter') {
      const call = asMethodCall(ownerOfArgument(scope.parent));
      const isFirst = parametersOf(scope)[0]?.name === name && call?.arguments[0]?.value === scope;
      return call && isFirst && queryRoleOf(call.name) ? this.item(this.of(call.receiver)) : UNKNOWN;
    }
    switch (declaration.type) {
      case 'variable_declarator':
        return this.of(initialValueOf(declaration));
      case 'let_clause':
        return this.of(declaration.children.at(-1));
      case 'from_clause':
        return this.item(this.of(declaration.children.at(-1)));
      case 'foreach_statement':
        return this.item(this.of(declaration.field('right')));
      case 'join_clause':
        return this.item(this.joined(declaration));
      case 'join_into_clause':
        return this.joined(declaration.parent);
      default:
        return UNKNOWN;
    }
  }

  private joined(clause: SyntaxNode | undefined): Likely {
    return this.of(clause?.children.find(({ start }) => start > (clause.token('in')?.start ?? Infinity)));
  }

  private call(node: SyntaxNode): Likely {
    const call = asMethodCall(node);
    const callee = node.field('function');
    const receiver = call ? this.of(call.receiver) : (enclosingTypes(this.model, node)[0] ?? UNKNOWN);
    const name = callee ? nameOf(lastPartOf(callee)) : '';
    if (name === 'ConfigureAwait') return receiver;
    const own = overloadsOf(this.model, asType(receiver), name, node).members.filter(
      ({ owner }) => owner.symbol.hasSource,
    );
    const typeArguments = (callee && lastPartOf(callee).childOfType('type_argument_list')?.children) ?? [];
    const given = ({ owner, index }: TypeParameter): Type | undefined =>
      'type' in owner ? resolveType(this.model, typeArguments[index]) : undefined;
    if (own.length > 0) return commonType(own.map((method) => substitute(typeOfMember(this.model, method), given)));
    switch (queryRoleOf(name)) {
      case 'keeps':
        return { kind: 'sequence', item: this.item(receiver) };
      case 'picks':
        return this.item(receiver);
      case 'projects':
        return { kind: 'sequence', item: this.of(call?.arguments[0]?.value.field('body')) };
      case 'names':
        return { kind: 'sequence', item: resolveType(this.model, typeArguments[0]) };
      default:
        return UNKNOWN;
    }
  }

  /** A generic type with one argument, such as a package's `DbSet<T>`, is taken to hold that. */
  private item(sequence: Likely): Likely {
    if (sequence.kind === 'sequence') return sequence.item;
    if (sequence.kind === 'anonymous') return UNKNOWN;
    const element = elementTypeOf(this.model, sequence);
    return element.kind === 'unknown' && 'args' in sequence && sequence.args.length === 1
      ? (sequence.args[0] ?? UNKNOWN)
      : element;
  }
}
