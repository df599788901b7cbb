import fs from 'node:fs';
import path from 'node:path';
import * as esbuild from 'esbuild';
import { bytecodeFile, storeBytecode } from '../../src/node/bytecode';
import type { Compiler } from '../../src/typescript/compiler';

const COMMON: esbuild.BuildOptions = {
  bundle: true,
  platform: 'node',
  format: 'cjs',
  target: 'node20',
  logLevel: 'warning',
};

const LOADER = `module.exports = require('./src/node/bytecode').requireWithBytecode(__dirname + '/compiler.js');`;

/** Writes the tsserver plugin, and the compiler that the command line and the language server load on demand. */
export async function build(root: string): Promise<void> {
  await esbuild.build({
    ...COMMON,
    absWorkingDir: root,
    entryPoints: { tsplugin: 'src/tsplugin/main.ts' },
    outdir: 'dist',
    mainFields: ['module', 'main'],
    // The plugin is handed tsserver's own compiler, and never loads one.
    external: ['typescript'],
    // tsserver wants the module itself to be the factory.
    footer: { js: 'module.exports = module.exports.init;' },
  });
  await buildCompiler(root);
}

/** `typescript.js` loads it with its bytecode. It takes seconds, so it is made again only when the package has changed. */
async function buildCompiler(root: string): Promise<void> {
  const source = require.resolve('typescript');
  const outfile = path.join(root, 'dist/compiler.js');
  await esbuild.build({
    ...COMMON,
    stdin: { contents: LOADER, resolveDir: root },
    outfile: path.join(root, 'dist/typescript.js'),
  });
  const builtAt = (file: string): number => fs.statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0;
  if (Math.min(builtAt(outfile), builtAt(bytecodeFile(outfile))) > fs.statSync(source).ctimeMs) return;
  fs.rmSync(bytecodeFile(outfile), { force: true });
  await esbuild.build({ ...COMMON, bundle: false, entryPoints: [source], outfile, minify: true });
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
