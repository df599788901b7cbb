import assert from 'node:assert/strict';
import { Abandoned, UNKNOWN } from '../../../src/jvm/classfile/evaluation/values';
import { openBinary, openJar, runProgram, SAMPLE_FILES } from './sample';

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

  it('gives up on a call whose descriptor is malformed', () => {
    const programs = Buffer.from(SAMPLE_FILES['sample/Programs.class']!);
    programs.write('?', programs.indexOf(')Ljava/lang/StringBuilder;') + 1);
    const damaged = openBinary({ '/lib/sample/Programs.class': programs }).container;
    assert.throws(
      () => runProgram(damaged, 'builders'),
      (error) => error instanceof Abandoned && /malformed/.test(error.message),
    );
  });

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
