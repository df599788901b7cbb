import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import v8 from 'node:v8';
import * as esbuild from 'esbuild';
import { bytecodeFile, compile } from '../../src/node/bytecode';
import { BUILD_ID_FILE } from '../../src/node/host';

const PROGRAMS: Readonly<Record<string, string>> = {
  cli: 'src/cli/main.ts',
  commands: 'src/cli/commands.ts',
  server: 'src/server/main.ts',
  extension: 'src/extension/main.ts',
  'language-client': 'src/extension/language-client.ts',
};

/** Imports that stay a file of their own, which only a run that needs it loads. */
const SEPARATE: readonly { readonly specifier: RegExp; readonly importer: RegExp; readonly file: string }[] = [
  { specifier: /^typescript$/, importer: /./, file: './typescript.js' },
  { specifier: /^\.\.\/server\/main$/, importer: /cli.program\.ts$/, file: './server.js' },
  { specifier: /^\.\/language-client$/, importer: /extension.server\.ts$/, file: './language-client.js' },
];

/** Bundles the command line, the language server and the extension into `dist/`. */
export async function build(root: string): Promise<void> {
  const dist = path.join(root, 'dist');
  // V8 would take an older bundle's bytecode if the two had the same length.
  fs.rmSync(bytecodeFile(path.join(dist, 'commands.js')), { force: true });
  await esbuild.build({
    absWorkingDir: root,
    entryPoints: PROGRAMS,
    outdir: dist,
    bundle: true,
    platform: 'node',
    format: 'cjs',
    target: 'node20',
    // The UMD builds of some packages hide their imports from a bundler.
    mainFields: ['module', 'main'],
    // Turns `import()` into a lazy `require`, so that Node's slower ES module loader never starts.
    supported: { 'dynamic-import': false },
    external: ['vscode'],
    plugins: [separateFiles],
    banner: { js: `'use strict';` },
    logLevel: 'warning',
  });
  storeBytecode(path.join(dist, 'commands.js'));
  fs.writeFileSync(path.join(dist, BUILD_ID_FILE), buildId(root));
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

/** Every function is compiled, not only the top level. The flag goes back first, since bytecode records the flags. */
function storeBytecode(file: string): void {
  v8.setFlagsFromString('--no-lazy');
  const script = compile(file);
  v8.setFlagsFromString('--lazy');
  fs.writeFileSync(bytecodeFile(file), script.createCachedData());
}

/** Changes whenever the code that fills the cache might have. */
function buildId(root: string): string {
  const sources = fs.readdirSync(path.join(root, 'src'), { recursive: true, withFileTypes: true });
  const files = sources.filter((entry) => entry.isFile()).map((entry) => path.join(entry.parentPath, entry.name));
  const hash = createHash('sha1');
  for (const file of [...files.sort(), path.join(root, 'dist/commands.js')]) hash.update(fs.readFileSync(file));
  return hash.digest('hex');
}
