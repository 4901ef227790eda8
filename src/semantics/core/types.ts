import type { SyntaxNode } from '../../syntax/tree.js';

export type TypeKind = 'class' | 'struct' | 'interface' | 'enum' | 'delegate';

/** A declared type, before type arguments. One model has one symbol for each, so `===` compares them. */
export interface TypeSymbol {
  readonly name: string;
  /** With namespace and containing types, without type parameters: `System.Collections.Generic.List`. */
  readonly fullName: string;
  readonly namespace: string;
  readonly arity: number;
  readonly kind: TypeKind;
  readonly container: TypeSymbol | undefined;
  /** The repository declares it, so it has bodies to read, modifiers as written, and a place to link to. */
  readonly hasSource: boolean;
  /** Its declaration lists only some of its members and interfaces. `stubIsExact` tells which members. */
  readonly isAbridged: boolean;
  /** It is part of .NET, whose behaviour `library/` describes. Of ASP.NET Core and packages, only signatures are known. */
  readonly isFramework: boolean;
  /** Its declarations. A type without source has a stub from the table in `library/`, or none. */
  readonly parts: readonly SyntaxNode[];
}

interface Annotatable {
  /** Written with `?`. A known struct written so is a `System.Nullable` instead. */
  readonly isAnnotated?: boolean;
}

export interface NamedType extends Annotatable {
  readonly kind: 'named';
  readonly symbol: TypeSymbol;
  readonly args: readonly Type[];
  readonly container?: NamedType;
}

/** A name that neither the repository declares nor the table describes, or that is ambiguous. */
export interface ExternalType extends Annotatable {
  readonly kind: 'external';
  /** As written, without the last type arguments. */
  readonly name: string;
  readonly args: readonly Type[];
  /** The file and namespace where it was written: elsewhere the name may mean another type. */
  readonly scope: string;
}

export interface ArrayType extends Annotatable {
  readonly kind: 'array';
  readonly element: Type;
  readonly rank: number;
}

export interface TypeParameter extends Annotatable {
  readonly kind: 'parameter';
  readonly name: string;
  readonly index: number;
  /** The type that declares it, or the declaration of the method that does. */
  readonly owner: TypeSymbol | SyntaxNode;
}

export interface TupleType extends Annotatable {
  readonly kind: 'tuple';
  readonly args: readonly Type[];
  readonly names: readonly string[];
}

/** `null` is the type of the literal. */
export interface OpaqueType extends Annotatable {
  readonly kind: 'dynamic' | 'pointer' | 'null' | 'unknown';
}

export type Type = NamedType | ExternalType | ArrayType | TypeParameter | TupleType | OpaqueType;

export const UNKNOWN: Type = { kind: 'unknown' };

/** C#'s keywords for types of the `System` namespace. */
export const KEYWORD_TYPES: ReadonlyMap<string, string> = new Map(
  Object.entries({
    bool: 'Boolean',
    byte: 'Byte',
    sbyte: 'SByte',
    char: 'Char',
    short: 'Int16',
    ushort: 'UInt16',
    int: 'Int32',
    uint: 'UInt32',
    long: 'Int64',
    ulong: 'UInt64',
    float: 'Single',
    double: 'Double',
    decimal: 'Decimal',
    string: 'String',
    object: 'Object',
    void: 'Void',
  }),
);

const KEYWORDS = new Map([...KEYWORD_TYPES].map(([keyword, name]) => [`System.${name}`, keyword]));

/** The full name of a framework type; '' for any other type, the repository's own `List<T>` included. */
export function libraryName(type: Type | undefined): string {
  return type?.kind === 'named' && type.symbol.isFramework ? type.symbol.fullName : '';
}

/** `int`, `string` and so on; undefined for a type that has no keyword. */
export function keywordOf(type: Type): string | undefined {
  return KEYWORDS.get(libraryName(type));
}

/** The `T` of a `Nullable<T>`. */
export function nullableValueOf(type: Type): Type | undefined {
  return type.kind === 'named' && libraryName(type) === 'System.Nullable' ? type.args[0] : undefined;
}

export function isEnum(type: Type): boolean {
  return type.kind === 'named' && type.symbol.kind === 'enum';
}

export function isDelegate(type: Type): boolean {
  return type.kind === 'named' && type.symbol.kind === 'delegate';
}

export function isKnownReferenceType(type: Type): boolean {
  return type.kind === 'array' || (type.kind === 'named' && !isKnownValueType(type));
}

export function isKnownValueType(type: Type): boolean {
  if (type.kind === 'named') return type.symbol.kind === 'struct' || type.symbol.kind === 'enum';
  return type.kind === 'tuple';
}

export function withoutAnnotation<T extends Type>(type: T): T {
  return type.isAnnotated ? { ...type, isAnnotated: false } : type;
}

/** Whether the two are provably one type, with the same `?` annotations and tuple names. */
export function isSameType(a: Type | undefined, b: Type | undefined): boolean {
  if (!a || !b) return a === b;
  if (!a.isAnnotated !== !b.isAnnotated) return false;
  switch (a.kind) {
    case 'named':
      return (
        b.kind === a.kind && a.symbol === b.symbol && areSame(a.args, b.args) && isSameType(a.container, b.container)
      );
    case 'external':
      return b.kind === a.kind && a.name === b.name && a.scope === b.scope && areSame(a.args, b.args);
    case 'array':
      return b.kind === a.kind && a.rank === b.rank && isSameType(a.element, b.element);
    case 'parameter':
      return b.kind === a.kind && a.owner === b.owner && a.index === b.index;
    case 'tuple':
      return b.kind === a.kind && a.names.join() === b.names.join() && areSame(a.args, b.args);
    case 'dynamic':
      return b.kind === a.kind;
    default:
      return false;
  }
}

function areSame(a: readonly Type[], b: readonly Type[]): boolean {
  return a.length === b.length && a.every((type, index) => isSameType(type, b[index]));
}

/** The one type that all of these are; unknown when they differ or there are none. */
export function commonType(types: readonly Type[]): Type {
  const [first = UNKNOWN, ...others] = types;
  return others.every((type) => isSameType(type, first)) ? first : UNKNOWN;
}

/** Replaces the type parameters for which `argumentFor` has an answer. */
export function substitute(type: Type, argumentFor: (parameter: TypeParameter) => Type | undefined): Type {
  const inner = (part: Type): Type => substitute(part, argumentFor);
  switch (type.kind) {
    case 'parameter': {
      const argument = argumentFor(type) ?? type;
      if (!type.isAnnotated || argument.isAnnotated) return argument;
      // What `T?` means for a struct depends on the constraint.
      return isKnownValueType(argument) ? UNKNOWN : { ...argument, isAnnotated: true };
    }
    case 'named':
      return { ...type, args: type.args.map(inner), container: type.container && (inner(type.container) as NamedType) };
    case 'external':
    case 'tuple':
      return { ...type, args: type.args.map(inner) };
    case 'array':
      return { ...type, element: inner(type.element) };
    default:
      return type;
  }
}

/** A type written inside `owner`'s declaration, as users of `owner` see it. */
export function asSeenFrom(owner: NamedType, type: Type): Type {
  return substitute(type, (parameter) => {
    let declarer: NamedType | undefined = owner;
    while (declarer && declarer.symbol !== parameter.owner) declarer = declarer.container;
    return declarer?.args[parameter.index];
  });
}

/** The type as its own members see it: `List<T>`. */
export function selfTypeOf(symbol: TypeSymbol): NamedType {
  const parameters = symbol.parts[0]?.childOfType('type_parameter_list')?.children ?? [];
  const args = parameters.map((node, index): Type => ({
    kind: 'parameter',
    name: node.field('name')?.text ?? '',
    index,
    owner: symbol,
  }));
  return { kind: 'named', symbol, args, container: symbol.container && selfTypeOf(symbol.container) };
}

/** A number, `bool`, `char`, `string` or enum: comparing, hashing and converting it runs none of the repository's code. */
export function isPrimitive(type: Type): boolean {
  const keyword = keywordOf(type);
  return keyword === undefined ? isEnum(type) : keyword !== 'object';
}
