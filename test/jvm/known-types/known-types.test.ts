import assert from 'node:assert/strict';
import { classType } from '../../../src/jvm/class-summary';
import { isJdkClass, knownTypes } from '../../../src/jvm/known-types/known-types';
import { JDK_MARK } from '../../../src/jvm/known-types/table';
import { Hierarchy } from '../../../src/jvm/types/hierarchy';
import { memoryHost } from '../../support/memory-host';

describe('well-known types', () => {
  const host = memoryHost();
  const table = knownTypes(host);
  const spring = (name: string) => table.find(`org.springframework.${name}`)!;

  it('decodes every entry of the table', () => {
    const packages = Object.entries<object>(JSON.parse(Buffer.from(host.asset('known-types.json')).toString()));
    const names = packages.flatMap(([key, types]) =>
      Object.keys(types).map((name) => `${key.replace(JDK_MARK, '')}.${name}`),
    );
    assert.ok(names.length > 10_000);
    assert.deepEqual(
      names.filter((name) => !Number.isInteger(table.find(name)?.modifiers)),
      [],
    );
  });

  it("tells the JDK's classes from the libraries'", () => {
    const names = ['java.util.Map$Entry', 'javax.sql.DataSource', 'javax.inject.Inject', 'java.util.toString'];
    assert.deepEqual(
      names.map((name) => isJdkClass(host, name)),
      [true, true, false, false],
    );
  });

  it('follows generic supertypes', () => {
    const args = [classType('a.Pet'), classType('java.lang.Long')];
    const repository = classType('org.springframework.data.jpa.repository.JpaRepository', ...args);
    assert.deepEqual(
      new Hierarchy(table).asSuper(repository, 'org.springframework.data.repository.Repository')?.args,
      args,
    );
  });

  it('keeps meta-annotations, aliases and defaults', () => {
    const { annotations, methods } = spring('stereotype.Service');
    assert.ok(annotations.some(({ type }) => type === 'org.springframework.stereotype.Component'));
    assert.deepEqual(
      methods.map((each) => [each.name, each.defaultValue, each.annotations[0]?.type]),
      [['value', '', 'org.springframework.core.annotation.AliasFor']],
    );
  });

  it('keeps constants, enum constants and members', () => {
    assert.equal(
      spring('beans.factory.config.BeanDefinition').fields.find(({ name }) => name === 'SCOPE_PROTOTYPE')?.constant,
      'prototype',
    );
    assert.ok(spring('context.annotation.ScopedProxyMode').fields.some(({ name }) => name === 'TARGET_CLASS'));
    assert.deepEqual(spring('context.annotation.ComponentScan').members, [
      'org.springframework.context.annotation.ComponentScan$Filter',
    ]);
  });

  it("has the names of Boot 3 and 4, and none of Boot's beans", () => {
    for (const name of [
      'boot.autoconfigure.jdbc.DataSourceAutoConfiguration',
      'boot.jdbc.autoconfigure.DataSourceAutoConfiguration',
    ]) {
      assert.deepEqual([spring(name).annotations, spring(name).methods], [[], []]);
    }
  });
});
