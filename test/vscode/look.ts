import { parseArgs } from 'node:util';
import { until } from './until';
import { THEMES, withWorkbench } from './workbench';

const USAGE = `Takes a screenshot of a real VS Code with wirelens.vsix installed.
npx tsx test/vscode/look.ts FOLDER OUT.png [--theme ${Object.keys(THEMES).join('|')}] [--file PATH [--at TEXT]] [--graph]`;

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    theme: { type: 'string', default: 'dark' },
    file: { type: 'string' },
    at: { type: 'string' },
    graph: { type: 'boolean' },
  },
});
const [open, out] = positionals;
if (!open || !out || !(values.theme in THEMES)) {
  console.error(USAGE);
  process.exit(2);
}

void withWorkbench({ open, theme: values.theme as keyof typeof THEMES }, async (workbench) => {
  if (values.file) await workbench.show(values.file, values.at);
  if (values.graph) {
    await workbench.command('wirelens.showGraph');
    await workbench.webview('svg');
  }
  let previous = Buffer.alloc(0);
  await until('the picture to stand still', async () => {
    await workbench.page.waitForTimeout(2000);
    const before = previous;
    previous = Buffer.from(await workbench.page.screenshot({ path: out }));
    return previous.equals(before);
  });
});
