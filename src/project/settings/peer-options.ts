/** An .editorconfig option of another analyzer, and what its values mean for one of our rules. */
export interface PeerOption {
  readonly key: string;
  /** The diagnostics that the option configures. */
  readonly peerIds: readonly string[];
  /** Values that ask for the rule. */
  readonly on?: readonly string[];
  /** Values that ask for the form that the rule would rewrite. */
  readonly off?: readonly string[];
  /** Other valid values, which say nothing of this rule. */
  readonly neutral?: readonly string[];
  /** The value picks a direction for the rule, so peers that know only one direction have no say. */
  readonly choosesStyle?: boolean;
}

const SWITCH = { on: ['true'], off: ['false'] };
const TYPE_STYLE = { on: ['implicit', 'implicit_when_type_is_obvious'], off: ['explicit'] };
const COLLECTION_INITIALIZER = { key: 'dotnet_style_collection_initializer', peerIds: ['IDE0028'] };

/** By our rule's id. */
export const PEER_OPTIONS: Readonly<Record<string, readonly PeerOption[]>> = {
  'use-object-initializer': [{ key: 'dotnet_style_object_initializer', peerIds: ['IDE0017'], ...SWITCH }],
  'use-collection-initializer': [{ ...COLLECTION_INITIALIZER, ...SWITCH }],
  'use-collection-expression': [
    {
      key: 'dotnet_style_prefer_collection_expression',
      peerIds: ['IDE0300', 'IDE0028'],
      on: ['true', 'when_types_exactly_match', 'when_types_loosely_match'],
      off: ['false', 'never'],
    },
    // Templates older than C# 12 set this to true, which is no wish for `[…]`.
    { ...COLLECTION_INITIALIZER, off: ['false'], neutral: ['true'] },
    { key: 'roslynator_use_collection_expression', peerIds: ['RCS1250'], ...SWITCH },
  ],
  'use-target-typed-new': [
    { key: 'csharp_style_implicit_object_creation_when_type_is_apparent', peerIds: ['IDE0090'], ...SWITCH },
    { key: 'roslynator_object_creation_type_style', peerIds: ['RCS1250'], ...TYPE_STYLE },
  ],
  'redundant-array-syntax': [{ key: 'roslynator_array_creation_type_style', peerIds: ['RCS1014'], ...TYPE_STYLE }],
  'redundant-parentheses': [
    {
      key: 'roslynator_object_creation_parentheses_style',
      peerIds: ['RCS1050'],
      on: ['include', 'omit'],
      choosesStyle: true,
    },
  ],
  'trailing-comma': [
    {
      key: 'roslynator_trailing_comma_style',
      peerIds: ['RCS1260'],
      on: ['include', 'omit', 'omit_when_single_line'],
      choosesStyle: true,
    },
  ],
};

const RESHARPER_INITIALIZER = 'resharper_use_object_or_collection_initializer_highlighting';

/** ReSharper's severity keys, by our rule's id. */
export const RESHARPER_KEYS: Readonly<Record<string, string>> = {
  'use-object-initializer': RESHARPER_INITIALIZER,
  'use-collection-initializer': RESHARPER_INITIALIZER,
};
