import { asDeclarator } from '../../syntax/declarations.js';
import { declaredName, dottedName } from '../../syntax/names.js';
import {
  MEMBER_DECLARATIONS,
  NAMESPACE_DECLARATIONS,
  STATEMENTS,
  TYPE_DECLARATIONS,
} from '../../syntax/node-groups.js';
import type { SourceFile } from '../../syntax/source-file.js';
import { firstIndex } from '../../syntax/spans.js';
import type { SyntaxNode } from '../../syntax/tree.js';
import { append } from '../../util/group-by.js';
import type { Workspace } from '../workspace.js';
import { suppressMessagesOn } from './global-suppressions.js';
import { RESHARPER_INSPECTIONS, resharperSwitchesIn } from './resharper.js';
import type { RuleIdentity } from './settings.js';

/** Stands for every rule, where a pragma or comment names none. */
const ALL = '*';

interface Pragma {
  readonly start: number;
  readonly disables: boolean;
}

/** Ids are in lower case. */
interface Suppressions {
  /** In file order. */
  readonly pragmasById: ReadonlyMap<string, readonly Pragma[]>;
  readonly idsByLine: ReadonlyMap<number, readonly string[]>;
  /** Filled as declarations are met. Undefined for a file that never spells the attribute. */
  readonly idsByDeclaration: WeakMap<SyntaxNode, readonly string[]> | undefined;
}

const suppressionsByFile = new WeakMap<SourceFile, Suppressions>();

/** Whether `#pragma warning disable`, `[SuppressMessage]` or a disable comment silences a rule at a node. */
export function isSuppressed(node: SyntaxNode, rule: RuleIdentity, workspace?: Workspace): boolean {
  const suppressions = suppressionsByFile.get(node.file) ?? findSuppressions(node.file);
  suppressionsByFile.set(node.file, suppressions);
  const ids = [rule.id, ...rule.peerIds, ...(RESHARPER_INSPECTIONS[rule.id] ?? [])].map((id) => id.toLowerCase());
  const named = [...idsFromComments(suppressions, node), ...idsFromAttributes(suppressions, node)];
  if ([ALL, ...ids].some((id) => named.includes(id)) || isDisabledAt(suppressions, ids, node.start)) return true;
  const global = workspace?.globalSuppressionsOf(node.file.path).filter(({ id }) => ids.includes(id)) ?? [];
  const name = global.length > 0 ? `${qualifiedNameAround(node)}.` : '';
  return global.some(({ target }) => target === '' || name.startsWith(`${target}.`));
}

function findSuppressions(file: SourceFile): Suppressions {
  const pragmasById = new Map<string, Pragma[]>();
  for (const { name, argument, start } of file.directives) {
    const [, action, list = ''] = /^warning\s+(disable|restore)\b([^/]*)/.exec(argument) ?? [];
    if (name !== 'pragma' || action === undefined) continue;
    for (const id of idsIn(list)) append(pragmasById, id, { start, disables: action === 'disable' });
  }
  const idsByLine = new Map<number, string[]>();
  for (const comment of file.text.includes('initlint-disable-next-line') ? file.comments : []) {
    const list = /^\/[/*]\s*initlint-disable-next-line(?![\w-])(.*?)(\s--\s|\*\/|$)/s.exec(file.slice(comment))?.[1];
    if (list !== undefined) idsByLine.set(file.lines.lineAt(comment.end - 1) + 1, idsIn(list));
  }
  for (const { disables, isOnce, list, start, lineOfCode } of resharperSwitchesIn(file))
    for (const id of idsIn(list)) {
      if (isOnce) append(idsByLine, lineOfCode, id);
      else append(pragmasById, id, { start, disables });
    }
  return {
    pragmasById,
    idsByLine,
    idsByDeclaration: file.text.includes('SuppressMessage') ? new WeakMap() : undefined,
  };
}

function idsIn(list: string): string[] {
  return list.toLowerCase().match(/[\w-]+/g) ?? [ALL];
}

/** The last pragma for each id decides, unless one that names no id has come since. */
function isDisabledAt({ pragmasById }: Suppressions, ids: readonly string[], offset: number): boolean {
  const lastFor = (id: string): Pragma | undefined => {
    const pragmas = pragmasById.get(id) ?? [];
    return pragmas[firstIndex(pragmas, ({ start }) => start > offset) - 1];
  };
  const general = lastFor(ALL);
  const later = ids.flatMap((id) => lastFor(id) ?? []).filter(({ start }) => start > (general?.start ?? -1));
  return later.length > 0 ? later.some(({ disables }) => disables) : general?.disables === true;
}

/** A comment covers what starts on the next line, up to a whole statement or member but not the blocks inside it. */
function idsFromComments({ idsByLine }: Suppressions, node: SyntaxNode): string[] {
  const ids: string[] = [];
  if (idsByLine.size === 0) return ids;
  for (const covering of [node, ...node.ancestors()]) {
    ids.push(...(idsByLine.get(covering.line) ?? []));
    if (STATEMENTS.has(covering.type) || MEMBER_DECLARATIONS.has(covering.type)) break;
  }
  return ids;
}

function idsFromAttributes({ idsByDeclaration }: Suppressions, node: SyntaxNode): string[] {
  if (!idsByDeclaration) return [];
  return [node, ...node.ancestors()].flatMap((declaration) => {
    const ids =
      idsByDeclaration.get(declaration) ??
      (declaration.parent ? suppressMessagesOn(declaration) : []).map(({ id }) => id);
    idsByDeclaration.set(declaration, ids);
    return ids;
  });
}

/** Such as `Shop.Order.Total`: the member that holds a node, spelled as an attribute's `Target` spells it. */
function qualifiedNameAround(node: SyntaxNode): string {
  const path = [node, ...node.ancestors()];
  const fileNamespace = node.file.root.childrenOfType('file_scoped_namespace_declaration');
  const names = [...path, ...fileNamespace].flatMap((part) => {
    if (NAMESPACE_DECLARATIONS.has(part.type)) return dottedName(part.field('name'));
    if (part.type === 'constructor_declaration') return part.hasModifier('static') ? '#cctor' : '#ctor';
    const isField = asDeclarator(part)?.owner.type === 'field_declaration';
    return isField || TYPE_DECLARATIONS.has(part.type) || MEMBER_DECLARATIONS.has(part.type) ? declaredName(part) : [];
  });
  return names.filter(Boolean).reverse().join('.');
}
