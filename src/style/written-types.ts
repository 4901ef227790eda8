/** Where a reader finds the type of a value that does not spell it, such as `new()`. */
import { asCreation, asEntry, listedValuesOf } from '../syntax/creations.js';
import { declaredTypeNodeOf } from '../syntax/declarations.js';
import { bracketsAround, isBraces } from '../syntax/expressions.js';
import { lastPartOf, nameOf } from '../syntax/names.js';
import type { SyntaxNode } from '../syntax/tree.js';

/** The type that is written in the declaration of this value or, for an element, in the creation that lists it. */
export function typeWrittenFor(value: SyntaxNode): SyntaxNode | undefined {
  const { parent } = value;
  if (!parent) return undefined;
  if (parent.type === 'variable_declarator' || parent.type === 'property_declaration') {
    const written = declaredTypeNodeOf(parent);
    return written?.type === 'implicit_type' ? undefined : written;
  }
  if (parent.type === 'arrow_expression_clause') return parent.parent?.field('type') ?? parent.parent?.field('returns');
  const isIndexValue = isBraces(parent.parent) && asEntry(parent).kind === 'index';
  const creation = isBraces(value) ? asCreation(parent) : undefined;
  const list = bracketsAround(value) ?? (isBraces(parent) || isIndexValue || creation ? parent : undefined);
  return creation?.typeNode ?? (list && typeWrittenFor(list));
}

/** Whether a reader sees the name of `type` in this code. */
export function showsType(code: SyntaxNode | undefined, type: SyntaxNode): boolean {
  const name = nameOf(lastPartOf(type));
  const isName = (node: SyntaxNode): boolean => node.type === 'identifier' || node.type === 'predefined_type';
  return !!code && [...code.walk()].some((node) => isName(node) && nameOf(node) === name);
}

/** Whether a value is `new(…)`, or brackets that hold one: it leans on a type that is written elsewhere. */
export function leansOnWrittenType(value: SyntaxNode): boolean {
  const creation = asCreation(value);
  if (creation?.kind === 'brackets') return !!listedValuesOf(creation)?.some(leansOnWrittenType);
  return creation?.kind === 'target-typed';
}
