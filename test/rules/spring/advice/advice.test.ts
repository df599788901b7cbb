import assert from 'node:assert/strict';
import type { Code } from '../../../../src/model/problem';
import { fixes, HEAD, MAILERS, shop, text } from '../fixes/project';

/** The text under each finding in the source. */
async function marked(code: Code, source: string) {
  const lines = [HEAD, ...source.split('\n')];
  const problems = await shop({ Mailers: MAILERS, Subject: source }).problems(code);
  assert.ok(problems.every((problem) => problem.severity === 'info'));
  return problems.map(({ location }) => lines[location.line - 1]!.slice(location.column - 1, location.endColumn - 1));
}

function advises(code: Code, cases: Record<string, [source: string, ...expected: string[]]>) {
  for (const [what, [source, ...expected]] of Object.entries(cases)) {
    it(`${expected.length > 0 ? 'reports' : 'accepts'} ${what}`, async () =>
      assert.deepEqual(await marked(code, source), expected));
  }
}

describe('field-injection', () => {
  const CODE = 'field-injection';
  advises(CODE, {
    'injected fields of a bean': [
      '@Service class S { @Autowired Smtp a; @Resource Fake fake; @Value("1") int n; @Autowired void set(Smtp b) {} }',
      'a',
      'fake',
    ],
    'an abstract class': ['abstract class B { @Autowired Smtp a; } @Service class S extends B {}'],
  });

  const others = { Mailers: MAILERS };
  const ONE = "Inject 'a' through the constructor";

  it(
    'writes a constructor, moves the qualifier and drops the import',
    fixes(
      CODE,
      'Inject 2 fields through the constructor',
      text(`
      package shop;

      «import org.springframework.beans.factory.annotation.Autowired;
      ¦»import org.springframework.beans.factory.annotation.Qualifier;
      import org.springframework.stereotype.Service;

      @Service
      public class S {
      «\t@Autowired
      \t@Qualifier("smtp")
      ¦»\tprivate «¦final »Mailer a;
      \t«@Autowired ¦»private «¦final »Fake b;«¦

      \tpublic S(@Qualifier("smtp") Mailer a, Fake b) {
      \t\tthis.a = a;
      \t\tthis.b = b;
      \t}»

      \tvoid work() {}
      }`),
      others,
      'src/main/java/shop/S.java',
    ),
  );

  it(
    'extends a written constructor',
    fixes(
      CODE,
      ONE,
      text(`
      @Service class S {
        «@Autowired ¦»private «¦final »Smtp a;

        S(
            Fake f«¦,
            Smtp a») {
          f.send();
      «¦    this.a = a;
      »  }
      }`),
      others,
    ),
  );

  it(
    'leaves the constructor to Lombok',
    fixes(
      CODE,
      ONE,
      '@Service @lombok.RequiredArgsConstructor class S { «@Autowired ¦»private «¦final »Smtp a; }',
      others,
    ),
  );

  const obstacles = {
    'a test creates the class': {
      S: '@Service class S { @Autowired Smtp a; }',
      'src/test/java/shop/T.java': 'package shop; class T { S s = new S(); }',
    },
    'the class has a subclass': { S: '@Service class S { @Autowired Smtp a; } class Sub extends S {}' },
    'the field is assigned': { S: '@Service class S { @Autowired Smtp a; void reset() { a = null; } }' },
    'a cycle would become fatal': {
      S: '@Service class A { @Autowired Z z; } @Service class Z { @Autowired void set(A a) {} }',
      'src/main/resources/application.properties': 'spring.main.allow-circular-references=true',
    },
  };
  for (const [obstacle, files] of Object.entries(obstacles)) {
    it(`offers no refactoring when ${obstacle}`, async () => {
      const project = shop({ ...others, ...files });
      assert.deepEqual([(await project.problems(CODE)).length, await project.titles(CODE)], [1, []]);
    });
  }
});

describe('too-many-dependencies', () => {
  const seven = 'Smtp a, Smtp b, Smtp c, Smtp d, Smtp e, Smtp f, Smtp g';
  advises('too-many-dependencies', {
    'eight, over constructor and fields': [`@Service class S { S(${seven}) {} @Autowired Fake h; }`, 'S'],
    'seven and a setting': [`@Service class S { S(${seven}, @Value("1") int n) {} }`],
    'a configuration class': [`@Configuration class S { S(${seven}, Fake h) {} }`],
  });

  it('takes its limit from the configuration', async () => {
    const project = shop({
      Mailers: MAILERS,
      S: '@Service class S { S(Smtp a, Fake b) {} }',
      './wirelens.json': '{ "maxDependencies": 1 }',
    });
    const [problem] = await project.problems('too-many-dependencies');
    assert.match(problem!.message, /2 dependencies, more than 1/);
  });
});

describe('service-locator', () => {
  const bean = (body: string) => `@Service class S { @Autowired ApplicationContext c; void f(String n) { ${body} } }`;
  advises('service-locator', {
    'a lookup by a literal': [bean('c.getBean(Smtp.class); c.getBean("fake");'), 'getBean', 'getBean'],
    'a lookup by a computed name': [bean('c.getBean(n, Mailer.class);')],
    'another method of that name': ['@Service class S { Object getBean(String n) { return getBean("a"); } }'],
    'a class that is no bean': ['class S { void f(ApplicationContext c) { c.getBean(Smtp.class); } }'],
  });
});

describe('ignored-injection', () => {
  const plain = 'class P { @Autowired Smtp a; }';
  advises('ignored-injection', {
    'a class that is no bean': [plain, '@Autowired'],
    'static members': [
      '@Service class S { @Autowired static Smtp a; @Value("1") static int n; }',
      '@Autowired',
      '@Value("1")',
    ],
    'the product of a @Bean method': [`${plain} @Configuration class C { @Bean Object p() { return new P(); } }`],
    'the superclass of a bean': [`${plain} @Service class S extends P {}`],
    'a class that an annotation names': [
      `${plain} @interface Listener { Class<?> value(); } @Listener(P.class) class E {}`,
    ],
    'a class that a framework may create': ['class P implements org.quartz.Job { @Autowired Smtp a; }'],
    'a workspace that wires objects by hand': [
      `${plain} class W { void f(ApplicationContext c, Object o) { c.getAutowireCapableBeanFactory().autowireBean(o); } }`,
    ],
  });

  it(
    'makes the class a bean',
    fixes('ignored-injection', 'Add @Component to P', `«¦@Component\n»${plain}`, { Mailers: MAILERS }),
  );
});

describe('unmanaged-instance', () => {
  const relies = '@Service class R { @Autowired Smtp a; void setA(Smtp a) {} }';
  advises('unmanaged-instance', {
    'new in a method and in an initialiser': [
      `${relies} class U { Object o = new R(); void f() { new shop.R(); } }`,
      'R',
      'shop.R',
    ],
    'a class with constructor injection': ['@Service class R { R(Smtp a) {} } class U { Object o = new R(null); }'],
    'an object that becomes a bean': [
      `${relies} @Configuration class C { @Bean Object other() { R r = new R(); return r; } }`,
    ],
    'an object that its maker completes': [`${relies} class U { void f() { R r = new R(); r.setA(null); } }`],
  });
});
