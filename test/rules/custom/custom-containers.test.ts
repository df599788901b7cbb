import assert from 'node:assert/strict';
import { assertFix, assertProblems, openFixture } from '../../support/fixture';

const CONTAINER = { name: 'plugins', components: ['di.Plugin'], injections: ['di.Wire'], qualifiers: ['di.Called'] };

const file = (source: string) => `-- src/app/App.java --\npackage app; import di.*; import java.util.*;\n${source}\n`;
const project = (source: string, settings = {}) => `-- wirelens.json --
${JSON.stringify({ containers: [CONTAINER], ...settings })}
-- src/di/Plugin.java --
package di; public @interface Plugin { String value() default ""; }
-- src/di/Wire.java --
package di; public @interface Wire {}
-- src/di/Called.java --
package di; public @interface Called { String value(); }
-- src/app/Stores.java --
package app; import di.*;
interface Store {} @Plugin class Disk implements Store {} @Plugin("memory") @Called("fast") class Ram implements Store {}
${file(source)}`;

describe('a team’s own container', () => {
  it('draws its graph with no Spring present', async () => {
    const { service } = openFixture(
      project(`
@Plugin @interface Feature {}
class Base<T> { @Wire T inherited; }
@Feature class App extends Base<Disk> {
  App() {}
  @Wire App(@Called("fast") Store store, List<Store> all, Optional<Base<String>> none) {}
  @Wire @Called("disk") void setByName(Store byName) {}
  @Plugin java.time.Clock clock(Random outside) { return null; }
}`),
    );
    const { contexts, problems } = await service.analyse();
    assert.deepEqual(problems, []);
    assert.deepEqual(
      contexts.map(({ name, beans }) => [name, beans.map((bean) => bean.name)]),
      [['plugins', ['app', 'clock', 'disk', 'memory']]],
    );
    assert.deepEqual(
      contexts[0]!.injections.map(({ member, status, targets }) => `${member} ${status} ${targets}`.trim()),
      [
        'store resolved memory',
        'all resolved disk,memory',
        'none absent',
        'byName resolved disk',
        'inherited resolved disk',
        'outside unknown',
      ],
    );
  });

  it('reports missing, ambiguous and circular dependencies', () =>
    assertProblems(
      project(`
class Cache {}
@Plugin class A { A(Cache cache, Store store) {} }
                          ^^^^^ error missing-bean: no component
                                       ^^^^^ error ambiguous-bean: \`disk\` and \`memory\`
@Plugin class B { B(C c) {} }
                      ^ error circular-dependency: \`b\` → \`c\` → \`b\`
@Plugin class C { C(B b) {} }
@Plugin class D { @Wire E e; }
                          ^ warning circular-dependency
@Plugin class E { E(D d, java.util.function.Supplier<E> later) {} }`),
    ));

  it('takes beans that are supplied from outside', () =>
    assertProblems(
      project('class Cache {} @Plugin class A { A(Cache cache) {} }', { externalBeans: [{ type: 'app.Cache' }] }),
    ));

  it('fixes with the team’s own annotations', async () => {
    await assertFix(
      project('@Plugin class A { A(Store s) {} }'),
      'Add @Called("disk")',
      file('@Plugin class A { A(@Called("disk") Store s) {} }'),
    );
    await assertFix(
      project('class C {}\n@Plugin class A { A(C c) {} }'),
      'Add @Plugin to C',
      file('@Plugin\nclass C {}\n@Plugin class A { A(C c) {} }'),
    );
  });

  it('walks a chain of 10,000 components', async () => {
    const chain = Array.from(
      { length: 10_000 },
      (_, n) => `@Plugin class C${n} { C${n}(C${(n + 1) % 10_000} next) {} }`,
    );
    const { contexts } = await openFixture(project(chain.join('\n'))).service.analyse();
    assert.deepEqual(
      contexts[0]!.cycles.map((cycle) => cycle.length),
      [10_000],
    );
  });
});
