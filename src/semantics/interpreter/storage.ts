import { initialValueOf, parametersOf, type Parameter } from '../../syntax/declarations.js';
import { withWrappers } from '../../syntax/expressions.js';
import { identifiersNamed } from '../../syntax/name-uses.js';
import type { SyntaxNode } from '../../syntax/tree.js';
import { mayBeWritten } from '../../syntax/usage.js';
import { isKnownReferenceType, isKnownValueType, UNKNOWN } from '../core/types.js';
import { getterOf, setterOf } from '../symbols/accessors.js';
import { mayBeWoven, weavingIn } from '../symbols/generated-code.js';
import { classChainOf } from '../symbols/hierarchy.js';
import { isPositionalProperty, isStatic, typeOfMember, type Member } from '../symbols/members.js';
import { useLibraryMember } from './collections.js';
import { defaultValueOf } from './creations.js';
import { evaluate } from './expressions.js';
import { escapeToUnknownCode, frameFor, newCell, readCell, writeCell, type Frame } from './frames.js';
import { enter } from './invocations.js';
import { leavesToLibrary, opaqueLocation, type Location } from './locations.js';
import {
  ANYTHING,
  asSharedBy,
  constructed,
  escape,
  newInstance,
  type Cell,
  type Instance,
  type Value,
} from './values.js';
import { dispatch } from './virtual-dispatch.js';

/** A field, event, property or indexer of the receiver. */
export function memberOf(
  frame: Frame,
  receiver: Value,
  member: Member,
  keys: readonly Value[],
  via: SyntaxNode,
): Location {
  if (member.kind === 'field' || member.declaration.type === 'event_field_declaration')
    return storageOf(frame, receiver, member);
  const external = opaqueLocation(frame, [receiver, ...keys]);
  if (!member.owner.symbol.hasSource) {
    const isLibraryCode =
      member.owner.symbol.isFramework &&
      receiver.kind === 'instance' &&
      keys.length === 0 &&
      leavesToLibrary(frame, receiver.type, member.name);
    if (!isLibraryCode) return external;
    const isBaseOfOwn = receiver.type.kind === 'named' && receiver.type.symbol.hasSource && !receiver.contents;
    const use = (): Value => (isBaseOfOwn ? ANYTHING : useLibraryMember(frame, receiver, member.name, false));
    return { read: use, write: (value) => (use(), escapeToUnknownCode(frame, [value])) };
  }

  const access = (use: 'get' | 'set', value: Value): Value => {
    // A constructor assigns a property without a setter by writing its hidden field.
    const isHiddenField = use === 'set' && !setterOf(member) && hasHiddenField(member);
    const target = isHiddenField ? member : dispatch(frame.run.model, receiver, member, use, via.type === 'base');
    const accessor = target && (use === 'get' ? getterOf(target) : setterOf(target));
    const body = accessor?.type === 'accessor_declaration' ? accessor.field('body') : accessor;
    if (target && body) {
      const cells = parametersOf(target.declaration).map(
        ({ nameNode }, index) => [nameNode, keys[index] ?? ANYTHING] as const,
      );
      const result = enter(
        frame,
        receiver,
        target.declaration,
        body,
        use === 'set' ? [...cells, ['value', value]] : cells,
      );
      return use === 'get' ? result : value;
    }
    const location = target && hasHiddenField(target) ? storageOf(frame, receiver, target) : external;
    return use === 'get' ? location.read() : location.write(value);
  };
  const write = (value: Value): Value => {
    const result = access('set', value);
    // A woven setter goes on to call hooks, such as `OnNameChanged`, and handlers.
    if (mayBeWoven(frame.run.model, member)) escapeToUnknownCode(frame, [receiver, value]);
    return result;
  };
  if (weavingIn(frame.run.model, member.owner) === 'anything') return external;
  return { read: () => asCopy(access('get', ANYTHING)), write };
}

/** A getter and a read-only field give a copy of a struct, which must not be taken for the original. */
function asCopy(value: Value): Value {
  if (value.kind === 'instance' && isKnownValueType(value.type)) escape(value);
  return value;
}

function hasHiddenField(member: Member): boolean {
  if (isPositionalProperty(member)) return true;
  const { declaration, kind, owner } = member;
  const hasBodyElsewhere = declaration.hasModifier('abstract', 'extern', 'partial');
  if (kind !== 'property' || hasBodyElsewhere || owner.symbol.kind === 'interface') return false;
  const accessors = declaration.field('accessors')?.children ?? [];
  return accessors.some((accessor) => !accessor.field('body')) || identifiersNamed(declaration, 'field').length > 0;
}

function isReadOnly(member: Member): boolean {
  return member.kind === 'field'
    ? member.declaration.hasModifier('readonly')
    : !isPositionalProperty(member) && !setterOf(member);
}

/** A field, or the hidden field of a property. */
export function storageOf(frame: Frame, receiver: Value, member: Member): Location {
  if (isStatic(member)) return staticStorageOf(frame, member);
  if (receiver.kind !== 'instance' || !member.owner.symbol.hasSource) return opaqueLocation(frame, []);
  const cell = cellOf(frame, constructed(receiver), member);
  const read = (): Value => {
    const value = readCell(frame, cell);
    if (!receiver.isEscaped) return isReadOnly(member) && member.kind === 'field' ? asCopy(value) : value;
    if (value.kind !== 'instance' || receiver.isOpaque) return ANYTHING;
    if (receiver.sharedBy && isKnownReferenceType(value.type))
      return asSharedBy(value, receiver.sharedBy, isReadOnly(member));
    // Reflection may set even a read-only field that was left null, but nothing replaces an object there.
    return isReadOnly(member) ? value : ANYTHING;
  };
  return { read, write: (value) => (writeCell(frame, cell, value), value) };
}

/** The cell of a field. Its initial value is evaluated on first use, which is safe because initial values cannot use `this`. */
export function cellOf(frame: Frame, instance: Instance, member: Member): Cell {
  let cell = instance.cells.get(member.node);
  if (!cell) {
    const inside = { ...frameFor(frame, instance), region: instance.region, catches: true };
    // In `Encoding Encoding = Encoding.UTF8`, the initial value seems to read the member itself.
    instance.cells.set(member.node, newCell(ANYTHING, member.node, instance.region));
    cell = newCell(startingValueOf(inside, instance, member), member.node, instance.region, instance);
    instance.cells.set(member.node, cell);
  }
  return cell;
}

function startingValueOf(frame: Frame, instance: Instance, member: Member): Value {
  const { model } = frame.run;
  if (member.node.file.variesIn(member.node) || member.declaration.hasErrorInOutline) return ANYTHING;
  // The cell of a record's parameter is that of its property, so a constructor that ran has made it.
  if (isPositionalProperty(member) && !instance.isZeroed) return ANYTHING;
  const written = instance.isZeroed ? undefined : initialValueOf(member.node);
  const chain = instance.type.kind === 'named' ? classChainOf(model, instance.type).known : [];
  const owner = chain.find(({ symbol }) => symbol === member.owner.symbol);
  if (!owner) return ANYTHING;
  const type = typeOfMember(model, { ...member, owner });
  const value = written ? evaluate(frame, written) : defaultValueOf(frame, type, member.node);
  const isLeftNull = value.kind === 'null' && (!written || withWrappers(value.origin) === written);
  return isLeftNull ? { kind: 'null', origin: member.node, storage: member } : value;
}

/** A primary constructor's parameter, which the object keeps. */
export function parameterCellOf(self: Value, { node }: Parameter): Cell | undefined {
  return self.kind === 'instance' && !self.isEscaped ? self.cells.get(node) : undefined;
}

/** Any code may have changed what a static holds, so all that is known is its type and that it is shared. */
function staticStorageOf(frame: Frame, member: Member): Location {
  const { statics } = frame.run;
  const read = (): Value => {
    if (!statics.has(member.node)) {
      statics.set(member.node, ANYTHING);
      statics.set(member.node, staticValueOf(frame, member));
    }
    return statics.get(member.node) ?? ANYTHING;
  };
  const write = (value: Value): Value => {
    escapeToUnknownCode(frame, [value]);
    const before = read();
    // A write that may not happen, as in `Cache ??= new()`, leaves the static sharing the same object.
    if (before.kind !== 'instance' || frame.region !== before.region)
      return before.kind === 'instance' ? before : value;
    // After `var old = Current; Current = other;` the static no longer shares `old`.
    before.sharedBy = undefined;
    statics.set(member.node, ANYTHING);
    return value;
  };
  return { read, write };
}

function staticValueOf(frame: Frame, member: Member): Value {
  const type = typeOfMember(frame.run.model, member);
  if (!member.owner.symbol.hasSource || isKnownValueType(type) || member.node.file.variesIn(member.node))
    return ANYTHING;
  const written = initialValueOf(member.node);
  const value = evaluate({ ...frameFor(frame, ANYTHING), catches: true }, written);
  escape(value);
  const isAssigned = member.owner.symbol.parts.some((part) => identifiersNamed(part, member.name).some(mayBeWritten));
  if (value.kind === 'instance' && !isAssigned) return asSharedBy(value, value.sharedBy ?? member, isReadOnly(member));
  const hasObject = isAssigned || (written && value.kind === 'unknown');
  return hasObject && isKnownReferenceType(type)
    ? asSharedBy(newInstance(UNKNOWN, member.node, frame.region), member, false)
    : ANYTHING;
}
