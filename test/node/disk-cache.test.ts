import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { cacheFolder, DiskCache } from '../../src/node/disk-cache';
import { scratchFolders } from '../support/scratch';

describe('the disk cache', () => {
  const scratch = scratchFolders();
  const value = Buffer.from('summary');
  const entries = (dir: string) => fs.readdirSync(dir).flatMap((name) => (name.length < 40 ? [] : `${dir}/${name}`));
  const age = (file: string, days: number) => {
    const then = new Date(Date.now() - days * 86_400_000);
    fs.utimesSync(file, then, then);
  };

  it('gives an entry back to the same build, and to no other', () => {
    const dir = `${scratch()}/new/folder`;
    new DiskCache(dir, 'one').write('../key', value);
    assert.deepEqual(new DiskCache(dir, 'one').read('../key'), value);
    assert.equal(new DiskCache(dir, 'two').read('../key'), undefined);
  });

  it('takes a truncated or altered entry for a miss', () => {
    const dir = scratch();
    const cache = new DiskCache(dir, 'build');
    cache.write('key', value);
    const [file] = entries(dir);
    const stored = fs.readFileSync(file!);
    for (const damaged of [stored.subarray(0, -1), Buffer.alloc(0), Buffer.concat([stored.subarray(0, -1), value])]) {
      fs.writeFileSync(file!, damaged);
      assert.equal(cache.read('key'), undefined);
    }
  });

  it('is harmless where it cannot write', () => {
    const cache = new DiskCache(`${scratch({ file: '' })}/file/cache`, 'build');
    cache.write('key', value);
    assert.equal(cache.read('key'), undefined);
  });

  it('prunes what is long unused, and only its own files', () => {
    const dir = scratch({ notes: '' });
    new DiskCache(dir, 'build').write('old', value);
    for (const name of fs.readdirSync(dir)) age(`${dir}/${name}`, 31);
    const cache = new DiskCache(dir, 'build');
    cache.write('new', value);
    assert.deepEqual([cache.read('old'), cache.read('new')], [undefined, value]);
    assert.ok(fs.existsSync(`${dir}/notes`));
  });

  it('prunes the least recently used entries when it is too large', () => {
    const dir = scratch();
    const first = new DiskCache(dir, 'build');
    first.write('older', value);
    for (const name of fs.readdirSync(dir)) age(`${dir}/${name}`, 2);
    first.write('newer', value);
    const cache = new DiskCache(dir, 'build', 40);
    cache.write('newest', value);
    assert.deepEqual([cache.read('older'), cache.read('newer')], [undefined, value]);
  });

  it('stays whole while two processes write one entry, and after they are killed', async () => {
    const dir = scratch();
    const cache = new DiskCache(dir, 'build');
    const assertWhole = () => {
      const found = cache.read('shared');
      assert.ok(found && [1, 2].some((byte) => Buffer.alloc(2_000_000, byte).equals(found)));
    };
    const script = path.join(__dirname, 'cache-writer.ts');
    const writers = ['1', '2'].map((byte) => spawn(process.execPath, ['--require', 'tsx/cjs', script, dir, byte]));
    try {
      await Promise.all(writers.map((writer) => once(writer.stdout, 'data')));
      for (let read = 0; read < 40; read++) assertWhole();
    } finally {
      await Promise.all(writers.map((writer) => writer.kill('SIGKILL') && once(writer, 'exit')));
    }
    assertWhole();
    cache.write('shared', value);
    assert.deepEqual(cache.read('shared'), value);
  });

  it("lives under XDG_CACHE_HOME, or else in the platform's folder", () => {
    const folder = (env, platform) => cacheFolder(env, platform, '/home/ada').replaceAll('\\', '/');
    assert.equal(folder({ XDG_CACHE_HOME: '/fast' }, 'darwin'), '/fast/wirelens');
    assert.equal(folder({}, 'linux'), '/home/ada/.cache/wirelens');
    assert.equal(folder({}, 'darwin'), '/home/ada/Library/Caches/wirelens');
    assert.equal(folder({ LOCALAPPDATA: '/local' }, 'win32'), '/local/wirelens');
  });
});
