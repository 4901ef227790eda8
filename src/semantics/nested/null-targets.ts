import { entriesOf, type Creation } from '../../syntax/creations.js';
import { parametersOf } from '../../syntax/declarations.js';
import type { SemanticModel } from '../core/model.js';
import { isKnownReferenceType } from '../core/types.js';
import { addsOf } from '../initializers/adds.js';
import type { Null } from '../interpreter/values.js';
import type { Extension } from '../symbols/extensions.js';
import { lookupMember } from '../symbols/members.js';
import { workingFillsOf } from './legality.js';
import type { NestedFill } from './nested-initializers.js';

export type NullFill = NestedFill & { readonly holds: Null };

/** The nested braces of a creation that throw `NullReferenceException`. */
export function nullFillsOf(model: SemanticModel, creation: Creation): NullFill[] {
  return workingFillsOf(model, creation).filter(
    (fill): fill is NullFill => fill.holds.kind === 'null' && isReference(fill) && dereferences(model, fill),
  );
}

/** A type out of sight may be a struct, but on a property nested braces compile only for a class. */
function isReference({ type, member }: NestedFill): boolean {
  return isKnownReferenceType(type) || (type.kind === 'external' && member?.kind === 'property');
}

function dereferences(model: SemanticModel, { type, braces }: NestedFill): boolean {
  const addsFor = addsOf(model, type, braces);
  return entriesOf(braces).some((entry) => {
    // A name that the type lacks is an extension property, which may take null.
    if (entry.kind === 'member') return lookupMember(model, type, entry.name, entry.node) !== 'none';
    return entry.kind === 'index' || addsFor(entry).extensions.every(needsItsReceiver);
  });
}

/** An extension method can be called on null. This one uses its receiver and never tests for that. */
function needsItsReceiver({ declaration }: Extension): boolean {
  const [receiver] = parametersOf(declaration);
  const body = declaration.field('body')?.text ?? '';
  return !!receiver && body.includes(`${receiver.name}.`) && !/\b(null|is|catch)\b|\?/.test(body);
}
