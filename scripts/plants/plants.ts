// Chooses places for bugs by syntax and plain names alone, so that the choice does not favour what initlint can resolve.
import { asCreation, entriesOf, type Creation, type MemberEntry } from '../../src/syntax/creations.js';
import { initialValueOf } from '../../src/syntax/declarations.js';
import { insert, remove, type TextEdit } from '../../src/syntax/edits.js';
import { isBraces } from '../../src/syntax/expressions.js';
import { declaredName, nameOf } from '../../src/syntax/names.js';
import { TYPE_DECLARATIONS } from '../../src/syntax/node-groups.js';
import { SourceFile } from '../../src/syntax/source-file.js';
import type { SyntaxNode } from '../../src/syntax/tree.js';

export const KINDS = ['deleted new', 'deleted initial value', 'repeated key'] as const;

export interface Plant {
  kind: (typeof KINDS)[number];
  file: SourceFile;
  edit: TextEdit;
}

/** The type name written at the creation, or in the declaration that it initializes. */
function writtenTypeOf({ node, typeNode }: Creation): string {
  const declaration = node.parent?.type === 'variable_declarator' ? node.parent.parent : node.parent;
  const type = typeNode ?? declaration?.field('type');
  return type ? nameOf(type.field('name') ?? type) : '';
}

/** Types by simple name, parsed when asked for. */
export function indexTypes(texts: ReadonlyMap<string, string>) {
  const paths = new Map<string, Set<string>>();
  for (const [path, text] of texts) {
    for (const [, name] of text.matchAll(/\b(?:class|record|struct) (\w+)/g))
      paths.set(name, (paths.get(name) ?? new Set()).add(path));
  }
  const parsed = new Map<string, SyntaxNode[]>();
  const typesIn = (path: string) => {
    const enters = (node: SyntaxNode) => node.type !== 'block';
    if (!parsed.has(path))
      parsed.set(
        path,
        [...new SourceFile(path, texts.get(path)!).root.walk(enters)].filter(({ type }) => TYPE_DECLARATIONS.has(type)),
      );
    return parsed.get(path)!;
  };
  return (name: string) => [...(paths.get(name) ?? [])].flatMap(typesIn).filter((node) => declaredName(node) === name);
}

type TypeIndex = ReturnType<typeof indexTypes>;

/** The one field or auto-property of this name in the types called so and their bases, if none of them assigns it. */
function storageCalled(types: TypeIndex, typeName: string, name: string): SyntaxNode | undefined {
  const lineage = new Set(types(typeName));
  for (const type of lineage) {
    const base = type.childOfType('base_list')?.children[0];
    for (const found of base ? types(nameOf(base.field('name') ?? base.field('type') ?? base)) : []) lineage.add(found);
  }
  const members = [...lineage].flatMap((type) => type.field('body')?.children ?? []);
  const [only, another] = members
    .flatMap((node) => node.childOfType('variable_declaration')?.childrenOfType('variable_declarator') ?? [node])
    .filter((node) => declaredName(node) === name);
  const isStored =
    only?.type === 'variable_declarator' ||
    only?.field('accessors')?.children.every((accessor) => !accessor.field('body'));
  const assigns = new RegExp(`\\b${name}\\s*(\\?\\?)?=(?![=>])`);
  const isAssigned = members.some((node) => node.type !== 'field_declaration' && assigns.test(node.text));
  return isStored && !another && !isAssigned ? only : undefined;
}

function plantsAtMember(types: TypeIndex, owner: Creation, { name, value }: MemberEntry): Plant[] {
  const created = asCreation(value);
  const dropsNew = created?.initializer?.children.length && created.arguments.length === 0;
  const storage = (dropsNew || isBraces(value)) && storageCalled(types, writtenTypeOf(owner), name);
  if (!storage) return [];
  const initial = initialValueOf(storage);
  const isNull = !initial || /^(null|default)!?$/.test(initial.text);
  if (dropsNew)
    return isNull
      ? [
          {
            kind: 'deleted new',
            file: value.file,
            edit: remove({ start: value.start, end: created.initializer!.start }),
          },
        ]
      : [];
  const end = storage.type === 'variable_declarator' ? initial?.end : storage.end;
  return isNull
    ? []
    : [
        {
          kind: 'deleted initial value',
          file: storage.file,
          edit: remove({ start: storage.token('=')!.start, end: end! }),
        },
      ];
}

function plantsAtKey(creation: Creation): Plant[] {
  const [first] = entriesOf(creation.initializer);
  const key =
    first?.kind === 'index'
      ? first.keys[0].value
      : first?.kind === 'element' && isBraces(first.node) && first.values[0];
  const looksConstant =
    key && (key.type.endsWith('_literal') || /^((nameof|typeof)\(.*|([A-Z]\w*\.)+[A-Z]\w*)$/.test(key.text));
  if (!looksConstant || !/^(Sorted|Concurrent)?Dictionary$/.test(writtenTypeOf(creation))) return [];
  return [{ kind: 'repeated key', file: key.file, edit: insert(first.node.end, `, ${first.node.text}`) }];
}

export function plantsIn(file: SourceFile, types: TypeIndex): Plant[] {
  const creations = [...file.root.walk()]
    .filter(({ type }) => type.endsWith('object_creation_expression'))
    .flatMap((node) => asCreation(node) ?? []);
  return creations.flatMap((creation) => [
    ...entriesOf(creation.initializer).flatMap((entry) =>
      entry.kind === 'member' ? plantsAtMember(types, creation, entry) : [],
    ),
    ...plantsAtKey(creation),
  ]);
}
