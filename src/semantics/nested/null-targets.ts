import { entriesOf } from '../../syntax/creations.js';
import { parametersOf } from '../../syntax/declarations.js';
import { asMemberAccess } from '../../syntax/expressions.js';
import { usesOfName } from '../../syntax/name-uses.js';
import { nodeTypes } from '../../syntax/node-groups.js';
import { hasToken } from '../../syntax/tokens.js';
import { mayBeWritten } from '../../syntax/usage.js';
import type { SemanticModel } from '../core/model.js';
import { isKnownReferenceType } from '../core/types.js';
import { addsOf } from '../initializers/adds.js';
import type { Null } from '../interpreter/values.js';
import type { Extension } from '../symbols/extensions.js';
import { hasMember } from '../symbols/members.js';
import type { NestedInitializer } from './nested-initializers.js';

/** Nested braces whose member is null when they run. */
export type NullTarget = NestedInitializer & { readonly holds: Null };

/** An external type may be a struct, unless it is a property's: there, nested braces compile only for a class. */
export function mayBeStruct({ type, member }: NestedInitializer): boolean {
  return !isKnownReferenceType(type) && !(type.kind === 'external' && member?.kind === 'property');
}

/** Whether every entry may go to an extension member, which unlike an instance member can be called on null. */
export function mayAcceptNull(model: SemanticModel, { type, braces }: NestedInitializer): boolean {
  const addsFor = addsOf(model, type, braces);
  return entriesOf(braces).every((entry) => {
    // A name that the type lacks is an extension property.
    if (entry.kind === 'member') return hasMember(model, type, entry.name, entry.node) === 'no';
    if (entry.kind !== 'element') return false;
    const { extensions, goesToPackage } = addsFor(entry);
    return goesToPackage === 'yes' || !extensions.every(needsItsReceiver);
  });
}

/** Code with one of these may test a value for null, or survive it. */
const NULL_AWARE = nodeTypes(
  'null_literal',
  'default_expression',
  'is_expression',
  'is_pattern_expression',
  'conditional_access_expression',
  'conditional_expression',
  'switch_expression',
  'switch_statement',
  'catch_clause',
);

/** An extension method can be called on null. This one uses a member of its receiver, and never tests for null. */
function needsItsReceiver({ declaration }: Extension): boolean {
  const [receiver] = parametersOf(declaration);
  const body = declaration.field('body');
  if (!receiver || !body || body.file.hidesCodeIn(body)) return false;
  const uses = usesOfName(body, receiver.name);
  const mayTestForNull = hasToken(body, '??') || [...body.walk()].some(({ type }) => NULL_AWARE.has(type));
  return !mayTestForNull && !uses.some(mayBeWritten) && uses.some((use) => asMemberAccess(use.parent));
}
