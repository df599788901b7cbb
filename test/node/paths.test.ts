import assert from 'node:assert/strict';
import path from 'node:path';
import { canonicalPath } from '../../src/node/paths';

describe('canonicalPath', () => {
  for (const [written, expected] of [
    ['C:\\Work\\My Shop\\', 'c:/Work/My Shop'],
    ['c:/Work/a/../shop', 'c:/Work/shop'],
    ['D:\\', 'd:/'],
    ['\\\\?\\C:\\Work', 'c:/Work'],
    ['\\\\server\\share\\shop', '//server/share/shop'],
    ['\\\\?\\UNC\\server\\share\\shop', '//server/share/shop'],
  ]) {
    it(`spells ${written} as ${expected} on Windows`, () => assert.equal(canonicalPath(written, path.win32), expected));
  }

  it('keeps a backslash elsewhere, where it is part of a name', () => {
    assert.equal(canonicalPath('/work/a\\b/', path.posix), '/work/a\\b');
  });
});
