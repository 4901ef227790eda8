import { asDeclarator, codeOf, codeOwnerOf, declaredTypeNodeOf, parametersOf } from '../../syntax/declarations.js';
import { spellsName } from '../../syntax/name-uses.js';
import { nameOf } from '../../syntax/names.js';
import {
  CLOSURES,
  FIELD_DECLARATIONS,
  FUNCTIONS,
  MEMBER_DECLARATIONS,
  nodeTypes,
  STATEMENTS,
} from '../../syntax/node-groups.js';
import { between, contains } from '../../syntax/spans.js';
import type { SyntaxNode } from '../../syntax/tree.js';
import { foundIn, wasFound, type Answer, type Lookup } from '../../util/answer.js';
import { append } from '../../util/group-by.js';

/** A name that a member's code declares: a variable, a parameter or a local function. */
export interface Local {
  readonly kind: 'variable' | 'parameter' | 'function';
  readonly name: string;
  readonly nameNode: SyntaxNode;
  /** The declarator, parameter, pattern, `foreach` statement or the like. */
  readonly declaration: SyntaxNode;
  /** Undefined, or `implicit_type`, where the type is inferred. */
  readonly typeNode: SyntaxNode | undefined;
  /** The node in which the name can be used. */
  readonly scope: SyntaxNode;
  /** A `ref` local, or a `ref`, `out` or `in` parameter: another name for storage elsewhere. */
  readonly isByReference: boolean;
}

const SCOPES = nodeTypes(
  ...FUNCTIONS,
  'block',
  'switch_body',
  'switch_expression_arm',
  'catch_clause',
  'for_statement',
  'foreach_statement',
  'while_statement',
  'do_statement',
  'using_statement',
  'fixed_statement',
  'base_list',
);

const STATEMENT_LISTS = nodeTypes('block', 'switch_section', 'global_statement', 'labeled_statement');

/** Nodes whose `name` fields declare variables. */
const DECLARERS = nodeTypes(
  'variable_declarator',
  'declaration_expression',
  'declaration_pattern',
  'recursive_pattern',
  'list_pattern',
  'var_pattern',
  'tuple_pattern',
  'parenthesized_variable_designation',
  'catch_declaration',
  'from_clause',
);

function scopeOf(declaration: SyntaxNode): SyntaxNode {
  let node = declaration;
  for (let { parent } = node; parent; node = parent, { parent } = node) {
    const isStatement = STATEMENTS.has(node.type) && node.type !== 'global_statement';
    const isEmbedded = isStatement && !STATEMENT_LISTS.has(parent.type);
    if (isEmbedded) return node;
    if (SCOPES.has(parent.type) || (parent.type === 'switch_section' && !isStatement)) return sectionOrScope(parent);
  }
  return node;
}

/** The parser makes each `case` label a section of its own; the variables of a label reach the next statements. */
function sectionOrScope(node: SyntaxNode): SyntaxNode {
  const hasStatements =
    node.type !== 'switch_section' || node.children.some(({ type }) => STATEMENTS.has(type) || type === 'block');
  return hasStatements ? node : (node.parent ?? node);
}

function declaredNames(node: SyntaxNode): readonly SyntaxNode[] {
  const identifiers = (): SyntaxNode[] => node.childrenOfType('identifier');
  if (DECLARERS.has(node.type)) return identifiers().filter(({ role }) => role === 'name');
  if (node.type === 'foreach_statement') return identifiers().filter(({ role }) => role === 'left');
  if (node.type === 'let_clause' || node.type === 'join_into_clause') return identifiers().slice(0, 1);
  if (node.type === 'join_clause')
    return identifiers()
      .filter(({ end }) => end <= (node.token('in')?.start ?? 0))
      .slice(-1);
  return node.type === 'query_expression' ? identifiers() : [];
}

function localsDeclaredBy(node: SyntaxNode): Local[] {
  const locals = declaredNames(node).map((nameNode): Local => {
    const typeNode = declaredTypeNodeOf(node);
    // After `join x in … into group`, the name is free again.
    const isOwnScope =
      node.type === 'foreach_statement' || node.type === 'query_expression' || !!node.childOfType('join_into_clause');
    const scope = isOwnScope ? node : scopeOf(node);
    const isByReference = typeNode?.type === 'ref_type' || typeNode?.field('type')?.type === 'ref_type';
    return { kind: 'variable', name: nameOf(nameNode), nameNode, declaration: node, typeNode, scope, isByReference };
  });
  if (CLOSURES.has(node.type) || MEMBER_DECLARATIONS.has(node.type)) {
    for (const parameter of parametersOf(node))
      locals.push({ ...parameter, kind: 'parameter', declaration: parameter.node, scope: node });
  }
  const nameNode = node.type === 'local_function_statement' && node.field('name');
  if (nameNode) {
    const described = { name: nameOf(nameNode), nameNode, declaration: node, typeNode: node.field('type') };
    locals.push({ ...described, kind: 'function', scope: scopeOf(node), isByReference: false });
  }
  return locals;
}

/** By name and the offset of the scope: a body that was forgotten and parsed again has new nodes at the same offsets. */
type LocalTable = Map<string, Local[]>;

function collectLocals(owner: SyntaxNode): LocalTable {
  const table: LocalTable = new Map();
  const isField = (local: Local): boolean =>
    FIELD_DECLARATIONS.has(owner.type) && asDeclarator(local.declaration)?.owner === owner;
  for (const node of codeOf(owner)) {
    for (const local of localsDeclaredBy(node)) {
      if (!isField(local)) append(table, keyOf(local.name, local.scope), local);
    }
  }
  return table;
}

function keyOf(name: string, scope: SyntaxNode): string {
  return `${name} ${scope.start} ${scope.type}`;
}

/** Remembers something about the code of the member around a node, until the file forgets its bodies. */
export function memoizedPerMember<Value extends object>(
  compute: (owner: SyntaxNode) => Value,
): (node: SyntaxNode) => Value {
  const generations = new WeakMap<object, Map<SyntaxNode, Value>>();
  return (node) => {
    const owner = codeOwnerOf(node);
    let values = generations.get(owner.file.generation);
    if (!values) generations.set(owner.file.generation, (values = new Map<SyntaxNode, Value>()));
    let value = values.get(owner);
    if (!value) values.set(owner, (value = compute(owner)));
    return value;
  };
}

const localsAround = memoizedPerMember(collectLocals);

/** The local that a name surely means at a place. */
export function lookupLocal(name: string, at: SyntaxNode): Local | undefined {
  return foundIn(searchLocals(name, at));
}

/** Whether a name means a local at a place. Unknown when `#if` arms declare it differently. */
export function hasLocal(name: string, at: SyntaxNode): Answer {
  return wasFound(searchLocals(name, at));
}

function searchLocals(name: string, at: SyntaxNode): Lookup<Local> {
  const owner = codeOwnerOf(at);
  const table = localsAround(at);
  for (const ancestor of at.ancestors()) {
    const locals = table.get(keyOf(name, ancestor));
    if (locals) return chooseAmongArms(locals, at);
    if (ancestor === owner) break;
  }
  // Code that the tree does not show may declare it.
  const isUnread = owner.file.hiddenArms.some((arm) => contains(owner, arm) && spellsName(owner.file, arm, name));
  return isUnread ? 'unknown' : 'no';
}

function chooseAmongArms(locals: readonly Local[], at: SyntaxNode): Lookup<Local> {
  const [only, another] = locals.filter(({ nameNode }) => at.file.isCompiledWith(nameNode, at));
  const varies = only?.typeNode && at.file.variesIn(between(only.typeNode, only.nameNode));
  return only && !another && !varies ? only : 'unknown';
}
