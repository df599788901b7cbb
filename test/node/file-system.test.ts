import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { nodeFileSystem as files } from '../../src/node/file-system';
import { scratchFolders } from '../support/scratch';

describe('the disk', () => {
  const scratch = scratchFolders();

  it('lists by name, following links and surviving a loop', () => {
    const dir = scratch({ 'b/x': '', a: '' });
    fs.symlinkSync(`${dir}/b`, `${dir}/c`);
    fs.symlinkSync(`${dir}/loop`, `${dir}/loop`);
    assert.deepEqual(files.list(dir), [
      { name: 'a', isDirectory: false, isLink: false },
      { name: 'b', isDirectory: true, isLink: false },
      { name: 'c', isDirectory: true, isLink: true },
      { name: 'loop', isDirectory: false, isLink: true },
    ]);
    assert.deepEqual(files.list(`${dir}/none`), []);
    assert.equal(files.realPath(`${dir}/c/x`), `${dir}/b/x`);
    assert.throws(() => files.readText(`${dir}/loop`), /leads back to itself/);
  });

  it('reads a part of a file, and no more than there is', () => {
    const file = `${scratch({ a: '0123456789' })}/a`;
    assert.equal(files.readBytes(file, 2, 3).toString(), '234');
    assert.equal(files.readBytes(file, 8, 2 ** 40).toString(), '89');
    assert.equal(files.readBytes(file, 20).length, 0);
  });

  it('reads a part of the file that is there now, after a look at it or a turn of the event loop', async () => {
    const dir = scratch({ a: 'one', b: 'two', c: 'six' });
    const part = () => Buffer.from(files.readBytes(`${dir}/a`, 1, 2)).toString();
    assert.equal(part(), 'ne');
    files.stat(`${dir}/a`);
    fs.renameSync(`${dir}/b`, `${dir}/a`);
    assert.equal(part(), 'wo');
    await new Promise((resolve) => setImmediate(resolve));
    fs.renameSync(`${dir}/c`, `${dir}/a`);
    assert.equal(part(), 'ix');
  });

  it('names the file and the cause when it cannot be read', () => {
    const dir = scratch({ binary: Buffer.alloc(9), huge: '' });
    fs.truncateSync(`${dir}/huge`, 16 * 1024 * 1024 + 1);
    assert.throws(() => files.readText(`${dir}/none`), { message: `${dir}/none: it does not exist` });
    assert.throws(() => files.readText(`${dir}/binary`), { reason: 'it is a binary file' });
    assert.throws(() => files.readText(`${dir}/huge`), { reason: 'it is larger than 16 MB' });
    assert.throws(() => files.readText(dir), { reason: 'it is not a regular file' });
  });

  it('does not wait on a named pipe', function () {
    if (process.platform === 'win32') this.skip();
    const pipe = `${scratch()}/Pipe.java`;
    execFileSync('mkfifo', [pipe]);
    assert.throws(() => files.readText(pipe), { reason: 'it is not a regular file' });
  });
});
