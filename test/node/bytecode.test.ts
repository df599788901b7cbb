import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { scratchFolders } from '../support/scratch';

const source = (name: string) => JSON.stringify(path.resolve(__dirname, `../../src/node/${name}.ts`));

describe("a bundle's bytecode in the cache", () => {
  const scratch = scratchFolders();

  /** In a process of its own, since V8 also remembers what it has compiled. */
  function load(dir: string, ...flags: string[]) {
    const script = `
      const disk = new (require(${source('disk-cache')}).DiskCache)('cache', 'build');
      let writes = 0;
      const cache = { read: (key) => disk.read(key), write: (key, value) => (writes++, disk.write(key, value)) };
      const loaded = require(${source('bytecode')}).requireWithCachedBytecode(process.cwd() + '/bundle.js', cache);
      require(${source('engine-flags')}).tuneForLongRun();
      const answer = loaded.exports.twice(21);
      loaded.keepBytecode();
      loaded.keepBytecode();
      console.log(JSON.stringify({ answer, writes }));`;
    const args = [...flags, '--require', require.resolve('tsx/cjs'), '-e', script];
    const { stdout, stderr } = spawnSync(process.execPath, args, { cwd: dir, encoding: 'utf8' });
    assert.equal(stderr, '');
    return JSON.parse(stdout);
  }

  it('is written once, and again only when it is damaged or V8 refuses it', () => {
    const dir = scratch({ 'bundle.js': 'exports.twice = (number) => 2 * number;' });
    assert.deepEqual(load(dir), { answer: 42, writes: 1 });
    assert.deepEqual(load(dir), { answer: 42, writes: 0 });
    for (const name of fs.readdirSync(`${dir}/cache`)) fs.appendFileSync(`${dir}/cache/${name}`, 'x');
    assert.deepEqual(load(dir), { answer: 42, writes: 1 });
    assert.deepEqual(load(dir, '--no-opt'), { answer: 42, writes: 1 });
  });
});
