import assert from 'node:assert/strict';
import { openFixture } from '../support/fixture';
import { APPLICATION, javaFile } from '../support/shop';

/** Each point of the bean `orders`, with its status and the reason for an unknown one. */
async function pointsOf(body: string, others = APPLICATION) {
  const { service } = openFixture(others + javaFile('Beans', body));
  const { contexts, problems } = await service.analyse();
  const points = contexts[0].injections.filter(({ bean }) => bean === 'orders');
  assert.equal(
    problems.filter(({ severity }) => severity === 'error').length,
    points.filter(({ status }) => /missing|ambiguous/.test(status)).length,
  );
  return Object.fromEntries(
    points.map(({ member, status, reason }) => [member, status === 'unknown' ? reason : status]),
  );
}

describe('what is unknown', () => {
  it("a library's type while libraries are missing, and only that", async () => {
    assert.deepEqual(
      await pointsOf('class Mailer {} @Service class Orders { Orders(Clock clock, Mailer mailer) {} }'),
      {
        clock: 'a missing library may supply it',
        mailer: 'missing',
      },
    );
  });

  it('whether a fault stays in a bean that code edits, and the warning names that code', async () => {
    const beans = `
      class Mailer {}
      @Service class Orders { Orders(Mailer mailer) {} }
      @Component class Pruner implements org.springframework.beans.factory.config.BeanFactoryPostProcessor {
        public void postProcessBeanFactory(org.springframework.beans.factory.config.ConfigurableListableBeanFactory factory) {
          factory.getBeanDefinition("orders").setFactoryMethodName("of");
        }
      }`;
    const { problems } = await openFixture(APPLICATION + javaFile('Beans', beans)).service.analyse();
    const missing = problems.filter(({ code }) => code === 'missing-bean');
    assert.deepEqual(
      missing.map(({ severity }) => severity),
      ['warning'],
    );
    assert.match(missing[0].message, /may prevent this: `Pruner` may change `orders`\.$/);
  });

  it('a point whose type is not found, while a class with such a supertype is no candidate', async () => {
    const points = await pointsOf(`
      interface Mailer {}
      @Service class Smtp extends com.acme.Client {}
      @Service class Orders { Orders(com.acme.Queue queue, Mailer mailer) {} }`);
    assert.deepEqual(points, { queue: 'the type `com.acme.Queue` was not found', mailer: 'missing' });
  });

  it('a proxied bean that is asked for by a type that is not found, which may be an interface', async () => {
    const points = await pointsOf(`
      @Configuration @org.springframework.scheduling.annotation.EnableAsync class Setup {}
      interface Mailer { void send(); }
      @Service class Smtp implements Mailer, com.acme.Sender { @org.springframework.scheduling.annotation.Async public void send() {} }
      @Service class Orders { Orders(com.acme.Sender sender) {} }`);
    assert.deepEqual(points, { sender: 'resolved' });
  });

  it('a tie, for a point that a missing starter is named after', async () => {
    const starter =
      '<dependency><groupId>com.acme</groupId><artifactId>pigeon-starter</artifactId><version>1</version></dependency>';
    const points = await pointsOf(
      `interface Mailer {} @Service class Smtp implements Mailer {} @Service class Fax implements Mailer {}
      @Service class Orders { @Autowired Mailer pigeon; @Autowired Mailer other; }`,
      APPLICATION.replace('<dependencies>', `<dependencies>${starter}`),
    );
    assert.match(points.pigeon, /pigeon-starter:1` may have a bean named `pigeon`/);
    assert.equal(points.other, 'ambiguous');
  });

  it('an absence, where code outside a main sets the application up by hand', async () => {
    const application = APPLICATION.replace(/public static void main[^}]*}/, '');
    const beans = 'class Mailer {} @Service class Orders { Orders(Mailer mailer) {} }';
    const starter = `class Starter { static void start(Mailer mailer) {
      var context = new AnnotationConfigApplicationContext();
      context.registerBean(Mailer.class, () -> mailer);
      context.register(ShopApplication.class);
      context.refresh(); } }`;
    assert.deepEqual(await pointsOf(beans, application), { mailer: 'missing' });
    assert.match((await pointsOf(beans + starter, application)).mailer, /may change the context/);
  });

  it("an interface, where a field of it has a missing library's annotation for a remote service", async () => {
    const beans = (annotation: string) => `interface Mailer {} class Stub implements Mailer {}
      @Component class Remote { ${annotation} Mailer mailer; }
      @Service class Orders { Orders(Mailer mailer) {} }`;
    assert.match((await pointsOf(beans('@com.acme.RpcReference'))).mailer, /`@RpcReference` on a field/);
    assert.deepEqual(await pointsOf(beans('@com.acme.Audited')), { mailer: 'missing' });
  });

  it('only the keys that a profile sets, while the profiles are not known', async () => {
    const files = `-- src/main/resources/application.properties --
spring.profiles.active=\${STAGE}
-- src/main/resources/application-prod.properties --
mail.on=true
`;
    const on = (key: string) =>
      `@Service @org.springframework.boot.autoconfigure.condition.ConditionalOnProperty("${key}")`;
    const points = await pointsOf(
      `${on('mail.on')} class Mailer {} ${on('fax.on')} class Fax {} @Service class Orders { Orders(Mailer mailer, Fax fax) {} }`,
      APPLICATION + files,
    );
    assert.match(points.mailer, /the active profiles are unknown/);
    assert.equal(points.fax, 'missing');
  });

  it("not Boot's version of the Framework, when an older one is named while its BOM is missing", async () => {
    const old =
      '<dependency><groupId>org.springframework</groupId><artifactId>spring-beans</artifactId><version>4.3.27.RELEASE</version></dependency>';
    const points = await pointsOf(
      `@Service class Mailer {} @Configuration class Mail { @Bean Mailer mailer() { return new Mailer(); } }
      @Service class Orders { Orders(Mailer mailer) {} }`,
      APPLICATION.replace('</dependencies>', `${old}</dependencies>`),
    );
    assert.deepEqual(points, { mailer: 'resolved' });
  });

  it('a bean under a hand-written condition, unless the answer is the same either way', async () => {
    const points = await pointsOf(`
      class Maybe implements Condition {}
      interface Sink {}
      @Service @Conditional(Maybe.class) class Debug implements Sink {}
      @Service @Primary class Disk implements Sink {}
      @Service class Orders { Orders(Debug debugger, Sink sink) {} }`);
    assert.deepEqual(points, {
      debugger: 'it is unknown whether `debug` exists: the condition `Maybe` is code',
      sink: 'resolved',
    });
  });

  it("what a registrar's code names, but not a forgotten stereotype beside it", async () => {
    const points = await pointsOf(`
      class Queue {}
      class Mailer {}
      class Queues implements ImportBeanDefinitionRegistrar {
        public void registerBeanDefinitions(Object metadata, org.springframework.beans.factory.support.BeanDefinitionRegistry registry) {
          for (String name : names()) registry.registerBeanDefinition(name, definitionOf(Queue.class));
        }
      }
      @Service @Import(Queues.class) class Orders { Orders(Queue queue, Mailer mailer) {} }`);
    assert.deepEqual(points, { queue: 'the registrar `Queues` may register it', mailer: 'missing' });
  });

  it('an unimplemented interface where a registrar scans, but not an implemented one', async () => {
    const points = await pointsOf(`
      interface Api {}
      interface Mailer {}
      class Smtp implements Mailer {}
      class Clients implements ImportBeanDefinitionRegistrar {
        public void registerBeanDefinitions(Object metadata, org.springframework.beans.factory.support.BeanDefinitionRegistry registry) {
          for (var found : scanner().findCandidateComponents(base())) registry.registerBeanDefinition(found.name(), found);
        }
      }
      @Service @Import(Clients.class) class Orders { Orders(Api api, Mailer mailer) {} }`);
    assert.deepEqual(points, { api: 'the registrar `Clients` may register it', mailer: 'missing' });
  });

  it('what a vaguely declared bean is made from, but nothing else', async () => {
    const points = await pointsOf(`
      class Pool {}
      class Mailer {}
      @Configuration class Wiring { @Bean Object pool() { return java.util.Objects.requireNonNull(new Pool()); } }
      @Service class Orders { Orders(Pool named, Mailer mailer) {} }`);
    assert.deepEqual(points, { named: '`pool` is declared as `Object` and may turn out to be one', mailer: 'missing' });
  });

  it('a decorator that would be given itself only if a missing library supplies nothing to decorate', async () => {
    const points = await pointsOf(
      '@Configuration class Wiring { @Bean @Primary Clock orders(Clock plain) { return plain; } }',
    );
    assert.deepEqual(points, { plain: 'a missing library may supply it' });
  });

  it('a class whose annotation is half typed', async () => {
    assert.deepEqual(await pointsOf('@Serv class Mailer {} @Service class Orders { Orders(Mailer mailer) {} }'), {
      mailer: 'the annotation `@Serv` on `Mailer` was not found',
    });
  });

  it('what a Kotlin source names', async () => {
    const kotlin = '-- src/main/kotlin/shop/Smtp.kt --\npackage shop\n@Service class Smtp : Mailer\n';
    const points = await pointsOf(
      'interface Mailer {} interface Log {} @Service class Orders { Orders(Mailer mailer, Log log) {} }',
      APPLICATION + kotlin,
    );
    assert.deepEqual(points, { mailer: '`Smtp.kt` is not read, and may define it', log: 'missing' });
  });

  it('every absence in a workspace that starts no application', async () => {
    const points = await pointsOf(
      'interface Mailer {} @Service class Stock {} @Service class Orders { Orders(Mailer mailer, Stock stock) {} }',
      '',
    );
    assert.match(points.mailer!, /starts no application/);
    assert.equal(points.stock, 'resolved');
  });
});
