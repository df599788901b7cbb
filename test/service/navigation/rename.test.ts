import assert from 'node:assert/strict';
import { editFiles } from '../../../src/service/fixes/text-edits';
import { renameBean } from '../../../src/service/navigation/rename';
import { RenameRefused } from '../../../src/service/navigation/rename-edits';
import { analyseMarked, APPLICATION } from './marked';

/** The lines that renaming the bean under the cursor changes, as they are afterwards. */
async function renamed(fixture: string, newName = 'coins') {
  const { service, cursor } = await analyseMarked(fixture);
  const edits = await renameBean(service, cursor, newName);
  if (!edits) return undefined;
  return [...editFiles(service.files, edits)].flatMap(([file, { text }]) => {
    const before = service.files.readText(file).split('\n');
    return text.split('\n').flatMap((line, index) => (line === before[index] ? [] : [line.trim()]));
  });
}

function refusal(message: RegExp) {
  return (error: Error) => error instanceof RenameRefused && message.test(error.message);
}

describe('renaming a bean', () => {
  it('changes its name, qualifiers, dependencies and refs', async () => {
    const lines = await renamed(`${APPLICATION}
      @Configuration @ImportResource("classpath:beans.xml") class Config {}
      @Service("cash") class Cash implements Payment {}
                ^ cursor
      @Service @DependsOn("cash") class Till { Till(@Qualifier("cash") Payment p) { String s = "cash"; } }
      class Safe { @jakarta.annotation.Resource(name = "cash") Payment p; public void setQ(Payment q) {} }
      -- src/main/resources/beans.xml --
      <beans xmlns="http://www.springframework.org/schema/beans">
        <bean id="safe" class="app.Safe"><property name="q" ref="cash"/></bean>
      </beans>`);
    assert.deepEqual(lines, [
      '@Service("coins") class Cash implements Payment {}',
      '@Service @DependsOn("coins") class Till { Till(@Qualifier("coins") Payment p) { String s = "cash"; } }',
      'class Safe { @jakarta.annotation.Resource(name = "coins") Payment p; public void setQ(Payment q) {} }',
      '<bean id="safe" class="app.Safe"><property name="q" ref="coins"/></bean>',
    ]);
  });

  for (const [before, after] of [
    ['@Bean', '@Bean("coins")'],
    ['@Bean()', '@Bean("coins")'],
    ['@Bean(destroyMethod = "")', '@Bean(name = "coins", destroyMethod = "")'],
  ]) {
    it(`names an implicitly named ${before}`, async () => {
      const lines = await renamed(`${APPLICATION}
      @Configuration class Config { ${before} Payment cash() { return new Payment() {}; } }
      @Service class Till { Till(@Qualifier("cash") Payment p) {} }
                                             ^ cursor`);
      assert.equal(lines![0], `@Configuration class Config { ${after} Payment cash() { return new Payment() {}; } }`);
    });
  }

  it('takes along the beans and qualifiers of other profiles', async () => {
    const lines = await renamed(`${APPLICATION}
      @Service("cash") @Profile("!x") class Cash implements Payment {}
                ^ cursor
      @Service("cash") @Profile("x") class Fake implements Payment {}
      @Service @Profile("x") class Till { Till(@Qualifier("cash") Payment p, @Value("cash") String s) {} }`);
    assert.deepEqual(lines, [
      '@Service("coins") @Profile("!x") class Cash implements Payment {}',
      '@Service("coins") @Profile("x") class Fake implements Payment {}',
      '@Service @Profile("x") class Till { Till(@Qualifier("coins") Payment p, @Value("cash") String s) {} }',
    ]);
  });

  it('leaves identifiers alone', async () => {
    for (const column of [15, 37]) {
      const fixture = `${APPLICATION}
      @Service class Card { @Autowired App app; }
      ${' '.repeat(column)}^ cursor`;
      assert.equal(await renamed(fixture), undefined);
    }
  });

  it('refuses a name that is taken or would need escaping', async () => {
    const fixture = `${APPLICATION}
      @Service("cash") class Cash {}
                ^ cursor`;
    await assert.rejects(renamed(fixture, 'app'), refusal(/already called `app`/));
    await assert.rejects(renamed(fixture, 'a"b'), refusal(/may hold letters/));
  });

  it('refuses to overwrite a constant', () =>
    assert.rejects(
      renamed(`${APPLICATION}
      @Service("cash") class Cash { static final String NAME = "cash"; }
                ^ cursor
      @Service class Till { Till(@Qualifier(Cash.NAME) Cash c) {} }`),
      refusal(/Cash\.NAME|relies on the old name/),
    ));

  it('gives a qualifier to a point that found the bean by its own name', async () => {
    const lines = await renamed(`${APPLICATION}
      @Service("cash") class Cash implements Payment {}
                ^ cursor
      @Service class Card implements Payment {}
      @Service class Till { Till(@Qualifier("cash") Payment one, Payment cash, Payment undecided) {} }`);
    assert.equal(
      lines![1],
      '@Service class Till { Till(@Qualifier("coins") Payment one, @Qualifier("coins") Payment cash, Payment undecided) {} }',
    );
  });

  it('refuses a name that another point would then pick', () =>
    assert.rejects(
      renamed(`${APPLICATION}
      @Service("cash") class Cash implements Payment {}
                ^ cursor
      @Service @Primary class Card implements Payment {}
      @Service class Till { @jakarta.annotation.Resource Payment coins; }`),
      refusal(/`coins` of `till` would get something else/),
    ));
});
