import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import * as esbuild from 'esbuild';
import { BUILD_ID_FILE } from '../../src/node/host';

const PROGRAMS: Readonly<Record<string, string>> = {
  cli: 'src/cli/main.ts',
  commands: 'src/cli/commands.ts',
  server: 'src/server/main.ts',
  extension: 'src/extension/main.ts',
  'language-client': 'src/extension/language-client.ts',
};

/** Modules that live in a file of their own, which only a run that needs them loads. */
const SEPARATE: readonly { readonly specifier: RegExp; readonly importer: RegExp; readonly file: string }[] = [
  { specifier: /^typescript$/, importer: /./, file: './typescript.js' },
  { specifier: /^\.\/commands$/, importer: /cli.main\.ts$/, file: './commands.js' },
  { specifier: /^\.\.\/server\/main$/, importer: /cli.program\.ts$/, file: './server.js' },
  { specifier: /^\.\/language-client$/, importer: /extension.server\.ts$/, file: './language-client.js' },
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
  await esbuild.build({
    ...COMMON,
    absWorkingDir: root,
    entryPoints: PROGRAMS,
    outdir: 'dist',
    external: ['vscode'],
    plugins: [separateFiles],
    define: { 'import.meta.url': 'bundleUrl' },
    banner: { js: `'use strict'; const bundleUrl = require('node:url').pathToFileURL(__filename).href;` },
  });
  fs.chmodSync(path.join(root, 'dist/cli.js'), 0o755);
  fs.writeFileSync(path.join(root, 'dist', BUILD_ID_FILE), buildId(root));
}

const separateFiles: esbuild.Plugin = {
  name: 'separate-files',
  setup(bundler) {
    for (const { specifier, importer, file } of SEPARATE) {
      bundler.onResolve({ filter: specifier }, (found) =>
        importer.test(found.importer) ? { path: file, external: true } : undefined,
      );
    }
  },
};

/** Changes whenever the code that fills the cache might have. */
function buildId(root: string): string {
  const sources = fs.readdirSync(path.join(root, 'src'), { recursive: true, withFileTypes: true });
  const files = sources.filter((entry) => entry.isFile()).map((entry) => path.join(entry.parentPath, entry.name));
  const hash = createHash('sha1');
  for (const file of [...files.sort(), path.join(root, 'package.json')]) hash.update(fs.readFileSync(file));
  return hash.digest('hex');
}
