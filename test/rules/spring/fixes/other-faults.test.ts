import assert from 'node:assert/strict';
import { fixes, MAILERS, shop } from './project';

describe('fixes for a cycle', () => {
  const CODE = 'circular-dependency';

  it(
    'makes an edge lazy',
    fixes(CODE, "Add @Lazy on 'b' in A", '@Service class A { A(«¦@Lazy »B b) {} } @Service class B { B(A a) {} }'),
  );

  it('prefers an interface, and passes over a final class and an edge that start-up uses', async () => {
    const source = `@Service final class A { A(B b) {} } @Service class B { B(C c) { c.go(); } }
      @Service class C { C(I i) {} void go() {} } interface I {} @Service class D implements I { D(A a) {} }`;
    assert.deepEqual(await shop({ S: source }).titles(CODE), ["Add @Lazy on 'i' in C", "Add @Lazy on 'b' in A"]);
  });

  const configuration = (method: string) =>
    `class Tax { Tax(Object o) {} } @Service class U { U(Tax t) {} } @Configuration class C { int rate; C(U u) {} @Bean ${method} }`;

  it(
    'makes a @Bean method static',
    fixes(CODE, 'Make tax() static', configuration('public «¦static »Tax tax() { return new Tax(1); }')),
  );

  it('leaves a method that needs its instance', async () => {
    const titles = await shop({ S: configuration('Tax tax() { return new Tax(rate); }') }).titles(CODE);
    assert.deepEqual(titles.sort(), ["Add @Lazy on 't' in U", "Add @Lazy on 'u' in C"]);
  });
});

describe('fixes for a scope', () => {
  const holder = { S: '@Service class S { S(Cart c) {} }' };

  it(
    'adds a scoped proxy',
    fixes(
      'scope-mismatch',
      "Give 'cart' a scoped proxy",
      '@Component @Scope(«"prototype"¦value = "prototype", proxyMode = ScopedProxyMode.TARGET_CLASS») class Cart {}',
      holder,
    ),
  );

  it(
    'corrects its name',
    fixes(
      'scope-mismatch',
      'Change the scope to "singleton"',
      '@Component @Scope(scopeName = "«Singleton¦singleton»") class Cart {}',
      holder,
    ),
  );
});

describe('fixes for a duplicate', () => {
  it(
    'names a component after its package',
    fixes(
      'duplicate-bean',
      'Name shop.eu.Tax "euTax"',
      'package shop.eu; @org.springframework.stereotype.Service«¦("euTax")» class Tax {}',
      { Tax: '@Service class Tax {}' },
      'src/main/java/shop/eu/Tax.java',
    ),
  );

  it(
    'names a @Bean after its configuration',
    fixes(
      'duplicate-bean',
      'Name EuConfig.tax() "euTax"',
      '@Configuration class EuConfig { @Bean«¦("euTax")» String tax() { return ""; } }',
      { Tax: '@Service class Tax {}' },
    ),
  );
});

describe('fixes for an invalid definition', () => {
  const CODE = 'invalid-definition';
  const others = { Mailers: MAILERS };

  it(
    'chooses a constructor',
    fixes(
      CODE,
      'Add @Autowired to S(Smtp, Fake)',
      '@Service class S {\n  S(Smtp s) {}\n  «¦@Autowired\n  »public S(Smtp s, Fake f) {}\n}',
      others,
    ),
  );

  it(
    'chooses Lombok’s constructor',
    fixes(
      CODE,
      'Add @Autowired to S(Smtp)',
      '@Service @lombok.RequiredArgsConstructor«¦(onConstructor_ = @Autowired)» class S { final Smtp s; S(int n) { s = null; } }',
      others,
    ),
  );

  it(
    'keeps one @Autowired',
    fixes(
      CODE,
      'Keep @Autowired only on S(Smtp)',
      '@Service class S { @Autowired S(Smtp s) {} «@Autowired ¦»S(Fake f) {} }',
      others,
    ),
  );

  it(
    'opens a final configuration class',
    fixes(CODE, "Remove 'final'", '@Configuration «final ¦»class C { @Bean String s() { return ""; } }'),
  );

  it(
    'removes @Lazy from a point that cannot be proxied',
    fixes(CODE, 'Remove @Lazy', '@Component record R() {} @Service class S { S(«@Lazy ¦»R r) {} }'),
  );
});

describe('other fixes', () => {
  it(
    'takes the nearest property',
    fixes(
      'missing-property',
      'Change to ${mail.host}',
      '@Service class S { @Value("smtp://${«mail.hots¦mail.host»}/") String url; }',
      { 'src/main/resources/application.properties': 'mail.host=a\nmail.port=1\n' },
    ),
  );

  it(
    'names a bean of the right type',
    fixes('wrong-bean-type', 'Change to "smtp"', '@Service class S { @Resource(name = "«fake¦smtp»") Smtp m; }', {
      Mailers: MAILERS,
    }),
  );
});
