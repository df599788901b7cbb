import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import path from 'node:path';

const flagsModule = path.resolve(__dirname, '../../src/node/engine-flags.ts');

describe("V8's flags", () => {
  for (const tune of ['tuneForShortRun', 'tuneForLongRun']) {
    it(`${tune} names only flags that V8 knows, and stored bytecode still matches`, () => {
      const script = `
        const flags = require(${JSON.stringify(flagsModule)});
        const tag = require('node:v8').cachedDataVersionTag;
        const before = tag();
        flags.${tune}();
        const tuned = tag();
        console.log(flags.withDefaultFlags(tag) === before, tag() === tuned);`;
      const { stdout, stderr } = spawnSync(process.execPath, ['--require', 'tsx/cjs', '-e', script], {
        encoding: 'utf8',
      });
      assert.equal(stderr, '');
      assert.equal(stdout, 'true true\n');
    });
  }
});
