import assert from 'node:assert/strict';
import { classType } from '../../src/jvm/class-summary';
import { suppliedBean } from '../../src/spring/definition/bean-definition';
import { BeanRegistry } from '../../src/spring/definition/bean-registry';
import { perRegistration } from '../../src/spring/registration/derived';

describe('perRegistration', () => {
  it("answers once, and again after a test's override has changed the definitions", () => {
    const registry = new BeanRegistry(undefined as never);
    const registration = { registry } as never;
    const names = perRegistration(() => registry.all().map(({ name }) => name));
    registry.put(suppliedBean('real', classType('a.Till')));
    assert.equal(names(registration), names(registration));
    registry.remove('real');
    registry.put(suppliedBean('mock', classType('a.Till')));
    assert.deepEqual(names(registration), ['mock']);
  });
});
