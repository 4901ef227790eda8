import { asEntry } from '../syntax/creations.js';
import {
  declaredName,
  FUNCTIONS,
  identifiersNamed,
  isInitializerEntry,
  nameOf,
  operatorOf,
  withWrappers,
} from '../syntax/nodes.js';
import type { SyntaxNode } from '../syntax/tree.js';
import { bind } from './bindings.js';
import { callAt, parameterFor } from './calls.js';
import { codeOwnerOf, lookupLocal } from './locals.js';
import { memoized, type SemanticModel } from './model.js';
import { detached } from './name-index.js';
import { targetOf, typeFilledBy } from './target-types.js';
import { keywordOf, libraryName } from './types.js';

const MAX_STEPS = 200;
const COMPARES_ARGUMENTS =
  /Same|^(Reference)?Equals$|^CompareExchange$|^(Try)?Enter$|^(Wait|Pulse|PulseAll)$|^GetHashCode$|^(Contains|ContainsKey|IndexOf|Remove|TryAdd|TryGetValue)$/;
const PASSES_VALUE_ON =
  /^(conditional|cast|as|switch|tuple|collection|await)_expression$|^(switch_expression_arm|expression_element|collection_element)$/;
const COMPARED_NAME =
  /\block\s*\([\w.]*?(\w+)\)|\bReferenceEquals\([^;]{0,200}|[=!]=(?<=(\w+)(?:\(\))? ?..) ?(?!null|default|true|false|[\d"'-])[\w.]*?(\w+)\b(?![\w.])/g;

/** A name under which a value is kept. */
interface Holder {
  readonly name: string;
  /** Where the name is searched for. */
  readonly scope: SyntaxNode;
  readonly isVisibleInOtherFiles: boolean;
}

/**
 * Whether code may tell this object from an equal one: by comparing, locking or hashing it. The value is followed by name
 * through variables, members, returns and the repository's own methods, so the answer errs toward yes.
 */
export function mayIdentityMatter(model: SemanticModel, expression: SyntaxNode): boolean {
  const values = [expression];
  const followed = new Set<string>();
  for (const value of values) {
    const next = useOf(model, value);
    if (next === 'identity' || values.length > MAX_STEPS) return true;
    for (const { name, scope, isVisibleInOtherFiles } of next) {
      const key = `${name} ${scope.start} ${scope.file.path}`;
      if (followed.has(key)) continue;
      followed.add(key);
      if (isVisibleInOtherFiles && comparedNames(model, model).has(name)) return true;
      values.push(...readsOf(name, scope).slice(0, MAX_STEPS + 1));
    }
  }
  return false;
}

function readsOf(name: string, scope: SyntaxNode): readonly SyntaxNode[] {
  return identifiersNamed(scope, name).flatMap((identifier) => {
    const { parent } = identifier;
    const isMemberName = identifier.role === 'name' && parent?.type.startsWith('member_');
    if (identifier.role === 'name' && !isMemberName) return [];
    const named = isMemberName && parent ? parent : identifier;
    return [named.role === 'function' && named.parent ? named.parent : named];
  });
}

/** What the code around a value does with it. */
function useOf(model: SemanticModel, value: SyntaxNode): 'identity' | Holder[] {
  const node = withWrappers(value);
  const { parent } = node;
  if (!parent) return [];
  // What is kept as an `object` is there to be locked or compared.
  const target = targetOf(model, node);
  if (
    parent.type === 'lock_statement' ||
    (target && keywordOf(target.type) === 'object' && target.position !== 'argument' && node.type.includes('creation'))
  )
    return 'identity';
  switch (parent.type) {
    case 'binary_expression':
      if (operatorOf(parent) === '??') return useOf(model, parent);
      return /^[=!]=$/.test(operatorOf(parent)) && !parent.childOfType('null_literal') ? 'identity' : [];
    case 'member_access_expression':
      return /^(Equals|GetHashCode|SyncRoot)$/.test(declaredName(parent)) ? 'identity' : [];
    case 'variable_declarator':
    case 'property_declaration':
      return [holderDeclaredBy(parent)];
    case 'return_statement':
    case 'arrow_expression_clause':
    case 'yield_statement': {
      const owner = parent.closest(FUNCTIONS);
      return owner?.type === 'lambda_expression'
        ? useOf(model, owner)
        : [holderDeclaredBy(owner?.type === 'local_function_statement' ? owner : codeOwnerOf(parent))];
    }
    case 'lambda_expression':
      return useOf(model, parent);
    case 'assignment_expression':
      return node.role === 'right' ? useInAssignment(model, parent) : [];
    case 'argument':
      return useAsArgument(model, parent);
    case 'initializer_expression':
      return useInBraces(model, node, parent);
    case 'element_access_expression':
      return node.type.includes('creation') ? [] : useOf(model, parent);
    default:
      return PASSES_VALUE_ON.test(parent.type) ? useOf(model, parent) : [];
  }
}

function holderDeclaredBy(declaration: SyntaxNode): Holder {
  const name = declaredName(declaration);
  const local = lookupLocal(name, declaration.children[0] ?? declaration);
  if (typeof local === 'object') return { name, scope: local.scope, isVisibleInOtherFiles: false };
  const member = declaration.type === 'variable_declarator' ? codeOwnerOf(declaration) : declaration;
  const isShared = ['public', 'internal', 'protected'].some((modifier) => member.hasModifier(modifier));
  return {
    name,
    scope: declaration.file.root,
    isVisibleInOtherFiles: isShared || !!member.parent?.parent?.hasModifier('partial'),
  };
}

function useInAssignment(model: SemanticModel, assignment: SyntaxNode): 'identity' | Holder[] {
  let left = assignment.field('left');
  while (left?.type === 'element_access_expression') left = left.field('expression');
  const entry = isInitializerEntry(assignment) ? asEntry(assignment) : undefined;
  if (entry?.kind === 'index') return assignment.parent?.parent ? useOf(model, assignment.parent.parent) : [];
  if (!left) return [];
  const binding = entry ? undefined : bind(model, left);
  if (binding?.kind === 'local')
    return binding.local.isByReference
      ? 'identity'
      : [{ name: binding.local.name, scope: binding.local.scope, isVisibleInOtherFiles: false }];
  if (binding?.kind === 'member' && binding.member.node.file.path === assignment.file.path)
    return [holderDeclaredBy(binding.member.node)];
  return [{ name: nameOf(left.field('name') ?? left), scope: assignment.file.root, isVisibleInOtherFiles: true }];
}

function useAsArgument(model: SemanticModel, argument: SyntaxNode): 'identity' | Holder[] {
  const list = argument.parent;
  if (list?.type === 'tuple_expression') return useOf(model, list);
  const owner = list?.parent;
  if (list?.type !== 'argument_list' || !owner) return 'identity';
  const callee = owner.field('function');
  const name = callee ? nameOf(callee.field('name') ?? callee) : '';
  // A test's `Assert.Equal` compares elements; a set's `Add` hashes the reference.
  if (COMPARES_ARGUMENTS.test(name) || (name === 'Add' && list.children[0] === argument)) return 'identity';

  const call = callAt(model, owner);
  const index = list.children.indexOf(argument);
  return call.candidates.flatMap((candidate): Holder[] => {
    const parameter = parameterFor(candidate, call.arguments, index);
    if (!parameter || candidate.member?.owner.symbol.origin === 'library') return [];
    const isProperty = candidate.declaration.type === 'record_declaration';
    return [{ name: parameter.name, scope: candidate.declaration, isVisibleInOtherFiles: isProperty }];
  });
}

function useInBraces(model: SemanticModel, element: SyntaxNode, braces: SyntaxNode): 'identity' | Holder[] {
  const isPair = braces.parent?.type === 'initializer_expression';
  const outer = isPair && braces.parent ? braces.parent : braces;
  const collection = typeFilledBy(model, outer);
  const isPlainSlot =
    collection.kind === 'array' ||
    libraryName(collection).endsWith('.List') ||
    (isPair && braces.children[0] !== element);
  if (!isPlainSlot && outer.parent?.type !== 'implicit_array_creation_expression') return 'identity';
  return useOf(model, outer.parent?.type.endsWith('creation_expression') ? outer.parent : outer);
}

/** The names that any file locks or compares with another name. */
const comparedNames = memoized<SemanticModel, ReadonlySet<string>>(new Set(), (model) => {
  const scan = (text: string): string[] => {
    const names = [...text.matchAll(COMPARED_NAME)].flatMap(([whole, ...groups]) =>
      whole.startsWith('ReferenceEquals') ? whole.split(/\W+/) : groups,
    );
    return [...new Set(names.filter(Boolean))].map(detached);
  };
  return new Set(
    model.files.paths.flatMap((path) => model.files.digest('compared', path, scan, (names) => 50 + 40 * names.length)),
  );
});
