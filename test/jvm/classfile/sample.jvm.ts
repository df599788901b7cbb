import assert from 'node:assert/strict';
import { zipSync } from 'fflate';
import { compileSample } from './build-sample';
import { openJar, readEverything } from './sample';

describe('sample.jar', () => {
  it('is what its sources compile to, and holds what its programs give on a JVM', () => {
    const [fresh, kept] = [openJar(zipSync(compileSample())).container, openJar().container];
    const declarations = (container: typeof kept) =>
      readEverything(container).map(({ type }) => type?.methods.map(({ name }) => name));
    assert.deepEqual(declarations(kept), declarations(fresh));
    assert.equal(kept.resource('programs.txt')!.text(), fresh.resource('programs.txt')!.text());
  });
});
