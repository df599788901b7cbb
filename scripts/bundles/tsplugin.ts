import fs from 'node:fs';
import path from 'node:path';
import * as esbuild from 'esbuild';

const COMMON: esbuild.BuildOptions = {
  bundle: true,
  platform: 'node',
  format: 'cjs',
  target: 'node20',
  logLevel: 'warning',
};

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

/** It takes a second, so it is made again only when the package has changed. */
async function buildCompiler(root: string): Promise<void> {
  const source = require.resolve('typescript');
  const outfile = path.join(root, 'dist/typescript.js');
  if ((fs.statSync(outfile, { throwIfNoEntry: false })?.mtimeMs ?? 0) > fs.statSync(source).ctimeMs) return;
  await esbuild.build({ ...COMMON, bundle: false, entryPoints: [source], outfile, minify: true });
}
