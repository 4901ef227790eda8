/** Which initializers, anywhere in the repository, a change to declarations may affect. It may name too many. */
import {
  classChainOf,
  creationsMatching,
  creationsWithEntries,
  declaredTypeOf,
  type SemanticModel,
} from '../semantics/index.js';
import type { Creation } from '../syntax/creations.js';
import { dataMembersOf, declarationsIn, isPrivate, typesAt, type DataMember } from '../syntax/declarations.js';
import type { FileChange } from '../syntax/file-change.js';
import { identifiersNamed } from '../syntax/name-uses.js';
import { declaredName } from '../syntax/names.js';
import { TYPE_DECLARATIONS } from '../syntax/node-groups.js';
import type { SourceFile } from '../syntax/source-file.js';
import { overlaps, type Span } from '../syntax/spans.js';
import type { SyntaxNode } from '../syntax/tree.js';

/** `.Name = new` or `{ Name = […]`: a member of another object gets a value. */
const INNER_MEMBER = /(?:[{,]|(?<!\bthis)\.)\s*(\w+)\s*=\s*(?:new\b|\[)/g;
const MAX_CONSTANT_DEPTH = 3;

/** The part of one type that a run of the diff changes, on one side. */
interface Edit {
  readonly type: SyntaxNode;
  readonly model: () => SemanticModel;
  readonly members: readonly SyntaxNode[];
  readonly data: readonly DataMember[];
  readonly touchesHeader: boolean;
  /** It is on the old side. */
  readonly isRemoval: boolean;
}

export function creationsAffectedBy(change: FileChange, head: SemanticModel, base: () => SemanticModel): Creation[] {
  const runs = change.runs.filter((run) => changesCode(change, run));
  const added = runs.flatMap(({ after }) => editsIn(change.after, after, () => head, false));
  const removed = runs.flatMap(({ before }) =>
    before.end > before.start ? editsIn(change.before(), before, base, true) : [],
  );
  // Nothing untouched uses a type that is new.
  const isNew = (type: SyntaxNode): boolean =>
    runs.some(({ before, after }) => before.end === before.start && after.start <= type.start && type.end <= after.end);
  const edits = [...removed, ...added.filter(({ type }) => !isNew(type))];
  const inner = removed.some(changesConstruction)
    ? runs.flatMap(({ before }) => [...change.before().code.slice(before.start, before.end).matchAll(INNER_MEMBER)])
    : [];
  const nested = new Set([...edits.flatMap(nestableNames), ...inner.map(([, name = '']) => name)]);
  return [
    ...creationsWithEntries(head, 'nested', nested),
    ...creationsWithKeys(head, edits.flatMap(changedConstants)),
    ...edits.flatMap((edit) => creationsOfType(head, edit)),
  ];
}

/** Whether a run changes more than comments and white space. */
export function changesCode(change: FileChange, { before, after }: FileChange['runs'][number]): boolean {
  const dense = (file: () => SourceFile, { start, end }: Span): string =>
    end > start ? file().code.slice(start, end).replace(/\s+/g, '') : '';
  return dense(() => change.after, after) !== dense(() => change.before(), before);
}

function editsIn(file: SourceFile, span: Span, model: () => SemanticModel, isRemoval: boolean): Edit[] {
  if (span.start === span.end) return [];
  return typesAt(file.root, span).map((type) => ({
    type,
    model,
    isRemoval,
    members: declarationsIn(type).filter((node) => overlaps(node, span) && !TYPE_DECLARATIONS.has(node.type)),
    data: dataMembersOf(type).filter(({ declaration }) => overlaps(declaration, span)),
    touchesHeader: overlaps({ start: type.start, end: type.field('body')?.start ?? type.end }, span),
  }));
}

/** Whether it touches code that runs while an object is made or its members are read. */
function changesConstruction({ members, touchesHeader }: Edit): boolean {
  return touchesHeader || members.some((member) => member.type !== 'method_declaration' || mayRunInInitializer(member));
}

function mayRunInInitializer(method: SyntaxNode): boolean {
  const callers =
    method.parent?.children.filter(({ type }) => type !== 'method_declaration' && !TYPE_DECLARATIONS.has(type)) ?? [];
  const name = declaredName(method);
  return (
    method.hasModifier('override', 'partial') || callers.some((caller) => identifiersNamed(caller, name).length > 0)
  );
}

/** The members of the type that nested braces could be run on. A field or property that is only added changes no other. */
function nestableNames(edit: Edit): string[] {
  if (!changesConstruction(edit)) return [];
  const { type, model, members, data, touchesHeader, isRemoval } = edit;
  const isOnlyData =
    !isRemoval && !touchesHeader && members.every((member) => data.some(({ declaration }) => declaration === member));
  // With neither, the type's members are all here, and no other file need be read.
  const hasMoreParts = !isOnlyData && (type.hasModifier('partial') || !!type.childOfType('base_list'));
  const declared = hasMoreParts ? declaredTypeOf(model(), type) : undefined;
  const chain = declared ? classChainOf(model(), declared).known.filter(({ symbol }) => symbol.hasSource) : [];
  const parts = [type, ...chain.flatMap(({ symbol }) => symbol.parts)];
  const candidates =
    isOnlyData &&
    !data.some(({ declaration }) => declaration.field('accessors')?.children.some((accessor) => accessor.field('body')))
      ? data
      : parts.flatMap(dataMembersOf);
  return candidates.filter(mayTakeBraces).map(({ name }) => name);
}

function mayTakeBraces({ name, node, declaration, typeNode }: DataMember): boolean {
  const written = typeNode?.type === 'nullable_type' ? typeNode.field('type') : typeNode;
  if (written?.type === 'predefined_type' || declaration.hasModifier('static', 'const')) return false;
  const isHidden = declaration.type !== 'parameter' && isPrivate(declaration);
  return !isHidden || new RegExp(`${name}\\s*=\\s*\\{`, 'u').test(node.file.code);
}

/** The words by which code names the constants whose values may have changed. */
function changedConstants({ type, members, data, isRemoval }: Edit): string[] {
  if (type.type === 'enum_declaration') {
    // Values that are only counted up cannot become equal.
    return members.length > 0 && declarationsIn(type).some((member) => member.token('=')) ? [declaredName(type)] : [];
  }
  const isConstant = ({ declaration }: DataMember): boolean =>
    declaration.hasModifier('const') || (declaration.hasModifier('static') && declaration.hasModifier('readonly'));
  return isRemoval ? data.filter(isConstant).map(({ name }) => name) : [];
}

/** Those that may use one of the constants, or a constant made from it, as a key, a comparer or a size. */
function creationsWithKeys(model: SemanticModel, constants: readonly string[]): Creation[] {
  const names = new Set(constants);
  for (let fresh = [...names], depth = 0; fresh.length > 0 && depth < MAX_CONSTANT_DEPTH; depth++) {
    const derived = new RegExp(`\\bconst\\s+[\\w.]+\\s+(\\w+)\\s*=[^;]*\\b(?:${fresh.join('|')})\\b`, 'gu');
    const texts = model.files.mentioning(fresh).map((path) => model.files.textOf(path) ?? '');
    fresh = texts
      .flatMap((text) => Array.from(text.matchAll(derived), ([, name = '']) => name))
      .filter((name) => !names.has(name));
    for (const name of fresh) names.add(name);
  }
  const pattern = new RegExp(`\\b(?:${[...names].join('|')})\\b(?=[^;]{0,200}?[{}\\]])`, 'gu');
  return creationsMatching(model, [...names], pattern);
}

/** Those that go through an edited setter, `Add` or indexer, or whose type's header or base constructor call is edited. */
function creationsOfType(model: SemanticModel, edit: Edit): Creation[] {
  const { type, members, data, touchesHeader, isRemoval } = edit;
  const name = declaredName(type);
  const takesEntries = (member: SyntaxNode): boolean =>
    member.type === 'indexer_declaration' ||
    declaredName(member) === 'Add' ||
    !!member.childOfType('constructor_initializer')?.token('base');
  const hasSetterCode = ({ declaration }: DataMember): boolean =>
    !!declaration.field('accessors')?.children.some((accessor) => !accessor.token('get') && accessor.field('body'));
  const assigned = data.filter((member) => !isPrivate(member.declaration) && (isRemoval || hasSetterCode(member)));
  const patterns = [
    ...((touchesHeader && isRemoval) || members.some(takesEntries)
      ? [`\\bnew\\s*(?:[\\w.]*\\b${name}\\b|\\()[^;{}]{0,200}\\{`]
      : []),
    ...(touchesHeader && isRemoval ? [`\\bnew\\s+${name}\\s*\\[`] : []),
    ...assigned.map((member) => `[{,]\\s*${member.name}\\s*=`),
  ];
  return patterns.length > 0 ? creationsMatching(model, [name], new RegExp(patterns.join('|'), 'gu')) : [];
}
