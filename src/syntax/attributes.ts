import { literalValueOf } from './literals.js';
import { declaredName, lastPartOf, nameOf } from './names.js';
import type { SyntaxNode } from './tree.js';

/** The attributes on a declaration; for a file, those with an `assembly:` or `module:` target. */
export function attributesOf(declaration: SyntaxNode): SyntaxNode[] {
  const lists = declaration.childrenOfType(declaration.parent ? 'attribute_list' : 'global_attribute');
  return lists.flatMap((list) => list.childrenOfType('attribute'));
}

/** Without namespace or `Attribute` suffix. */
export function attributeNameOf(attribute: SyntaxNode): string {
  return nameOf(lastPartOf(attribute.field('name') ?? attribute)).replace(/Attribute$/, '');
}

export function attributeNamesOf(declaration: SyntaxNode): string[] {
  return attributesOf(declaration).map(attributeNameOf);
}

/** The first string in the argument of this name or, failing that, in the one at this position. */
export function stringArgumentOf(attribute: SyntaxNode, name: string, position?: number): string | undefined {
  const all = attribute.childOfType('attribute_argument_list')?.children ?? [];
  const argument = all.find((candidate) => declaredName(candidate) === name) ?? all[position ?? -1];
  const values = [...(argument?.walk() ?? [])].map(literalValueOf);
  return values.find((value) => typeof value === 'string');
}

/** Whether the compiler warns of, or refuses, code that names this declaration. */
export function warnsWhenNamed(declaration: SyntaxNode): boolean {
  return attributeNamesOf(declaration).some((name) => /^(Obsolete|Experimental|RequiresPreviewFeatures)$/.test(name));
}
