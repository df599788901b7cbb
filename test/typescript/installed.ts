import { execSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';

const SOURCE = path.join(__dirname, 'packages');
const FILES = ['package.json', 'package-lock.json', '.npmrc'];

/** The folder whose `node_modules` holds the packages that these tests read. They are installed on first use. */
export function installedPackages(): string {
  const hash = createHash('sha1')
    .update(fs.readFileSync(path.join(SOURCE, 'package-lock.json')))
    .digest('hex');
  const folder = path.resolve(__dirname, '../../.cache', `test-packages-${hash.slice(0, 12)}`);
  if (!fs.existsSync(folder)) {
    const draft = `${folder}.${process.pid}`;
    fs.mkdirSync(draft, { recursive: true });
    for (const name of FILES) fs.copyFileSync(path.join(SOURCE, name), path.join(draft, name));
    execSync('npm ci --ignore-scripts --no-audit --no-fund', { cwd: draft, stdio: 'pipe' });
    fs.renameSync(draft, folder);
  }
  return folder.replaceAll('\\', '/');
}
