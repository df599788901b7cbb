import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { scratchFolders } from '../support/scratch';

const CHECKOUT = path.resolve(__dirname, '../..');

describe('installed outside the checkout', function () {
  this.timeout(600_000);
  const scratch = scratchFolders();
  const run = (cwd: string, program: string, ...args: string[]) =>
    execFileSync(program, args, { cwd, encoding: 'utf8', stdio: 'pipe' });

  it('works from the archive of npm pack, which holds no sources', () => {
    const dir = scratch();
    run(CHECKOUT, 'npm', 'pack', '--pack-destination', dir);
    const installed = assertWorks(`${dir}/${fs.readdirSync(dir)[0]}`);
    assert.deepEqual(fs.readdirSync(installed).sort(), [
      'LICENSE',
      'README.md',
      'dist',
      'docs',
      'package.json',
      'schemas',
    ]);
  });

  it('works from a git URL, where npm has to build it', () => {
    assertWorks(`git+${pathToFileURL(CHECKOUT).href}`);
  });

  function assertWorks(source: string) {
    const dir = scratch({ 'package.json': '{}' });
    run(dir, 'npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', source);
    fs.cpSync(`${CHECKOUT}/examples/shop`, `${dir}/shop`, { recursive: true });
    const env = { ...process.env, XDG_CACHE_HOME: `${dir}/cache` };
    const wirelens = (...args: string[]) =>
      spawnSync(`${dir}/node_modules/.bin/wirelens`, args, { cwd: `${dir}/shop`, env, encoding: 'utf8' });

    const { status, stdout, stderr } = wirelens('check', '--format', 'sarif');
    assert.equal(status, 1, stderr);
    const { rules } = JSON.parse(stdout).runs[0].tool.driver;
    assert.deepEqual(
      rules.map(({ id }) => id),
      ['ambiguous-bean', 'circular-dependency', 'missing-bean'],
    );
    assert.ok(rules.every(({ help }) => help.markdown.includes('## Wrong')));
    assert.match(wirelens('graph', '--format', 'html').stdout, /stripeProcessor/);
    return `${dir}/node_modules/wirelens`;
  }
});
