import { LITERAL_TYPES, PATTERN_TYPES, STATEMENT_TYPES, type NodeType, type TokenType } from './grammar.js';

/** What a node or token can be. The parser adds `ERROR` to the grammar's types. */
export type SyntaxType = NodeType | TokenType | 'ERROR';

/** A set of node types, each checked by the compiler. */
export function nodeTypes(...types: readonly SyntaxType[]): ReadonlySet<SyntaxType> {
  return new Set(types);
}

/** Without `block`. A `global_statement` wraps each top-level statement. */
export const STATEMENTS = nodeTypes(...STATEMENT_TYPES.filter((type) => type !== 'block'), 'global_statement');
export const LITERALS = nodeTypes(...LITERAL_TYPES);
export const PATTERNS = nodeTypes(...PATTERN_TYPES, 'tuple_pattern', 'slice_pattern');

/** `new T(…)` and `new(…)`. */
export const OBJECT_CREATIONS = nodeTypes('object_creation_expression', 'implicit_object_creation_expression');

/** Every expression that starts with `new`. */
export const NEW_EXPRESSIONS = nodeTypes(
  ...OBJECT_CREATIONS,
  'anonymous_object_creation_expression',
  'array_creation_expression',
  'implicit_array_creation_expression',
);

export const FIELD_DECLARATIONS = nodeTypes('field_declaration', 'event_field_declaration');
export const NAMESPACE_DECLARATIONS = nodeTypes('namespace_declaration', 'file_scoped_namespace_declaration');

export const LOOPS = nodeTypes('for_statement', 'foreach_statement', 'while_statement', 'do_statement');

export const TYPE_DECLARATIONS = nodeTypes(
  'class_declaration',
  'struct_declaration',
  'record_declaration',
  'interface_declaration',
  'enum_declaration',
  'delegate_declaration',
);

/** Code that runs when it is called, not where it stands. */
export const CLOSURES = nodeTypes(
  'lambda_expression',
  'anonymous_method_expression',
  'local_function_statement',
  'query_expression',
);

export const MEMBER_DECLARATIONS = nodeTypes(
  'method_declaration',
  'constructor_declaration',
  'destructor_declaration',
  'operator_declaration',
  'conversion_operator_declaration',
  'property_declaration',
  'indexer_declaration',
  'event_declaration',
  'field_declaration',
  'event_field_declaration',
);

/** Whatever owns locals and can be returned from. */
export const FUNCTIONS = nodeTypes(...CLOSURES, ...MEMBER_DECLARATIONS, 'accessor_declaration', 'compilation_unit');
