import type { SemanticModel } from '../core/model.js';
import type { Type } from '../core/types.js';
import { resolveType } from './type-syntax.js';

/** For a type parameter that is constrained to one class or interface, that type, whose members it has. */
export function constraintOf(model: SemanticModel, type: Type): Type | undefined {
  if (type.kind !== 'parameter') return undefined;
  const declarations = 'parts' in type.owner ? type.owner.parts : [type.owner];
  const [only, another] = declarations
    .flatMap((declaration) => declaration.childrenOfType('type_parameter_constraints_clause'))
    .filter((clause) => clause.children[0]?.text === type.name)
    .flatMap((clause) => clause.children.flatMap((constraint) => constraint.field('type') ?? []));
  return only && !another ? resolveType(model, only) : undefined;
}
