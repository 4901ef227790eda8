import { entriesOf, type ElementEntry, type Entry, type IndexEntry, type MemberEntry } from '../../syntax/creations.js';
import { isBraces } from '../../syntax/expressions.js';
import type { SyntaxNode } from '../../syntax/tree.js';
import type { Type } from '../core/types.js';
import { asArgument, hasSource } from '../expressions/calls.js';
import { typeInitializedBy } from '../expressions/target-types.js';
import { addsOf, type Adds } from '../initializers/adds.js';
import { hasMember, lookupMember } from '../symbols/members.js';
import { addTo, useLibraryMember } from './collections.js';
import { evaluate, withDepthLimit } from './expressions.js';
import { escapeToUnknownCode, whereCompiled, type Frame } from './frames.js';
import { callMethod, callOneOf } from './invocations.js';
import { leavesToLibrary, locationOfIndex, locationOfMember, locationOfUnlisted, type Location } from './locations.js';
import { escape, type Value } from './values.js';

/** Handles an entry whose value is nested braces. `receiver` is the object that the entry belongs to. */
export type NestedHandler = (
  frame: Frame,
  entry: MemberEntry | IndexEntry,
  location: Location,
  receiver: Value,
) => void;

const applyNested: NestedHandler = (frame, { value }, location) => {
  if (value.children.length > 0) applyEntries(frame, location.read(), value);
};

/** Runs an object or collection initializer on `target`. */
export function applyEntries(frame: Frame, target: Value, braces: SyntaxNode, onNested = applyNested): void {
  const apply = entryRunner(frame, target, braces, onNested);
  for (const entry of entriesOf(braces)) apply(entry);
}

/** Runs the entries of one pair of braces, one at a time. */
export function entryRunner(
  frame: Frame,
  target: Value,
  braces: SyntaxNode,
  onNested = applyNested,
): (entry: Entry) => void {
  const type = typeInitializedBy(frame.run.model, braces);
  if (braces.file.hidesCodeIn(braces)) escapeToUnknownCode(frame, [target]);
  let adds: ReturnType<typeof addsOf> | undefined;
  const apply = (entry: Entry): void => {
    if (entry.kind === 'element')
      return add(frame, target, entry, (adds ??= addsOf(frame.run.model, type, braces))(entry));
    const location = locationOfEntry(frame, target, type, entry);
    if (isBraces(entry.value)) onNested(frame, entry, location, target);
    else location.write(evaluate(frame, entry.value));
  };
  return (entry) => whereCompiled(frame, entry.node, () => withDepthLimit(frame, entry, () => apply(entry)));
}

function locationOfEntry(frame: Frame, target: Value, type: Type, entry: MemberEntry | IndexEntry): Location {
  if (entry.kind === 'index')
    return locationOfIndex(
      frame,
      target,
      type,
      entry.keys.map(({ value }) => value),
      entry.node,
    );
  const { model } = frame.run;
  const member = lookupMember(model, type, entry.name, entry.node);
  if (member) return locationOfMember(frame, target, member, entry.node);
  return locationOfUnlisted(frame, target, entry.name, hasMember(model, type, entry.name, entry.node) === 'unknown');
}

function add(frame: Frame, target: Value, element: ElementEntry, adds: Adds): void {
  const { own, isComplete } = adds;
  const values = element.values.map((value) => evaluate(frame, value));
  const isLibraryCode = target.kind === 'instance' && leavesToLibrary(frame, target.type, 'Add');
  const isOwnCode = own.length > 0 && isComplete && own.every(hasSource);
  if (adds.extensions.length > 0 || adds.goesToPackage === 'yes' || (!isLibraryCode && !isOwnCode))
    return void escapeToUnknownCode(frame, [target, ...values]);
  if (adds.goesToPackage === 'unknown') {
    // A package's `Add` may add any number of elements, but a framework collection gives it nothing else to change.
    values.forEach(escape);
    return void (isLibraryCode ? useLibraryMember(frame, target, 'Add', false) : escapeToUnknownCode(frame, [target]));
  }
  if (isLibraryCode) return void addTo(frame, target, element.values, values);
  const written = element.values.map(asArgument);
  callOneOf(frame, own, { written, values }, (callee) => callMethod(frame, target, callee, { written, values }));
}
