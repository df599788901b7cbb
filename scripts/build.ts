import fs from 'node:fs';
import path from 'node:path';
import { ASSETS } from './assets';

const root = path.resolve(__dirname, '..');
fs.mkdirSync(path.join(root, 'dist'), { recursive: true });
for (const [name, source] of Object.entries(ASSETS)) {
  if (fs.existsSync(path.join(root, source))) fs.copyFileSync(path.join(root, source), path.join(root, 'dist', name));
}
void (async (): Promise<void> => {
  const dir = path.join(__dirname, 'bundles');
  for (const file of fs.existsSync(dir) ? fs.readdirSync(dir).sort() : []) {
    const bundle: { build(root: string): Promise<void> } = await import(path.join(dir, file));
    await bundle.build(root);
  }
})();
