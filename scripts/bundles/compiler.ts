import fs from 'node:fs';
import path from 'node:path';
import * as esbuild from 'esbuild';
import { bytecodeFile, storeBytecode } from '../../src/node/bytecode';
import type { Compiler } from '../../src/typescript/compiler';

const COMMON = { platform: 'node', format: 'cjs', target: 'node20', logLevel: 'warning' } as const;

const LOADER = `module.exports = require('./src/node/bytecode').requireWithBytecode(__dirname + '/compiler.js');`;

/**
 * Lines that only keep room in each node for binding and emitting, which Wirelens never does. A field that is left out reads
 * as undefined all the same. Without them a tree takes a quarter less memory, and is made sooner.
 */
const RESERVING_LINES = [
  /^ +node\.(symbol|localSymbol|locals|nextContainer|flowNode|endFlowNode|returnFlowNode|jsDoc) = void 0;$/gm,
  /^ {4}this\.(original|emitNode) = void 0;$/gm,
  /^ {4}this\.(id|modifierFlagsCache) = 0( \/\* None \*\/)?;$/gm,
];

const BANNER =
  '/* TypeScript, minified, and modified so that its syntax nodes have no fields for binding and emitting. */';

/**
 * Writes the compiler that the command line and the language server load on demand, and `typescript.js`, which loads it with
 * its bytecode. It takes seconds, so it is made again only when the package or this file has changed.
 */
export async function build(root: string): Promise<void> {
  const source = require.resolve('typescript');
  const outfile = path.join(root, 'dist/compiler.js');
  await esbuild.build({
    ...COMMON,
    bundle: true,
    stdin: { contents: LOADER, resolveDir: root },
    outfile: path.join(root, 'dist/typescript.js'),
  });
  const builtAt = (file: string): number => fs.statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0;
  const changedAt = Math.max(fs.statSync(source).ctimeMs, fs.statSync(__filename).ctimeMs);
  if (Math.min(builtAt(outfile), builtAt(bytecodeFile(outfile))) > changedAt) return;
  fs.rmSync(bytecodeFile(outfile), { force: true });
  const contents = RESERVING_LINES.reduce((text, lines) => text.replace(lines, ''), fs.readFileSync(source, 'utf8'));
  await esbuild.build({ ...COMMON, stdin: { contents }, outfile, minify: true, banner: { js: BANNER } });
  // The bundle's exports are the compiler's own.
  await storeBytecode(outfile, (ts) =>
    readSample(ts as Compiler, path.join(root, 'src/typescript/evaluator/evaluator.ts')),
  );
}

/** Most of the compiler is never called. Reading a sample and following its imports runs the part that is. */
function readSample(ts: Compiler, sample: string): void {
  const options = { moduleResolution: ts.ModuleResolutionKind.Bundler };
  const file = ts.createSourceFile(sample, fs.readFileSync(sample, 'utf8'), ts.ScriptTarget.Latest, true);
  for (const { moduleSpecifier } of file.statements.filter(ts.isImportDeclaration))
    ts.resolveModuleName(moduleSpecifier.getText().slice(1, -1), sample, options, ts.sys);
}
