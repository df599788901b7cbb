import assert from 'node:assert/strict';
import { Abandoned, UNKNOWN } from '../../../src/jvm/classfile/evaluation/values';
import { openJar, runProgram } from './sample';

describe('evaluating bytecode', () => {
  const { container } = openJar();
  const run = (name: string) => runProgram(container, name);

  for (const line of container.resource('programs.txt')!.text().trim().split('\n')) {
    const [name, result] = line.split(/=(.*)/);
    it(`gives what the JVM gave for ${name}`, () => assert.deepEqual(run(name!), [result]));
  }

  it('takes both ways at an unknown branch', () => assert.deepEqual(run('eitherWay').sort(), ['one', 'other']));
  it('allows that unknown code throws', () => assert.deepEqual(run('mayThrow').sort(), ['slept', 'woken']));
  it('forgets a list that unknown code was handed', () => assert.deepEqual(run('afterUnknownCode'), [UNKNOWN]));
  it('does not trust a static field that can change', () => assert.deepEqual(run('shared'), [UNKNOWN]));

  for (const [name, reason] of Object.entries({
    forEver: /too long/,
    bottomless: /too deeply/,
    growing: /too long a string/,
  })) {
    it(`gives up on ${name}`, () => {
      assert.throws(
        () => run(name),
        (error) => error instanceof Abandoned && reason.test(error.message),
      );
    });
  }
});
