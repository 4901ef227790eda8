// What the reader in `reader/` says of one release of a library.

/** A signature as C#, and in two forms that compare across versions: with and without what it says about null. */
export interface Text {
  readonly stub: string;
  readonly annotated: string;
  readonly plain: string;
}

export interface MethodFacts {
  readonly isStatic: boolean;
  /** How many arguments it takes, up to nine. */
  readonly counts: readonly number[];
  /** Null where it returns nothing, or the arguments decide whether it is null. */
  readonly result: Text | null;
  readonly typeParameters: readonly string[];
  /** The result names one of them. */
  readonly isResultInferred: boolean;
  readonly takesDelegate: boolean;
  readonly takesTree: boolean;
  /** Null unless it is an extension method. */
  readonly receiver: string | null;
}

export interface MemberFacts {
  readonly name: string;
  /** Null for an event or a protected member. */
  readonly text: Text | null;
  readonly isObsolete?: boolean;
  /** It was compiled without nullable annotations. */
  readonly isOblivious?: boolean;
  /** It implements an interface's member, beside a public one of the same signature. */
  readonly isExplicit?: boolean;
  readonly method?: MethodFacts | null;
}

export interface TypeFacts {
  readonly namespace: string;
  /** Such as `Dictionary/2.KeyCollection`. */
  readonly key: string;
  readonly assembly: string;
  readonly kind: string;
  /** With its type parameters. */
  readonly name: string;
  readonly delegate: Text | null;
  readonly baseClass: Text | null;
  readonly interfaces: readonly { readonly text: Text; readonly inherits: readonly string[] }[];
  readonly allInterfaces: readonly string[];
  readonly isObsolete: boolean;
  readonly isCreatable: boolean;
  readonly converts: boolean;
  readonly takesTrees: boolean;
  readonly members: readonly MemberFacts[];
}

export interface ReaderJob {
  readonly output: string;
  readonly assemblies: readonly string[];
  /** Needed to understand the assemblies, and not described. */
  readonly references: readonly string[];
}
