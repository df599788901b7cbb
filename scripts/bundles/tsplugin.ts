import * as esbuild from 'esbuild';

/** Writes the tsserver plugin. */
export async function build(root: string): Promise<void> {
  await esbuild.build({
    absWorkingDir: root,
    entryPoints: { tsplugin: 'src/tsplugin/main.ts' },
    outdir: 'dist',
    bundle: true,
    platform: 'node',
    format: 'cjs',
    target: 'node20',
    mainFields: ['module', 'main'],
    // The plugin is handed tsserver's own compiler, and never loads one.
    external: ['typescript'],
    // tsserver wants the module itself to be the factory.
    footer: { js: 'module.exports = module.exports.init;' },
    logLevel: 'warning',
  });
}
