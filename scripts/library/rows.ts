// Reduces what several versions say of a type to what holds in all of them.
import { isDeepStrictEqual } from 'node:util';
import type { TypeKind } from '../../src/semantics/core/types.js';
import { typeKey, type TypeRow } from '../../src/semantics/library/table.js';
import { groupBy } from '../../src/util/group-by.js';
import type { MemberFacts, MethodFacts, Text, TypeFacts } from './surface.js';

/** A type in one release. Lists of these are oldest first. */
export interface Version {
  readonly type: TypeFacts;
  /** The version of .NET, where that is the library. */
  readonly dotnet?: number;
}

/** .NET was annotated bit by bit, and only from this version on is what it says about null compared. */
const ANNOTATED_SINCE = 6;
const NEVER = Infinity;
/** Interfaces that no rule asks about, and that most types have. */
const DULL_INTERFACE = /^System\.(I(?!(Async)?Disposable)\w+(<|$)|Numerics\.|Runtime\.)/;
/** Names that resolve to nothing, and so say that not every base is known. */
const [UNKNOWN_CLASS, UNKNOWN_INTERFACE] = ['VariesByVersion', 'IVariesByVersion'];
/** The sets there implement `ICollection<T>.Add` explicitly, only to drop the result of their own. */
const EXPLICIT_DOES_THE_SAME = /^System\.Collections\.Generic$/;
const ENUMERABLE = 'System.Collections.IEnumerable';

/** How a version has a member or a result, as far as can be compared. */
interface Shape {
  readonly plain: string;
  /** Undefined where the version says nothing about null. */
  readonly annotated: string | undefined;
}

function shapeOf(texts: readonly (Text | null | undefined)[], isOblivious: boolean, { dotnet }: Version): Shape {
  const join = (form: 'plain' | 'annotated') => [...new Set(texts.map((text) => text?.[form] ?? '?'))].sort().join();
  const saysNothing = isOblivious || (dotnet ?? Infinity) < ANNOTATED_SINCE;
  return { plain: join('plain'), annotated: saysNothing ? undefined : join('annotated') };
}

/** 0 where every version has the newest's shape; else the version of .NET from which on they do, or `NEVER`. */
function holdsSince(versions: readonly Version[], shapeIn: (version: Version) => Shape): number {
  const shapes = versions.map(shapeIn);
  const newest = shapes.at(-1)!;
  const lastOther = shapes.findLastIndex(
    ({ plain, annotated }) => plain !== newest.plain || (annotated !== undefined && annotated !== newest.annotated),
  );
  if (lastOther < 0) return 0;
  return versions.find(({ dotnet }) => dotnet !== undefined && dotnet > versions[lastOther].dotnet!)?.dotnet ?? NEVER;
}

function membersNamed({ type }: Version, name: string): MemberFacts[] {
  return type.members.filter((member) => member.name === name && !member.isExplicit);
}

function saysNothingOfNull(members: readonly MemberFacts[]): boolean {
  return members.some(({ isOblivious }) => isOblivious);
}

/** Initializers call these, so a stub shows them, and any `[Obsolete]` on them, even where they vary. */
function isCalledByBraces(name: string): boolean {
  return name === 'Add' || name === 'this[]';
}

/**
 * Data, what braces call, and methods that take a lambda, unless it takes overload resolution to tell what the lambda
 * becomes. Of other methods, only the result is kept.
 */
function deservesStub(name: string, members: readonly MemberFacts[]): boolean {
  const methods = members.flatMap(({ method }) => method ?? []);
  if (methods.some(({ receiver }) => receiver !== null)) return false;
  if (methods.length < members.length || isCalledByBraces(name)) return true;
  const takingLambdas = methods.filter(({ takesDelegate, takesTree }) => takesDelegate || takesTree);
  const areRivals = (a: MethodFacts, b: MethodFacts) =>
    a !== b && a.counts.some((count) => b.counts.includes(count)) && !(a.takesTree && b.takesTree);
  return takingLambdas.length > 0 && !takingLambdas.some((one) => methods.some((other) => areRivals(one, other)));
}

/** A way to call a method. `arity` counts the type arguments that are written. */
interface Call {
  readonly isStatic: boolean;
  readonly count: number;
  readonly arity: number;
}

function callsOf({ isStatic, counts, typeParameters }: MethodFacts): Call[] {
  return [...new Set([0, typeParameters.length])].flatMap((arity) =>
    counts.map((count) => ({ isStatic, count, arity })),
  );
}

/** What all overloads that the call may go to return, as the table writes it, and from which version on. */
function resultOf(versions: readonly Version[], name: string, call: Call) {
  const overloadsIn = (version: Version) =>
    membersNamed(version, name).filter(
      ({ method }) => method && callsOf(method).some((each) => isDeepStrictEqual(each, call)),
    );
  const resultsIn = (version: Version) =>
    overloadsIn(version).map(({ method }) => (call.arity === 0 && method!.isResultInferred ? null : method!.result));
  const [result, ...others] = resultsIn(versions.at(-1)!);
  if (!result || others.some((other) => other?.annotated !== result.annotated)) return undefined;
  const since = holdsSince(versions, (each) => shapeOf(resultsIn(each), saysNothingOfNull(overloadsIn(each)), each));
  const { typeParameters } = overloadsIn(versions.at(-1)!)[0].method!;
  const type = `${call.isStatic ? 'static ' : ''}${result.stub}${call.arity > 0 ? ` <${typeParameters.join(', ')}>` : ''}`;
  return since === NEVER ? undefined : { ...call, type, since };
}

/** By result, entries such as `Parse:12` or `Empty/1:0`. */
function resultsOf(versions: readonly Version[], name: string): [string, string][] {
  const calls = membersNamed(versions.at(-1)!, name).flatMap(({ method }) => (method ? callsOf(method) : []));
  const distinct = [...groupBy(calls, (call) => JSON.stringify(call)).values()];
  const found = distinct.flatMap(([call]) => resultOf(versions, name, call) ?? []);
  return [...groupBy(found, ({ type, since }) => `${type}@${since}`).values()].map((same) => {
    const [{ type, since, arity }] = same;
    const counts = same.map(({ count }) => count).sort();
    return [type, `${typeKey(name, arity)}:${counts.join('')}${since > 0 ? `@${since}` : ''}`];
  });
}

function basesOf(versions: readonly Version[]): string[] {
  const types = versions.map(({ type }) => type);
  const newest = types.at(-1)!;
  const hasOneBase = types.every(({ baseClass }) => baseClass?.plain === newest.baseClass?.plain);
  const isInAll = (name: string) => types.every(({ allInterfaces }) => allInterfaces.includes(name));
  const isInterface = newest.kind === 'interface';
  const common = newest.interfaces.filter(
    ({ text }) => isInAll(text.plain) && (isInterface || !DULL_INTERFACE.test(text.plain)),
  );
  const direct = common.filter(({ text }) => !common.some(({ inherits }) => inherits.includes(text.plain)));
  // An interface inherits members from its bases. Of a class, it matters only whether it is enumerable.
  const varying = types.flatMap(({ allInterfaces }) => allInterfaces).filter((name) => !isInAll(name));
  return [
    ...(hasOneBase ? (newest.baseClass ? [newest.baseClass.stub] : []) : [UNKNOWN_CLASS]),
    ...direct.map(({ text }) => text.stub),
    ...(varying.some((name) => isInterface || name === ENUMERABLE) ? [UNKNOWN_INTERFACE] : []),
  ];
}

/** A value is left out where it is the one that C# would give. */
function enumBody(values: readonly string[]): string {
  let next = 0n;
  const shortened = values.map((value) => {
    const [, name, number] = /^(.*) = (.*)$/.exec(value)!;
    const isImplied = BigInt(number) === next;
    next = BigInt(number) + 1n;
    return isImplied ? name : value;
  });
  return shortened.join(', ');
}

export function listsBy(entries: readonly (readonly [string, string])[]): Record<string, string> | undefined {
  const lists = [...groupBy(entries, ([key]) => key)].map(([key, same]) => [
    key,
    same.map(([, word]) => word).join(' '),
  ]);
  return lists.length > 0 ? Object.fromEntries(lists) : undefined;
}

function declared({ kind }: TypeFacts, { stub }: Text, isObsolete: boolean): string {
  const declaration = kind === 'enum' || kind === 'interface' ? stub : stub.replace(/^(\[\w+\] )*/, '$&public ');
  return isObsolete ? `[Obsolete] ${declaration}` : declaration;
}

function membersOf(versions: readonly Version[]) {
  const newest = versions.at(-1)!;
  const declarations: string[] = [];
  const since: [string, string][] = [];
  const results: [string, string][] = [];
  const unlisted: string[] = [];
  const everyMember = versions.toReversed().flatMap(({ type }) => type.members);
  for (const [name, all] of groupBy(everyMember, (member) => member.name)) {
    const members = membersNamed(newest, name);
    const holdsFrom = holdsSince(versions, (version) => {
      const overloads = membersNamed(version, name);
      return shapeOf(
        overloads.map(({ text }) => text),
        saysNothingOfNull(overloads),
        version,
      );
    });
    const isSure = holdsFrom !== NEVER && members.length > 0 && members.every(({ text }) => text);
    const isListed = deservesStub(name, members) && (isSure || isCalledByBraces(name));
    const isObsolete = ({ plain }: Text) =>
      all.some((each) => each.isObsolete && (each.text?.plain === plain || !isSure));
    if (isListed)
      declarations.push(...members.flatMap(({ text }) => (text ? declared(newest.type, text, isObsolete(text)) : [])));
    if (!EXPLICIT_DOES_THE_SAME.test(newest.type.namespace))
      declarations.push(...new Set(all.flatMap(({ isExplicit, text }) => (isExplicit ? text!.stub : []))));

    const isUsual = !isListed && name !== '.ctor' && !all.some(({ method }) => method?.receiver != null);
    const ownResults = isUsual ? resultsOf(versions, name) : [];
    results.push(...ownResults);
    if (isListed && isSure && holdsFrom > 0) since.push([String(holdsFrom), name]);
    const isOnlyExplicit = all.every(({ isExplicit }) => isExplicit);
    if (
      !(isListed && isSure) &&
      !ownResults.some(([, entry]) => entry.startsWith(`${name}:`)) &&
      !isOnlyExplicit &&
      name !== '.ctor'
    )
      unlisted.push(name);
  }
  return { declarations, since: listsBy(since), results: listsBy(results), unlisted: unlisted.join(' ') || undefined };
}

function detailsOf(versions: readonly Version[]): Partial<TypeRow> {
  const newest = versions.at(-1)!.type;
  const obsolete = versions.some(({ type }) => type.isObsolete) ? '[Obsolete] ' : '';
  if (newest.delegate) {
    const isSure = versions.every(({ type }) => type.delegate?.plain === newest.delegate?.plain);
    return isSure ? { stub: obsolete + newest.delegate.stub } : {};
  }
  const { declarations, ...names } = membersOf(versions);
  const bases = newest.kind === 'enum' ? '' : basesOf(versions).join(', ');
  const body = newest.kind === 'enum' ? enumBody(declarations) : declarations.join(' ');
  return {
    stub: `${obsolete}${newest.kind} ${newest.name}${bases && ` : ${bases}`} {${body && ` ${body}`} }`,
    ...names,
    isOblivious: (newest.kind !== 'enum' && saysNothingOfNull(newest.members)) || undefined,
    isCreatable: versions.every(({ type }) => type.isCreatable) || undefined,
    converts: versions.some(({ type }) => type.converts) || undefined,
  };
}

/** Undefined where the versions do not even agree on its kind. */
export function rowOf(versions: readonly Version[], isDetailed: boolean): TypeRow | undefined {
  const { kind } = versions.at(-1)!.type;
  if (versions.some(({ type }) => type.kind !== kind)) return undefined;
  return {
    kind: kind as TypeKind,
    ...(isDetailed && detailsOf(versions)),
    takesTrees: versions.some(({ type }) => type.takesTrees) || undefined,
  };
}
