import {
  bind,
  createdTypeOf,
  isSameType,
  isStatic,
  lookupLocal,
  lookupMember,
  typeOf,
  typeOfLocal,
  withoutAnnotation,
  type Local,
  type Member,
  type SemanticModel,
  type Type,
} from '../../semantics/index.js';
import type { Creation } from '../../syntax/creations.js';
import { asDeclarator } from '../../syntax/declarations.js';
import { declaredName } from '../../syntax/names.js';
import { isSameCode } from '../../syntax/tokens.js';
import type { SyntaxNode } from '../../syntax/tree.js';
import { memberNameOf, stepsAfter, storeOf, type Step } from '../../syntax/steps.js';

/** A creation stored in a variable, and the statements right after it that set its members or add its elements. */
export interface Setup {
  readonly creation: Creation;
  /** The statement that stores the creation. */
  readonly statement: SyntaxNode;
  readonly steps: readonly Step[];
  readonly name: string;
  readonly variable: Local | Member;
  /** Undefined when the variable is a field. */
  readonly local: Local | undefined;
  readonly isInstanceField: boolean;
  readonly declaredType: Type;
  readonly createdType: Type;
  /** Whether the variable's type is the created one, so that every name binds alike on both. */
  readonly hasCreatedType: boolean;
}

/** Undefined unless the first following statement is a step that `opens` accepts. That much takes no semantics. */
export function findSetup(creation: Creation, model: SemanticModel, opens: (step: Step) => boolean): Setup | undefined {
  const store = storeOf(creation.node);
  if (!store) return undefined;
  const steps = stepsAfter(store, opens);
  if (steps.length === 0) return undefined;

  const { statement, target, name } = store;
  const variable =
    target.type === 'variable_declarator' ? declaredVariable(model, target) : assignedVariable(model, target);
  if (!variable || variable.local?.isByReference) return undefined;
  const declaredType = withoutAnnotation(variable.type);
  const createdType = createdTypeOf(model, creation);
  // A tuple's element names and a dynamic variable's members exist on the variable only.
  if (declaredType.kind === 'dynamic' || declaredType.kind === 'tuple') return undefined;

  const writtenType = asDeclarator(target)?.typeNode;
  const repeatsType = writtenType?.type === 'implicit_type' || isSameCode(writtenType, creation.typeNode);
  const hasCreatedType = repeatsType || isSameType(declaredType, createdType);
  // `x` and `this.x` differ where a local is called x.
  const isOtherVariable = ({ receiver }: Step): boolean =>
    (bind(model, receiver).kind === 'local') !== !!variable.local;
  const own = takeWhile(steps, (step) => !isOtherVariable(step));
  return { ...variable, creation, statement, steps: own, name, declaredType, createdType, hasCreatedType };
}

export function takeWhile<T>(items: readonly T[], holds: (item: T, index: number) => boolean): T[] {
  const end = items.findIndex((item, index) => !holds(item, index));
  return items.slice(0, end < 0 ? items.length : end);
}

type Variable = Pick<Setup, 'variable' | 'local' | 'isInstanceField'> & { readonly type: Type };

function declaredVariable(model: SemanticModel, declarator: SyntaxNode): Variable | undefined {
  const local = lookupLocal(declaredName(declarator), declarator);
  return local ? { variable: local, local, isInstanceField: false, type: typeOfLocal(model, local) } : undefined;
}

/** A property is no variable, as its accessors run code, and a `ref` field may be any other. */
function assignedVariable(model: SemanticModel, target: SyntaxNode): Variable | undefined {
  const binding = bind(model, target);
  const type = typeOf(model, target);
  if (binding.kind === 'local') return { variable: binding.local, local: binding.local, isInstanceField: false, type };
  if (binding.kind !== 'member' || binding.member.kind !== 'field') return undefined;
  if (binding.member.typeNode?.type === 'ref_type') return undefined;
  return { variable: binding.member, local: undefined, isInstanceField: !isStatic(binding.member), type };
}

/** The member of the created type that a step names. Undefined for one that cannot be resolved. */
export function memberNamedBy(setup: Setup, step: Step, model: SemanticModel): Member | undefined {
  return lookupMember(model, setup.createdType, memberNameOf(step), step.statement);
}
