import assert from 'node:assert/strict';
import { fixes, MAILERS, shop, text } from './project';

const CODE = 'ambiguous-bean';
const SMTP = 'Add @Qualifier("smtp")';
const QUALIFIER = 'org.springframework.beans.factory.annotation.Qualifier';
const OTHERS = { Mailers: MAILERS };

describe('fixes for an ambiguous bean', () => {
  it('offers a qualifier for each candidate, and then @Primary', async () => {
    const titles = await shop({ ...OTHERS, Subject: '@Service class S { S(Mailer m) {} }' }).titles(CODE);
    assert.deepEqual(titles, ['Add @Qualifier("fake")', SMTP, "Mark 'fake' as @Primary", "Mark 'smtp' as @Primary"]);
  });

  const places = {
    'a field on one line': '@Service class S { @Autowired «¦@Qualifier("smtp") »private Mailer m; }',
    'a field under its annotation': '@Service class S {\n\t@Autowired\n\t«¦@Qualifier("smtp")\n\t»private Mailer m;\n}',
    'a later parameter':
      '@Service class S { S(Map<String, Smtp> all, @Lazy Fake f, «¦@Qualifier("smtp") »final Mailer m) {} }',
    'a parameter on its own line': '@Service class S {\n  S(\n    «¦@Qualifier("smtp") »Mailer m) {}\n}',
    'a setter': '@Service class S { @Autowired void setM(«¦@Qualifier("smtp") »Optional<Mailer> m) {} }',
    'a @Bean parameter':
      '@Configuration class S { @Bean @Qualifier("x") String text(«¦@Qualifier("smtp") »Mailer m) { return ""; } }',
    'a record component': '@Service record S(Fake f, «¦@Qualifier("smtp") »Mailer m) { S {} }',
    'a name written with an escape': '@Service class S { /* \\u00e9 */ S(«¦@Qualifier("smtp") »Mailer \\u006dm) {} }',
  };
  for (const [place, template] of Object.entries(places)) it(`qualifies ${place}`, fixes(CODE, SMTP, template, OTHERS));

  it(
    'names the bean in a @Resource',
    fixes(
      CODE,
      'Change to @Resource(name = "smtp")',
      '@Service class S { @Resource«¦(name = "smtp")» Mailer m; }',
      OTHERS,
    ),
  );

  it(
    'marks a @Bean method as primary',
    fixes(
      CODE,
      "Mark 'b' as @Primary",
      text(`
      @Configuration class S {
          @Bean Clock a() { return Clock.systemUTC(); }

          /** The second. */
          @Bean
          «¦@Primary
          »public Clock b() { return Clock.systemUTC(); }

          @Bean Clock c() { return Clock.systemUTC(); }
          @Bean String user(Clock clock) { return ""; }
      }`),
    ),
  );

  it(
    'removes one of two primaries',
    fixes(
      CODE,
      "Remove @Primary from 'b'",
      'interface I {} @Primary @Component class A implements I {}\n@Component\n«@Primary\n¦»class B implements I {} @Service class S { S(I i) {} }',
    ),
  );

  it(
    'marks an XML bean as primary',
    fixes(
      CODE,
      "Mark 'b' as primary",
      `<beans xmlns='http://www.springframework.org/schema/beans'>\n<bean id='a' class='shop.P'/>\n<bean id='b' class='shop.P'«¦ primary='true'» />\n</beans>`,
      { Subject: 'class P {} @Configuration @ImportResource("classpath:beans.xml") class S { S(P p) {} }' },
      'src/main/resources/beans.xml',
    ),
  );

  describe('and their imports', () => {
    const SERVICE = 'import org.springframework.stereotype.Service;';
    const imports = (head: string, name = 'Qualifier', others = {}, lineEnd = '\n') => {
      const template = `${head}\n@org.springframework.stereotype.Service\nclass S { S(«¦@${name}("smtp") »Mailer m) {} }\n`;
      return fixes(
        CODE,
        SMTP,
        template.replaceAll('\n', lineEnd),
        { ...OTHERS, ...others },
        'src/main/java/shop/S.java',
      );
    };
    it(
      'go in sorted position',
      imports(`package shop;\n\nimport java.util.List;\n«¦import ${QUALIFIER};\n»${SERVICE}\n`),
    );
    it('keep CRLF', imports(`package shop;\n\n«¦import ${QUALIFIER};\n»${SERVICE}\n`, undefined, {}, '\r\n'));
    it(
      'stay in their group',
      imports(
        `package shop;\n\nimport org.slf4j.Logger; // log«¦\nimport ${QUALIFIER};»\n\nimport java.util.List;\n\nimport static java.lang.Math.PI;\n`,
      ),
    );
    it('follow the package when there is none', imports(`package shop;«¦\n\nimport ${QUALIFIER};»\n`));
    it(
      'are left out when the name is imported for another class',
      imports('package shop;\nimport jakarta.inject.Qualifier;', QUALIFIER),
    );
    it(
      'win over a class of the package that the file does not use',
      imports(`package shop;«¦\n\nimport ${QUALIFIER};»`, undefined, { Qualifier: 'class Qualifier {}' }),
    );
    it(
      'do not hide a class that the file uses',
      imports('package shop;\nclass Uses extends Qualifier {}', QUALIFIER, { Qualifier: 'class Qualifier {}' }),
    );
  });

  describe('behind Lombok', () => {
    const COPY = `lombok.copyableAnnotations += ${QUALIFIER}\n`;
    const service = (annotation: string) =>
      `@Service @lombok.RequiredArgsConstructor class S { ${annotation}final Mailer m; }`;
    const qualified = service('@Qualifier("smtp") ');

    it('starts a lombok.config', () =>
      shop({ ...OTHERS, S: service('') }).assertFix(CODE, `${SMTP} and let Lombok copy it (lombok.config)`, {
        S: qualified,
        './lombok.config': COPY,
      }));

    it(
      'adds to the one that is there',
      fixes(
        CODE,
        'Let Lombok copy @Qualifier("smtp") (lombok.config)',
        `a = 1\r\nb = 2«¦\r\n${COPY.replace('\n', '\r\n')}»`,
        { ...OTHERS, S: qualified },
        './lombok.config',
      ),
    );

    it(
      'undoes a nearer removal',
      fixes(
        CODE,
        'Let Lombok copy @Qualifier("smtp") (lombok.config)',
        COPY.replace('+', '«-¦+»'),
        { ...OTHERS, S: qualified, './lombok.config': COPY },
        'src/main/java/shop/lombok.config',
      ),
    );

    it(
      'needs only the field once it is configured',
      fixes(CODE, SMTP, service('«¦@Qualifier("smtp") »'), { ...OTHERS, './lombok.config': COPY }),
    );

    it(
      'writes out the constructor',
      fixes(
        CODE,
        'Write out the constructor with @Qualifier("smtp")',
        text(`
        package shop;

        «import lombok.RequiredArgsConstructor;
        ¦»import org.springframework.beans.factory.annotation.Qualifier;
        import org.springframework.stereotype.Service;

        @Service
        «@RequiredArgsConstructor
        ¦»class S {
          private final java.util.List<Mailer> all;
        «  @Qualifier("smtp")
        ¦»  private final Mailer m; // the one«¦

          public S(java.util.List<Mailer> all, @Qualifier("smtp") Mailer m) {
            this.all = all;
            this.m = m;
          }»
        }`),
        OTHERS,
        'src/main/java/shop/S.java',
      ),
    );
  });
});
