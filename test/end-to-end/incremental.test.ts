import assert from 'node:assert/strict';
import fc from 'fast-check';
import type { Preview } from '../../src/model/analyser';
import { problemKey } from '../../src/service/analysis';
import { LanguageService } from '../../src/service/language-service';
import { ROOT } from '../support/fixture';
import { memoryHost } from '../support/memory-host';
import { applicationFiles, source } from './application';

const java = (name: string, ...bodies: string[]) => {
  const files = bodies.map((body) => Object.entries(source(name, body))[0]!);
  return [files[0]![0], files.map(([, text]) => text)] as const;
};
const xml = (beans: string) => `<beans xmlns="http://www.springframework.org/schema/beans">\n${beans}\n</beans>`;
const POM = applicationFiles()['pom.xml']!;

/** The texts that each file may have. It starts with the first. */
const VERSIONS: readonly (readonly [string, readonly string[]])[] = [
  java(
    'ShopApplication',
    '@SpringBootApplication class ShopApplication {}',
    '@SpringBootApplication(scanBasePackages = "none") class ShopApplication {}',
    '@SpringBootApplication @ImportResource("classpath:beans.xml") class ShopApplication {}',
  ),
  java('Payment', 'interface Payment {}', 'interface Payment extends Port {}', 'abstract class Payment {}'),
  java('Port', 'interface Port {}', 'interface Port<T> {}'),
  java(
    'Names',
    'class Names { static final String MAIN = "stripe"; }',
    'class Names { static final String MAIN = "other"; }',
  ),
  java('Marker', '@Component @interface Marker {}', '@interface Marker {}', '@Component @Primary @interface Marker {}'),
  java('Base', 'class Base {}', 'class Base { @Autowired Mailer mailer; }', 'class Base implements Port {}'),
  java(
    'Stripe',
    '@Service class Stripe implements Payment {}',
    '@Service @Profile("dev") class Stripe implements Payment {}',
    '@Marker class Stripe extends Base implements Payment {}',
  ),
  java(
    'Paypal',
    '@Marker class Paypal implements Payment {}',
    '@Service class Paypal implements Payment { Paypal(Checkout checkout) {} }',
    '@Service @Scope("prototype") class Paypal implements Payment {}',
  ),
  java('Mailer', 'class Mailer {}', '@Service class Mailer { Mailer(@Value("${sender}") String sender) {} }'),
  java(
    'Checkout',
    '@Service class Checkout extends Base { Checkout(Payment payment) {} }',
    '@Service class Checkout { Checkout(@Qualifier(Names.MAIN) Payment payment, Mailer mailer) {} }',
    '@Service class Checkout { @Autowired List<Port> ports; @Autowired Payment paypal; }',
    '@Service class Checkout {\n// wirelens-ignore missing-bean\nCheckout(Mailer mailer) {} }',
    '@Service class Checkout { @Autowired Payment payment; static class Inner {} }',
    '@Service class Checkout { @Autowired Payment payment; @Component static class Inner implements Payment {} }',
  ),
  java(
    'Till',
    '@Service class Till {}',
    '@Service class Till { @Autowired Mailer mailer; }',
    '@Service class Till { Till(Checkout checkout, Payment payment) {} }',
    '@Service class Till { @Autowired @Qualifier("paypal") Payment payment; @Autowired Port port; }',
    '@Service class Till { @Autowired org.springframework.context.ApplicationContext c; Object f() { return c.getBean("no"); } }',
    '@Service class Till { @Autowired org.springframework.beans.factory.support.DefaultListableBeanFactory f; void f() { f.registerSingleton("m", new Mailer()); } }',
  ),
  java(
    'Maker',
    'class Maker {}',
    ...['Mailer', 'Port'].map(
      (made) =>
        `@Component class Maker implements org.springframework.beans.factory.FactoryBean<Object> { public Object getObject() { return null; } public Class<?> getObjectType() { return ${made}.class; } }`,
    ),
  ),
  java(
    'Config',
    '@Configuration class Config {}',
    '@Configuration class Config { @Bean Mailer mailer(Port port) { return null; } }',
    '@Configuration class Config { @Bean Port port() { mailer(); return null; } @Bean Mailer mailer() { return null; } }',
    '@Configuration class Config { @Bean Object thing() { return new Mailer(); } }',
    '@Configuration class Config { @Bean Object thing() { return new Base(); } }',
  ),
  [
    'src/main/resources/application.properties',
    ['', 'spring.profiles.active=dev', 'sender=a', 'spring.main.allow-circular-references=true\nsender=${b}'],
  ],
  ['src/main/resources/application-dev.yml', ['', 'sender: dev', 'sender: [']],
  [
    'src/main/resources/beans.xml',
    [
      xml(''),
      xml('<bean id="other" class="shop.Mailer"/>'),
      xml('<bean class="shop.Checkout"><constructor-arg ref="other"/></bean>'),
    ],
  ],
  [
    'wirelens.json',
    [
      '{}',
      '{ "profiles": ["dev"] }',
      '{ "exclude": ["**/Paypal.java"] }',
      '{ "externalBeans": [{ "type": "shop.Mailer" }] }',
    ],
  ],
  ['pom.xml', [POM, POM.replace('3.5.16', '2.5.0')]],
];

/** Edits of its members leave the registration as it is. */
const TILL = VERSIONS.findIndex(([name]) => name.endsWith('Till.java'));

const step = fc.record({
  file: fc.oneof({ arbitrary: fc.nat(VERSIONS.length - 1), weight: 2 }, { arbitrary: fc.constant(TILL), weight: 1 }),
  version: fc.nat(59),
  form: fc.constantFrom('whole', 'whole', 'whole', 'moved', 'moved', 'cut'),
  action: fc.constantFrom('type', 'type', 'save', 'save', 'close', 'delete', 'move', 'try fixes', 'try profiles'),
  analyse: fc.boolean(),
});

describe('after any sequence of edits', () => {
  it('the incremental answer equals a fresh one', async function () {
    const numRuns = Number(process.env.WIRELENS_RUNS ?? 25);
    this.timeout(60_000 + 1000 * numRuns);
    const seed = Number(process.env.WIRELENS_SEED ?? 1);
    await fc.assert(fc.asyncProperty(fc.array(step, { minLength: 1, maxLength: 12, size: 'max' }), play), {
      seed,
      numRuns,
    });
  });
});

async function play(steps) {
  const host = memoryHost(Object.fromEntries(VERSIONS.map(([name, [text]]) => [`${ROOT}/${name}`, text!])));
  const service = new LanguageService(host, ROOT);
  const documents = new Map<string, string>();
  const type = (file: string, text: string) => service.setDocument(file, documents.set(file, text).get(file)!);
  await service.analyse();

  for (const [index, { file: number, version, form, action, analyse }] of steps.entries()) {
    const [name, texts] = VERSIONS[number]!;
    const file = `${ROOT}/${name}`;
    const whole = texts[version % texts.length]!;
    const text = { whole, moved: `\n\n${whole}`, cut: whole.slice(0, -(version % 12) - 1) }[form];
    if (action === 'type') type(file, text);
    if (action === 'move') type(file, `\n${documents.get(file) ?? host.contents.get(file) ?? ''}`);
    if (action === 'save') host.contents.set(file, text);
    if (action === 'delete') host.contents.delete(file);
    if (action === 'save' || action === 'delete') service.fileChanged(file);
    if (action === 'close' && documents.delete(file)) service.closeDocument(file);
    if (action === 'try fixes') await service.fixes((await service.analyse()).problems);
    if (action === 'try profiles') await service.checkAllProfiles();

    if (analyse || index === steps.length - 1) {
      const fresh = new LanguageService(memoryHost(Object.fromEntries([...host.contents, ...documents])), ROOT);
      assert.deepEqual(await answerOf(service), await answerOf(fresh));
    }
  }
  // What the edits left in the cache must serve a new process rightly.
  const fresh = new LanguageService(memoryHost(Object.fromEntries(host.contents)), ROOT);
  assert.deepEqual(await answerOf(new LanguageService(host, ROOT)), await answerOf(fresh));
}

async function answerOf(service: LanguageService) {
  const told = (problem) => `${problem.severity} ${problemKey(problem)} ${problem.message}`;
  let preview: Preview | undefined;
  const { contexts, problems, properties, status } = await service.analyse({
    onPreview: (given) => void (preview = given),
  });
  if (preview) assert.deepEqual(preview.problems.map(told), problems.filter(preview.replaces).map(told));
  assert.ok(status.complete, JSON.stringify(status.notices));
  return JSON.parse(JSON.stringify({ contexts, problems, properties, profiles: status.profiles }));
}
