import assert from 'node:assert/strict';
import { fixes, MAILERS, shop } from './project';

const CODE = 'missing-bean';
const APP = 'ShopApplication';

describe('fixes for a missing bean', () => {
  it(
    'adds a stereotype',
    fixes(CODE, 'Add @Service to TaxService', '/** Tax. */\n«¦@Service\n»public class TaxService {}', {
      S: '@Service class S { S(TaxService t) {} }',
    }),
  );

  it(
    'adds @Bean',
    fixes(
      CODE,
      'Add @Bean to tax()',
      'final class Tax {} @Configuration class C {\n  «¦@Bean\n  »Tax tax() { return new Tax(); }\n}',
      { S: '@Service class S { S(Tax t) {} }' },
    ),
  );

  it(
    'corrects a qualifier',
    fixes(CODE, 'Change to "smtp"', '@Service class S { S(@Qualifier("«smpt¦smtp»") Mailer m) {} }', {
      Mailers: MAILERS,
    }),
  );

  it(
    'corrects a qualifier that is a constant',
    fixes(
      CODE,
      'Change to "smtp"',
      '@Service class S { static final String N = "x"; S(@Qualifier(«N¦"smtp"») Mailer m) {} }',
      { Mailers: MAILERS },
    ),
  );

  it(
    'corrects the name in a @Resource',
    fixes(CODE, 'Change to "smtp"', '@Service class S { @Resource(name = "«Smtp¦smtp»") Mailer m; }', {
      Mailers: MAILERS,
    }),
  );

  it(
    'corrects an XML reference',
    fixes(
      CODE,
      'Change to "smtp"',
      '<beans xmlns="http://www.springframework.org/schema/beans"><bean class="shop.P"><constructor-arg ref="«smpt¦smtp»"/></bean></beans>',
      {
        Mailers: MAILERS,
        S: 'class P { P(Mailer m) {} } @Configuration @ImportResource("classpath:beans.xml") class S {}',
      },
      'src/main/resources/beans.xml',
    ),
  );

  it(
    'declares the class that a @Bean method returns',
    fixes(
      CODE,
      'Declare tax() to return Vat',
      'interface Tax {} class Vat implements Tax {} @Configuration class Z { @Bean public «Tax¦Vat» tax() { return new Vat(); } }',
      { S: '@Service class S { S(Vat v) {} }' },
    ),
  );

  it(
    'makes a bean a candidate',
    fixes(
      CODE,
      "Make 'tax' a candidate for injection",
      'class Tax {} @Configuration class C { @Bean(name = "tax"«, autowireCandidate = false¦») Tax t() { return new Tax(); } }',
      { S: '@Service class S { S(Tax t) {} }' },
    ),
  );

  it(
    'makes an inner class static',
    fixes(
      CODE,
      'Make Tax static',
      'class Outer { int rate; @Component «¦static »class Tax {} } @Service class S { S(Outer.Tax t) {} }',
    ),
  );

  it('leaves an inner class that uses its outer instance', async () => {
    const source =
      'class Outer { int rate; @Component class Tax { int n = rate; } } @Service class S { S(Outer.Tax t) {} }';
    assert.deepEqual(await shop({ S: source }).titles(CODE), ["Make 't' optional"]);
  });

  describe('outside the scan', () => {
    const others = {
      'src/main/java/tax/Tax.java': 'package tax; @org.springframework.stereotype.Component public class Tax {}',
      S: '@Service class S { S(tax.Tax t) {} }',
    };
    const widens = (annotation: string) =>
      fixes(CODE, 'Scan the package tax too', `${annotation} class ${APP} {}`, others, APP);
    it('keeps the implied package', widens('@SpringBootApplication«¦(scanBasePackages = {"shop", "tax"})»'));
    it('turns one package into two', widens('@SpringBootApplication(scanBasePackages = «"shop"¦{"shop", "tax"}»)'));
    it('extends the scan that counts', widens('@SpringBootApplication @ComponentScan({"shop"«¦, "tax"»})'));
    it(
      'imports the class',
      fixes(
        CODE,
        `Add @Import(Tax.class) to ${APP}`,
        `import tax.*; @SpringBootApplication «¦@Import(Tax.class) »class ${APP} {}`,
        others,
        APP,
      ),
    );
  });

  it(
    'registers a properties class',
    fixes(
      CODE,
      `Add @EnableConfigurationProperties(Rates.class) to ${APP}`,
      `import org.springframework.boot.context.properties.*; @SpringBootApplication «¦@EnableConfigurationProperties(Rates.class) »class ${APP} {}`,
      {
        S: '@org.springframework.boot.context.properties.ConfigurationProperties("rates") class Rates {} @Service class S { S(Rates r) {} }',
      },
      APP,
    ),
  );

  describe('as a last resort', () => {
    it(
      'makes a field optional',
      fixes(CODE, "Make 't' optional", 'interface Tax {} @Service class S { @Autowired«¦(required = false)» Tax t; }'),
    );

    it(
      'makes a parameter optional',
      fixes(
        CODE,
        "Make 't' optional",
        'import org.springframework.lang.Nullable; interface Tax {} @Service class S { final Tax t; S(«¦@Nullable »Tax t) { this.t = t; } }',
      ),
    );

    it('comes last, and is marked so', async () => {
      const offered = await shop({ S: 'class Tax {} @Service class S { @Autowired Tax t; }' }).fixes(CODE);
      assert.deepEqual(
        offered.map((fix) => fix.lastResort),
        [undefined, undefined, true],
      );
    });

    const uses = {
      constructor: 'S(Tax t) { t.load(); }',
      'constructor of an object that it is handed to':
        'S(Tax t) { new Cache(t); } static class Cache { Cache(Tax t) { t.load(); } }',
      'start-up code of another bean':
        '@Autowired Tax t; void warm() { t.load(); } @Component static class Starter { Starter(S s) { s.warm(); } }',
      '@PostConstruct, through another method':
        'final Tax kept; S(Tax t) { kept = t; } @PostConstruct void init() { warm(); } void warm() { kept.load(); }',
    };
    for (const [place, members] of Object.entries(uses)) {
      it(`is not offered when the bean is used in the ${place}`, async () => {
        const project = shop({ S: `interface Tax { void load(); } @Service class S { ${members} }` });
        assert.deepEqual([(await project.problems(CODE)).length, await project.titles(CODE)], [1, []]);
      });
    }
  });
});
