// Rewrites the list of framework types from the installed .NET SDK: npx tsx scripts/list-framework-types.ts
import { writeFileSync } from 'node:fs';
import { frameworkInventory } from '../test/support/framework-inventory.js';

const rows = Object.entries(await frameworkInventory()).map(([namespace, types]) => `  '${namespace}': '${types}',`);
const source = `// Made by scripts/list-framework-types.ts. Do not edit.

/**
 * The public types of .NET by namespace, as \`Name/arity:mark\`. Marks: s struct, e enum, i interface, d delegate,
 * a class that takes a collection initializer, none for another class.
 */
// prettier-ignore
export const FRAMEWORK_TYPES: Readonly<Record<string, string | undefined>> = {
${rows.join('\n')}
};
`;
writeFileSync(new URL('../src/semantics/library/framework-types.ts', import.meta.url), source);
