import assert from 'node:assert/strict';
import { problemsOfCase } from '../../cases/judge-case';

describe("a library's context customiser", () => {
  it('may set the keys that its code spells', async () => {
    assert.deepEqual(await problemsOfCase('test-contexts/embedded-kafka-publishes-address'), []);
  });
});
