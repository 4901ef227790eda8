import { acceptsCount, initialValueOf } from '../../syntax/declarations.js';
import type { SyntaxNode } from '../../syntax/tree.js';
import type { SemanticModel } from '../core/model.js';
import { selfTypeOf, type NamedType } from '../core/types.js';
import { calleeFor, parameterFor, type Callee } from '../expressions/calls.js';
import { typeOf } from '../expressions/expression-types.js';
import { matchesExactly } from '../expressions/overloads.js';
import { getterOf, setterOf, withOverridden } from '../symbols/accessors.js';
import { mayHaveGeneratedPart, mayHaveGeneratedRivals, weavingIn } from '../symbols/generated-code.js';
import { baseClassOf, classChainOf, isOrInherits } from '../symbols/hierarchy.js';
import {
  CONSTRUCTOR,
  isAccessible,
  isConditionalMember,
  isStatic,
  ownMembers,
  type Member,
} from '../symbols/members.js';
import { hasUnreadMembers } from '../symbols/type-symbols.js';
import { constructLibraryPart } from './collections.js';
import { deferred, frameFor, giveUp, escapeToUnknownCode, newCell, writeCell, type Frame } from './frames.js';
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
import { ANYTHING, escape, markRetained, type Instance, type Value } from './values.js';

/** Runs the constructor of `type`, which is the instance's own or a base class. `call` is where it is called from. */
export function construct(frame: Frame, instance: Instance, type: NamedType, args: Arguments, call: SyntaxNode): void {
  const { model } = frame.run;
  if (type.symbol.isFramework) {
    constructLibraryPart(frame, instance, type, args);
    return runOverrides(frame, instance);
  }
  if (!type.symbol.hasSource) return void escapeToUnknownCode(frame, [instance, ...args.values]);
  const callees = constructorsFor(model, type, args, call);
  if (!callees || frame.run.callsLeft-- <= 0) {
    escapeToUnknownCode(frame, args.values);
    giveUp(frame);
  } else if (callees.length > 0) {
    callOneOf(frame, callees, args, (callee) => runConstructor(frame, instance, type, callee, args));
  } else if (type.symbol.kind === 'struct') {
    // `: this()` runs the initial values, and `new S()` does not.
    instance.isZeroed = call === instance.origin;
  } else {
    constructBase(frame, instance, type, undefined, type.symbol.parts[0] ?? call);
  }
}

/** The declared constructors that may be meant: none for the implicit one, undefined where one that cannot be read may be. */
function constructorsFor(
  model: SemanticModel,
  type: NamedType,
  { written }: Arguments,
  call: SyntaxNode,
): Callee[] | undefined {
  if (hasUnreadMembers(type.symbol) || weavingIn(model, type) === 'anything' || mayBeCopy(model, type, written))
    return undefined;
  const declared = ownMembers(model, type, CONSTRUCTOR);
  const isStruct = type.symbol.kind === 'struct';
  const takesArguments = (callee: Callee): boolean =>
    acceptsCount(callee.parameters, written.length) &&
    written.every((_, index) => parameterFor(callee, written, index)) &&
    // `new S()` never picks a struct's constructor that has parameters, even optional ones.
    !(isStruct && written.length === 0 && callee.parameters.length > 0);
  const callees = declared
    .filter((member) => isAccessible(model, member, call) !== 'no')
    .map((member) => calleeFor(model, member))
    .filter(takesArguments);
  // A generated constructor could fit the arguments better.
  if (mayHaveGeneratedRivals(model, type) && !callees.some((callee) => matchesExactly(model, callee, written)))
    return undefined;
  if (callees.length > 0)
    return callees.some(({ member }) => member && isConditionalMember(member)) ? undefined : callees;
  const hasImplicit = written.length === 0 && (isStruct || declared.every(isConditionalMember));
  return hasImplicit && !mayHaveGeneratedPart(model, type) ? [] : undefined;
}

/** A record's copy constructor runs no initial values. */
function mayBeCopy(model: SemanticModel, type: NamedType, written: Arguments['written']): boolean {
  if (written.length !== 1 || type.symbol.parts[0]?.type !== 'record_declaration') return false;
  const argument = typeOf(model, written[0]?.value);
  return isOrInherits(model, argument, type) || isOrInherits(model, argument, selfTypeOf(type.symbol));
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
    // These initial values can read the parameters, so they are evaluated now and not on first use.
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
    (member.kind === 'field' || member.declaration.type === 'property_declaration') &&
    !isStatic(member) &&
    !!initialValueOf(member.node)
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
  else if (base) escapeToUnknownCode(frame, [instance, ...args.values]);
}

/** A framework base class can reach the repository's members only by calling their overrides, at any time. */
function runOverrides(frame: Frame, instance: Instance): void {
  const { model } = frame.run;
  const chain = instance.type.kind === 'named' ? classChainOf(model, instance.type).known : [];
  const own = chain.filter(({ symbol }) => symbol.hasSource).flatMap((type) => ownMembers(model, type));
  const overridesLibrary = (member: Member): boolean => {
    const first = withOverridden(model, member).at(-1) ?? member;
    return first.declaration.hasModifier('override') || !first.owner.symbol.hasSource;
  };
  for (const member of own.filter(overridesLibrary)) {
    // What is added to it may be passed on.
    markRetained(instance);
    for (const code of [member.declaration, getterOf(member), setterOf(member)]) {
      const body = code?.type === 'arrow_expression_clause' ? code : code?.field('body');
      if (body) escape(enter(deferred(frame), instance, member.declaration, body, []));
      else if (code?.type === 'accessor_declaration')
        writeCell(deferred(frame), cellOf(frame, instance, member), ANYTHING);
    }
  }
}
