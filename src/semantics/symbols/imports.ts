import { declarationsIn, namespaceDeclarationsAround, qualify } from '../../syntax/declarations.js';
import { dottedName, nameOf } from '../../syntax/names.js';
import { nodeTypes } from '../../syntax/node-groups.js';
import { SourceFile } from '../../syntax/source-file.js';
import type { SyntaxNode } from '../../syntax/tree.js';
import { anyOf, both, yesIfProven, type Answer } from '../../util/answer.js';
import { memoized, memoizedByName, type SemanticModel } from '../core/model.js';
import { LIBRARY_PATH } from '../library/library-types.js';

/** One `using` directive. */
export interface Import {
  readonly kind: 'namespace' | 'static' | 'alias';
  readonly alias: string | undefined;
  /** The name or type after `using`, `using static` or `=`. */
  readonly target: SyntaxNode;
  /** The same as a dotted name. */
  readonly name: string;
  readonly directive: SyntaxNode;
  /** Unknown for a using that the build adds in some configurations only. `#if` is a separate matter. */
  readonly applies: Answer;
}

/** One step of name lookup: first what the namespace declares, then what these directives bring in. */
export interface NamespaceScope {
  readonly namespace: string;
  readonly imports: readonly Import[];
}

/** From the innermost namespace around the node out to the global one. */
export function namespaceScopesAt(model: SemanticModel, node: SyntaxNode): readonly NamespaceScope[] {
  const [innermost = node.file.root] = namespaceDeclarationsAround(node);
  const scopes = scopesInside(model, innermost);
  // A using directive does not see its neighbours.
  const isInUsing = node.closest(USING) !== undefined;
  return isInUsing ? scopes.map((scope, index) => (index === 0 ? { ...scope, imports: [] } : scope)) : scopes;
}

const USING = nodeTypes('using_directive');

const scopesInside = memoized([], (model, container: SyntaxNode): readonly NamespaceScope[] => {
  const { root } = container.file;
  const fileScoped = root.childOfType('file_scoped_namespace_declaration');
  const boundary = fileScoped?.start ?? Infinity;
  if (container === root) {
    const local = importsAmong(root.children).filter(({ directive }) => directive.start < boundary);
    return [{ namespace: '', imports: [...local, ...projectImports(model, root)] }];
  }

  const [outer = root] = namespaceDeclarationsAround(container);
  const scopes = [...scopesInside(model, outer)];
  const inside =
    container === fileScoped ? root.children.filter(({ start }) => start > boundary) : declarationsIn(container);
  const segments = dottedName(container.field('name')).split('.');
  for (const [index, segment] of segments.entries()) {
    const imports = index === segments.length - 1 ? importsAmong(inside) : [];
    scopes.unshift({ namespace: qualify(scopes[0]?.namespace ?? '', segment), imports });
  }
  return scopes;
});

function importsAmong(nodes: readonly SyntaxNode[], applies: Answer = 'yes'): Import[] {
  return nodes.flatMap((directive) => {
    const target = directive.type === 'using_directive' && directive.children.at(-1);
    if (!target) return [];
    const aliasNode = directive.token('=') && directive.children[0];
    const kind = aliasNode ? 'alias' : directive.token('static') ? 'static' : 'namespace';
    return [{ kind, alias: aliasNode && nameOf(aliasNode), target, name: dottedName(target), directive, applies }];
  });
}

const importsByProject = memoizedByName<readonly Import[]>();

/** `global using` directives, and the usings that the build adds. */
function projectImports(model: SemanticModel, root: SyntaxNode): readonly Import[] {
  const { path } = root.file;
  if (path === LIBRARY_PATH) return [];
  const { id, usings } = model.compilationAt(root);
  return importsByProject(model, `${id} ${JSON.stringify(usings)}`, () => {
    const written = [...model.names.filesWithGlobalUsings]
      .filter((other) => model.workspace.compilationOf(other).id === id)
      .flatMap((other) => model.files.parsed(other)?.root.children ?? [])
      .filter((node) => node.type === 'using_directive' && node.token('global'));
    const built = (['yes', 'unknown'] as const).flatMap((applies) => {
      const directives = usings
        .filter((using) => using.applies === applies)
        .map(({ name, alias, isStatic }) => `using ${isStatic ? 'static ' : ''}${alias ? `${alias} = ` : ''}${name};`);
      return importsAmong(new SourceFile(path, directives.join('\n')).root.children, applies);
    });
    return [...importsAmong(written), ...built];
  });
}

/** The full names that a `using N;` in this scope can mean: it is looked up in the enclosing namespaces too. */
export function namespacesMeantBy(name: string, scope: NamespaceScope): string[] {
  if (name.startsWith('global::')) return [name.slice('global::'.length)];
  const segments = scope.namespace.split('.').filter(Boolean);
  return [...segments.map((_, index) => qualify(segments.slice(0, segments.length - index).join('.'), name)), name];
}

/** Whether the directive is in force at the node. Unknown where it is in some builds only. */
export function isInForce({ directive, applies }: Import, at: SyntaxNode): Answer {
  return both(applies, yesIfProven(directive.file.isCompiledFor(directive, at)));
}

/** Whether the extension methods of a namespace are in scope at the node. */
export function isNamespaceInScope(model: SemanticModel, namespace: string, at: SyntaxNode): Answer {
  const scopes = namespaceScopesAt(model, at);
  if (scopes.some((scope) => scope.namespace === namespace)) return 'yes';
  const imports = scopes.flatMap((scope) =>
    scope.imports.filter(
      ({ kind, name }) => kind === 'namespace' && namespacesMeantBy(name, scope).includes(namespace),
    ),
  );
  return anyOf(imports.map((found) => isInForce(found, at)));
}
