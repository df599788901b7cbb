import type ts from 'typescript';
import { perFile, walk, type Compiler } from './compiler';
import { isSourceFile } from './files';

/** The workspace's files in one project, without declaration files. Each node knows its parent. */
export interface SourceProgram {
  /** Each after those that it imports, as far as cycles allow. */
  readonly files: readonly ts.SourceFile[];
  /** The module among them that an import names. */
  resolve(specifier: ts.StringLiteralLike): ts.SourceFile | undefined;
}

/** A program that the compiler has made, such as tsserver's. */
export function sourcesOf(ts: Compiler, program: ts.Program): SourceProgram {
  // Making the checker gives the nodes their parents.
  const checker = program.getTypeChecker();
  return {
    files: program.getSourceFiles().filter(isWorkspaceFile),
    resolve: (specifier) =>
      checker.getSymbolAtLocation(specifier)?.declarations?.filter(ts.isSourceFile).find(isWorkspaceFile),
  };
}

function isWorkspaceFile({ isDeclarationFile, fileName }: ts.SourceFile): boolean {
  return !isDeclarationFile && isSourceFile(fileName) && !fileName.includes('/node_modules/');
}

/** Those of a file's imports and re-exports, in order. */
export const staticSpecifiers = perFile((ts, file) => {
  const specifiers: ts.StringLiteralLike[] = [];
  for (const statement of file.statements) {
    const specifier = specifierOf(ts, statement);
    if (specifier) specifiers.push(specifier);
  }
  return specifiers;
});

export function specifierOf(ts: Compiler, statement: ts.Statement): ts.StringLiteral | undefined {
  const written =
    ts.isImportDeclaration(statement) || ts.isExportDeclaration(statement)
      ? statement.moduleSpecifier
      : ts.isImportEqualsDeclaration(statement) && ts.isExternalModuleReference(statement.moduleReference)
        ? statement.moduleReference.expression
        : undefined;
  return written && ts.isStringLiteral(written) ? written : undefined;
}

/** Those of `import()`. */
export const dynamicSpecifiers = perFile((ts, file) => {
  const specifiers: ts.StringLiteralLike[] = [];
  const mentions = [...file.text.matchAll(/\bimport\s*\(/g)].map(({ index }) => index);
  walk(file, (node) => {
    if (!mentions.some((at) => node.pos <= at && at < node.end)) return false;
    const first =
      ts.isCallExpression(node) && node.expression.kind === ts.SyntaxKind.ImportKeyword && node.arguments[0];
    if (first && ts.isStringLiteralLike(first)) specifiers.push(first);
    return true;
  });
  return specifiers;
});
