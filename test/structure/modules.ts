import { readdirSync, readFileSync } from 'node:fs';
import { posix, sep } from 'node:path';
import ts from 'typescript';

const SRC = new URL('../../src/', import.meta.url);

export interface Module {
  /** Relative to src/. */
  readonly path: string;
  /** With re-exports, and without packages. */
  readonly imports: readonly { path: string; names: string[]; isTypeOnly: boolean }[];
  /** The names that it declares and exports. */
  readonly exports: readonly string[];
}

function importsIn(path: string, statement: ts.Statement): Module['imports'] {
  if (!ts.isImportDeclaration(statement) && !ts.isExportDeclaration(statement)) return [];
  const from = statement.moduleSpecifier;
  if (!from || !ts.isStringLiteral(from) || !from.text.startsWith('.')) return [];
  const [list, isTypeOnly] = ts.isImportDeclaration(statement)
    ? [statement.importClause?.namedBindings, !!statement.importClause?.isTypeOnly]
    : [statement.exportClause, statement.isTypeOnly];
  const names = list && 'elements' in list ? list.elements.map((item) => (item.propertyName ?? item.name).text) : [];
  return [{ path: posix.join(posix.dirname(path), from.text.replace(/\.js$/, '.ts')), names, isTypeOnly }];
}

function exportsIn(statement: ts.Statement): string[] {
  const modifiers = ts.canHaveModifiers(statement) ? ts.getModifiers(statement) : undefined;
  if (!modifiers?.some(({ kind }) => kind === ts.SyntaxKind.ExportKeyword)) return [];
  const declarations = ts.isVariableStatement(statement) ? statement.declarationList.declarations : [statement];
  return declarations.flatMap((node) => ts.getNameOfDeclaration(node as ts.Declaration)?.getText() ?? []);
}

export const MODULES: readonly Module[] = readdirSync(SRC, { recursive: true, encoding: 'utf8' })
  .filter((path) => path.endsWith('.ts'))
  .map((path) => path.replaceAll(sep, '/'))
  .sort()
  .map((path) => {
    const { statements } = ts.createSourceFile(
      path,
      readFileSync(new URL(path, SRC), 'utf8'),
      ts.ScriptTarget.Latest,
      true,
    );
    return {
      path,
      imports: statements.flatMap((statement) => importsIn(path, statement)),
      exports: [...new Set(statements.flatMap(exportsIn))],
    };
  });
