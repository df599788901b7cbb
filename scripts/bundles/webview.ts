import path from 'node:path';
import * as esbuild from 'esbuild';

const BROWSER: esbuild.BuildOptions = { bundle: true, minify: true, target: ['chrome123', 'firefox125', 'safari18'] };

/** The layout worker travels inside the script as text: neither a webview nor a single file can load a second one. */
export async function build(root: string): Promise<void> {
  const worker = await esbuild.build({
    ...BROWSER,
    entryPoints: [path.join(root, 'webview/layout/worker.ts')],
    write: false,
  });
  await esbuild.build({
    ...BROWSER,
    entryPoints: [
      { in: path.join(root, 'webview/main.ts'), out: 'webview' },
      { in: path.join(root, 'webview/styles/index.css'), out: 'webview' },
    ],
    outdir: path.join(root, 'dist'),
    define: { LAYOUT_WORKER_SOURCE: JSON.stringify(worker.outputFiles.map((file) => file.text).join('')) },
  });
}
