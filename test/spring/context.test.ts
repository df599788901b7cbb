import assert from 'node:assert/strict';
import { openFixture, ROOT } from '../support/fixture';
import { APPLICATION, javaFile } from '../support/shop';

async function contextOf(body: string) {
  const { contexts } = await openFixture(APPLICATION + javaFile('Beans', body)).service.analyse();
  return contexts[0];
}

describe('the model of a Spring context', () => {
  it("lists a collection's targets by their order", async () => {
    const { injections } = await contextOf(`
      interface Step {}
      @Service class A implements Step {}
      @Service @org.springframework.core.annotation.Order(2) class B implements Step {}
      @Service @Priority(1) class C implements Step {}
      @Service class Pipeline { Pipeline(List<Step> ordered, Set<Step> unordered) {} }`);
    assert.deepEqual(
      injections.map(({ targets }) => targets.join('')),
      ['cba', 'abc'],
    );
  });

  it('has callbacks in the order in which they run', async () => {
    const { beans } = await contextOf(`
      class Pool implements InitializingBean {
        void open() {}
        public void afterPropertiesSet() {}
        @PostConstruct void check() {}
        public void close() {}
      }
      @Configuration class Wiring { @Bean(initMethod = "open") Pool pool() { return new Pool(); } }`);
    const { callbacks } = beans.find(({ name }) => name === 'pool')!;
    assert.deepEqual(
      callbacks!.map(({ phase, method }) => `${phase} ${method}`),
      ['init check', 'init afterPropertiesSet', 'init open', 'destroy close'],
    );
  });

  it('shows the beans of a class that a condition leaves out as inactive, with that condition', async () => {
    const { beans } = await contextOf(
      '@Configuration @Profile("dev") class Dev { @Bean Clock clock() { return null; } }',
    );
    const clock = beans.find(({ name }) => name === 'clock')!;
    assert.equal(clock.state, 'inactive');
    assert.deepEqual(
      clock.conditions!.map(({ condition, outcome }) => [condition, outcome]),
      [['@Profile("dev")', 'failed']],
    );
  });

  it('follows an edit of a superclass, of an annotation type and of a supertype list', async () => {
    const file = (name: string, body: string) =>
      [`${ROOT}/src/main/java/shop/${name}.java`, javaFile(name, body).replace(/^.*\n/, '')] as const;
    const retained = '@java.lang.annotation.Retention(java.lang.annotation.RetentionPolicy.RUNTIME)';
    const { service } = openFixture(
      APPLICATION +
        javaFile('Base', 'class Base {}') +
        javaFile('Part', `${retained} @interface Part {}`) +
        javaFile('Smtp', '@Part class Smtp {}') +
        javaFile('Beans', 'interface Mailer {} @Service class Orders extends Base {}'),
    );
    const after = async (name: string, body: string) => {
      await service.analyse();
      service.setDocument(...file(name, body));
      return (await service.analyse()).contexts[0].injections.map(({ status }) => status).join();
    };
    assert.equal(await after('Base', 'class Base { @Autowired Mailer mailer; }'), 'missing');
    assert.equal(await after('Smtp', '@Part class Smtp implements Mailer {}'), 'missing');
    assert.equal(await after('Part', `${retained} @Component @interface Part {}`), 'resolved');
    assert.equal(await after('Smtp', 'class Smtp implements Mailer {}'), 'missing');
  });
});
