import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import * as esbuild from 'esbuild';
import type * as Commands from '../../src/cli/commands';
import { EXIT } from '../../src/cli/exit';
import { bytecodeFile, storeBytecode } from '../../src/node/bytecode';
import { BUILD_ID_FILE } from '../../src/node/host';

const PROGRAMS: Readonly<Record<string, string>> = {
  cli: 'src/cli/main.ts',
  commands: 'src/cli/commands.ts',
  server: 'src/server/main.ts',
  serving: 'src/server/serving.ts',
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
    // Half of the text would be comments and indentation, which every run has to read.
    minifyWhitespace: true,
    lineLimit: 200,
    banner: { js: `'use strict';` },
    logLevel: 'warning',
  });
  fs.writeFileSync(path.join(dist, BUILD_ID_FILE), buildId(root));
  // The bundle's exports are those of its entry point.
  await storeBytecode(path.join(dist, 'commands.js'), (commands) => checkExample(commands as typeof Commands, root));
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

/** Loading the bytecode of every function takes longer than compiling the few that a check of the example leaves out. */
async function checkExample({ runCommand }: typeof Commands, root: string): Promise<void> {
  const said: string[] = [];
  const hear = (text: string): void => void said.push(text);
  const terminal = { out: hear, err: hear, progress: hear, colour: false, interactive: false };
  const status = await runCommand(['check', path.join(root, 'examples/shop'), '--no-cache'], terminal, '');
  if (status === EXIT.failure) throw new Error(`The example could not be checked:\n${said.join('')}`);
}

/** Changes whenever the code that fills the cache might have. */
function buildId(root: string): string {
  const sources = fs.readdirSync(path.join(root, 'src'), { recursive: true, withFileTypes: true });
  const files = sources.filter((entry) => entry.isFile()).map((entry) => path.join(entry.parentPath, entry.name));
  const hash = createHash('sha1');
  const bundles = ['commands', 'serving'].map((name) => path.join(root, `dist/${name}.js`));
  for (const file of [...files.sort(), ...bundles]) hash.update(fs.readFileSync(file));
  return hash.digest('hex');
}
