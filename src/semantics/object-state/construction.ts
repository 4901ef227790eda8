import { createsObject, outerRankOf, type Creation } from '../../syntax/creations.js';
import { attributeNamesOf, initialValueOf } from '../../syntax/nodes.js';
import type { SyntaxNode } from '../../syntax/tree.js';
import { getterOf, setterOf, withOverridden } from '../accessors.js';
import { calleeFor, parameterFor, type Callee } from '../calls.js';
import { zeroOf } from '../constants.js';
import { acceptsCount } from '../declarations.js';
import { createdTypeOf, typeOf } from '../expression-types.js';
import { baseClassOf, classChainOf, isOrInherits } from '../hierarchy.js';
import { libraryType } from '../library.js';
import { FILE_OPENING_TYPES, IMMUTABLE_ARRAY, USUAL_IMPLEMENTATIONS } from '../library-behaviour.js';
import { CONSTRUCTOR, isAccessible, isConditionalMember, isStatic, ownMembers, type Member } from '../members.js';
import type { SemanticModel } from '../model.js';
import { hasUnreadMembers, isPartial } from '../symbols.js';
import {
  isKnownValueType,
  keywordOf,
  libraryName,
  nullableValueOf,
  selfTypeOf,
  type NamedType,
  type Type,
} from '../types.js';
import { constructLibraryPart, fillOf, newCollection } from './collections.js';
import { evaluate } from './expressions.js';
import { deferred, frameFor, giveUp, handOver, newCell, noteHazard, writeCell, type Frame } from './frames.js';
import { applyEntries } from './initializers.js';
import {
  bindParameters,
  byName,
  calleeFrame,
  callOneOf,
  enter,
  evaluateArguments,
  type Arguments,
} from './invocations.js';
import { runBody } from './statements.js';
import { cellOf } from './storage.js';
import {
  ANYTHING,
  constructed,
  escape,
  keep,
  newInstance,
  type Contents,
  type Instance,
  type Value,
} from './values.js';

/** What a variable of this type holds before it is set. A type out of sight is taken for a class; users of the null check. */
export function defaultValueOf(frame: Frame, type: Type, origin: SyntaxNode): Value {
  const zero = zeroOf(type);
  if (zero) return { kind: 'constant', constant: zero };
  if (type.kind === 'unknown') return ANYTHING;
  if (!isKnownValueType(type) || nullableValueOf(type)) return { kind: 'null', origin };
  const isFollowed =
    type.kind === 'named' && (type.symbol.origin === 'source' || libraryName(type) === IMMUTABLE_ARRAY);
  return isFollowed ? { ...newInstance(type, origin, frame.region), isZeroed: true } : ANYTHING;
}

export function evaluateCreation(frame: Frame, creation: Creation): Value {
  if (!createsObject(creation)) return createSequence(frame, creation);
  const instance = createObject(frame, creation);
  if (creation.initializer) applyEntries(frame, instance, creation.initializer);
  return instance;
}

/** The object as its constructor leaves it, before the initializer. */
export function createObject(frame: Frame, creation: Creation): Value {
  const { model, hazards } = frame.run;
  const { node, argumentList } = creation;
  const type = createdTypeOf(model, creation);
  const args = evaluateArguments(frame, argumentList);
  const header = { start: node.start, end: creation.initializer?.start ?? node.end };
  if (type.kind !== 'named' || node.file.variesIn(header)) return handOver(frame, args.values);
  const opensFile =
    FILE_OPENING_TYPES.has(libraryName(type)) && keywordOf(typeOf(model, args.written[0]?.value)) === 'string';
  if (opensFile) noteHazard(frame, node);

  const instance = newInstance(type, node, frame.region);
  const inside = frameFor(frame, instance);
  instance.construct = () => construct(inside, instance, type, args, node);
  // A constructor can wait unless it may change an object that is being followed.
  return hazards || libraryName(type) || args.values.some(({ kind }) => kind === 'instance')
    ? constructed(instance)
    : instance;
}

/** An array, or `[…]`. */
function createSequence(frame: Frame, creation: Creation): Value {
  const { node, initializer, typeNode } = creation;
  const written = createdTypeOf(frame.run.model, creation);
  const rank = typeNode && outerRankOf(typeNode);
  const [size] = rank?.children.map((length) => evaluate(frame, length)) ?? [];
  const fills = (initializer ?? (rank ? undefined : node))?.children.map((element) => fillFrom(frame, element));
  const hasNone = fills
    ? fills.every((fill) => fill === 'empty')
    : size?.kind === 'constant' && size.constant.value === 0n;
  const fill = hasNone ? 'empty' : fills?.includes('filled') && !node.file.variesIn(node) ? 'filled' : 'unknown';

  // For a writable interface the compiler makes a `List<T>`; for the others, a type of its own.
  const isList = /\.I(List|Collection)$/.test(libraryName(written)) && written.kind === 'named';
  const type = isList ? libraryType(USUAL_IMPLEMENTATIONS.get(libraryName(written)) ?? '', ...written.args) : written;
  const instance = newCollection(frame, type, node, fill);
  if (!instance.contents) return ANYTHING;
  instance.contents.isListed ||= !fills;
  return instance;
}

function fillFrom(frame: Frame, element: SyntaxNode): Contents['fill'] {
  const inner = element.type === 'collection_element' ? element.children[0] : undefined;
  const value = evaluate(frame, inner ? inner.children[0] : element);
  const fill = element.text.startsWith('..') ? fillOf(value) : 'filled';
  if (fill !== 'empty') escape(value);
  return fill;
}

/** Runs the constructor of `type`, which is the instance's own or a base class. `call` is where it is called from. */
function construct(frame: Frame, instance: Instance, type: NamedType, args: Arguments, call: SyntaxNode): void {
  const { model } = frame.run;
  if (type.symbol.origin === 'library') {
    constructLibraryPart(frame, instance, type, args);
    return runOverrides(frame, instance);
  }
  const declared = ownMembers(model, type, CONSTRUCTOR);
  const takes = (callee: Callee): boolean =>
    acceptsCount(callee.parameters, args.values.length) &&
    args.written.every((_, index) => parameterFor(callee, args.written, index));
  const isStruct = type.symbol.kind === 'struct';
  const callees = declared
    .filter((member) => isAccessible(model, member, call) !== 'no')
    .map((member) => calleeFor(model, member))
    // `new S()` never picks a struct's constructor that has parameters, even optional ones.
    .filter((callee) => takes(callee) && !(isStruct && args.values.length === 0 && callee.parameters.length > 0));
  const isImplicit =
    callees.length === 0 && args.values.length === 0 && (isStruct || declared.every(isConditionalMember));
  const isCopy =
    args.written.length === 1 && type.symbol.parts[0]?.type === 'record_declaration' && mayBeCopy(frame, type, args);
  const isUnreadable =
    hasUnreadMembers(type.symbol) ||
    callees.some(({ member }) => member && isConditionalMember(member)) ||
    frame.run.callsLeft-- <= 0;
  if (isUnreadable || isCopy || (callees.length === 0 && (!isImplicit || mayHaveGeneratedPart(model, type)))) {
    handOver(frame, args.values);
    return void giveUp(frame);
  }
  if (isImplicit && isStruct) instance.isZeroed = call === instance.origin;
  else if (isImplicit) constructBase(frame, instance, type, undefined, type.symbol.parts[0] ?? call);
  else callOneOf(frame, callees, args, (callee) => runConstructor(frame, instance, type, callee, args));
}

/** A record's copy constructor runs no initial values. */
function mayBeCopy({ run: { model } }: Frame, type: NamedType, { written }: Arguments): boolean {
  const argument = typeOf(model, written[0]?.value);
  return isOrInherits(model, argument, type) || isOrInherits(model, argument, selfTypeOf(type.symbol));
}

/** A lone `partial` part has its other half elsewhere, and an attribute may ask a source generator for one. */
function mayHaveGeneratedPart(model: SemanticModel, type: NamedType): boolean {
  const { parts } = type.symbol;
  const declarations = [...parts, ...ownMembers(model, type).map(({ declaration }) => declaration)];
  return (
    isPartial(type.symbol) && (parts.length === 1 || declarations.some((node) => attributeNamesOf(node).length > 0))
  );
}

function runConstructor(caller: Frame, instance: Instance, type: NamedType, callee: Callee, args: Arguments): Value {
  const { declaration } = callee;
  const bound = bindParameters(caller, callee, args);
  if (declaration.type !== 'constructor_declaration') {
    const frame = frameFor(caller, instance);
    for (const [{ node }, value] of bound) {
      const cell = instance.cells.get(node) ?? newCell(ANYTHING, node, instance.region, instance);
      instance.cells.set(node, cell);
      writeCell(frame, cell, value);
    }
    // These initial values can read the parameters, so they cannot wait.
    for (const member of ownMembers(frame.run.model, type).filter(hasInitialValue)) cellOf(frame, instance, member);
    const bases = declaration.childOfType('base_list');
    const call = bases?.childOfType('primary_constructor_base_type') ?? bases;
    constructBase(frame, instance, type, call?.childOfType('argument_list'), call ?? declaration);
    return ANYTHING;
  }

  const frame = calleeFrame(caller, instance, declaration, byName(bound));
  const body = declaration.field('body');
  if (!body || declaration.file.variesIn({ start: declaration.start, end: body.start })) return giveUp(frame);
  const chained = declaration.childOfType('constructor_initializer');
  const argumentList = chained?.childOfType('argument_list');
  if (chained?.childOfType('this')) construct(frame, instance, type, evaluateArguments(frame, argumentList), chained);
  else constructBase(frame, instance, type, argumentList, body);
  runBody(frame, body);
  return ANYTHING;
}

function hasInitialValue(member: Member): boolean {
  return (
    /^(field|property)_declaration$/.test(member.declaration.type) && !isStatic(member) && !!initialValueOf(member.node)
  );
}

function constructBase(
  frame: Frame,
  instance: Instance,
  type: NamedType,
  list: SyntaxNode | undefined,
  call: SyntaxNode,
): void {
  const base = baseClassOf(frame.run.model, type);
  const args = evaluateArguments(frame, list);
  if (base?.kind === 'named') construct(frame, instance, base, args, call.children[0] ?? call);
  else if (base) handOver(frame, [instance, ...args.values]);
}

/** A framework base class can reach the repository's members only by calling their overrides, at any time. */
function runOverrides(frame: Frame, instance: Instance): void {
  const { model } = frame.run;
  const chain = instance.type.kind === 'named' ? classChainOf(model, instance.type).known : [];
  const own = chain.filter(({ symbol }) => symbol.origin === 'source').flatMap((type) => ownMembers(model, type));
  const overridesLibrary = (member: Member): boolean => {
    const first = withOverridden(model, member).at(-1) ?? member;
    return first.declaration.hasModifier('override') || first.owner.symbol.origin === 'library';
  };
  for (const member of own.filter(overridesLibrary)) {
    // What is added to it may be passed on.
    keep(instance);
    for (const code of [member.declaration, getterOf(member), setterOf(member)]) {
      const body = code?.type === 'arrow_expression_clause' ? code : code?.field('body');
      if (body) escape(enter(deferred(frame), instance, member.declaration, body, []));
      else if (code?.type === 'accessor_declaration')
        writeCell(deferred(frame), cellOf(frame, instance, member), ANYTHING);
    }
  }
}
