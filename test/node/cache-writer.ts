import { DiskCache } from '../../src/node/disk-cache';

// A process that rewrites one large entry, filled with one byte, until it is killed.
const [dir, byte] = process.argv.slice(2);
const cache = new DiskCache(dir!, 'build');
const value = Buffer.alloc(2_000_000, Number(byte));
cache.write('shared', value);
process.stdout.write('ready', () => {
  for (const end = Date.now() + 60_000; Date.now() < end;) cache.write('shared', value);
});
