import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import * as esbuild from 'esbuild';
import { BUILD_ID_FILE } from '../../src/node/host';

const PROGRAMS: Readonly<Record<string, string>> = {
  cli: 'src/cli/main.ts',
  server: 'src/server/main.ts',
  extension: 'src/extension/main.ts',
};

/** Modules that live in a file of their own, which only a run that needs them loads. */
const SEPARATE: readonly (readonly [specifier: RegExp, file: string])[] = [
  [/^typescript$/, './typescript.js'],
  [/^\.\.\/server\/main$/, './server.js'],
];

const COMMON: esbuild.BuildOptions = {
  bundle: true,
  platform: 'node',
  format: 'cjs',
  target: 'node20',
  // The UMD builds of some packages hide their imports from a bundler.
  mainFields: ['module', 'main'],
  // Turns `import()` into a lazy `require`, so that Node's slower ES module loader never starts.
  supported: { 'dynamic-import': false },
  logLevel: 'warning',
};

/** Bundles the command line, the language server and the extension into `dist/`. */
export async function build(root: string): Promise<void> {
  const programs = Object.entries(PROGRAMS).filter(([, source]) => fs.existsSync(path.join(root, source)));
  await Promise.all([
    esbuild.build({
      ...COMMON,
      absWorkingDir: root,
      entryPoints: Object.fromEntries(programs),
      outdir: 'dist',
      external: ['vscode'],
      plugins: [separateFiles],
      define: { 'import.meta.url': 'bundleUrl' },
      banner: { js: `'use strict'; const bundleUrl = require('node:url').pathToFileURL(__filename).href;` },
    }),
    bundleCompiler(root),
  ]);
  fs.writeFileSync(path.join(root, 'dist', BUILD_ID_FILE), buildId(root));
}

const separateFiles: esbuild.Plugin = {
  name: 'separate-files',
  setup(bundler) {
    for (const [filter, file] of SEPARATE) bundler.onResolve({ filter }, () => ({ path: file, external: true }));
  },
};

/** Minifying the compiler takes seconds, so the result is kept for as long as its version stays. */
async function bundleCompiler(root: string): Promise<void> {
  const { version } = JSON.parse(fs.readFileSync(require.resolve('typescript/package.json'), 'utf8'));
  const outfile = path.join(root, 'dist/typescript.js');
  const banner = `// TypeScript ${version}`;
  if (fs.existsSync(outfile) && fs.readFileSync(outfile, 'utf8').startsWith(`${banner}\n`)) return;
  await esbuild.build({
    ...COMMON,
    entryPoints: [require.resolve('typescript')],
    outfile,
    minify: true,
    external: ['source-map-support'],
    banner: { js: banner },
  });
}

/** Changes whenever the code that fills the cache might have. */
function buildId(root: string): string {
  const sources = fs.readdirSync(path.join(root, 'src'), { recursive: true, withFileTypes: true });
  const files = sources.filter((entry) => entry.isFile()).map((entry) => path.join(entry.parentPath, entry.name));
  const hash = createHash('sha1');
  for (const file of [...files.sort(), path.join(root, 'package.json')]) hash.update(fs.readFileSync(file));
  return hash.digest('hex');
}
