import assert from 'node:assert/strict';
import { assertProblems } from '../../support/fixture';
import { APPLICATION, javaFile } from '../../support/shop';
import { analyse, outline } from '../plain-spring';

const IMPORTS = [
  'org.junit.jupiter.api.Disabled',
  'org.junit.jupiter.api.Nested',
  'org.junit.jupiter.api.Test',
  'org.springframework.boot.test.context.*',
  'org.springframework.test.context.*',
  'org.springframework.test.context.bean.override.mockito.*',
];

function testFile(name: string, body: string) {
  const imports = IMPORTS.map((each) => `import ${each};`).join(' ');
  return javaFile(name, `${imports}\n${body}`).replace('src/main', 'src/test');
}

const SHOP =
  APPLICATION + javaFile('Stock', '@Component class Stock {}\n@Component @Profile("qa") class Probe {}\nclass Till {}');
const TEST = '@Test void runs() {}';

describe('findTestRoots', () => {
  it('gives tests with one configuration one context, named after the first', async () => {
    const tests = testFile(
      'Tests',
      `@SpringBootTest class B { ${TEST} }
@SpringBootTest class A { ${TEST} @Nested class Inner { ${TEST} } }
@SpringBootTest @ActiveProfiles("qa") class C { ${TEST} }
@SpringBootTest class D { @MockitoBean Till till; ${TEST} }`,
    );
    assert.deepEqual(await outline(SHOP + tests), [
      'shop.A: shopApplication stock shop.A shop.A$Inner shop.B',
      'shop.C: shopApplication probe stock shop.C',
      'shop.D: shopApplication stock shop.Till#0 shop.D',
      'shop.ShopApplication: shopApplication stock',
    ]);
  });

  it('keeps the mocks of one test from another that is otherwise configured alike', async () => {
    const tests = testFile(
      'Tests',
      `@SpringBootTest class A { @MockitoBean Till till; ${TEST} }
@SpringBootTest class B { ${TEST} }
@SpringBootTest class C { @MockitoBean Probe probe; ${TEST} }`,
    );
    assert.deepEqual(await outline(SHOP + tests), [
      'shop.A: shopApplication stock shop.Till#0 shop.A',
      'shop.B: shopApplication stock shop.B',
      'shop.C: shopApplication stock shop.Probe#0 shop.C',
      'shop.ShopApplication: shopApplication stock',
    ]);
  });

  it("judges each test's own fields, in nested tests too", () =>
    assertProblems(
      SHOP +
        testFile(
          'ShopTest',
          `@SpringBootTest class ShopTest {
  @Autowired Stock stock;
  @Nested class Plain { @Autowired Till till; ${TEST} }
                                        ^^^^ error missing-bean
  @Nested @ActiveProfiles("qa") class Probed { @Autowired Probe probe; ${TEST} }
}`,
        ),
    ));

  it("gives tests the build's system properties, below their own profiles", async () => {
    const plugin = `<build><plugins><plugin><artifactId>maven-surefire-plugin</artifactId><configuration>
<argLine>-Dspring.profiles.active=qa</argLine></configuration></plugin></plugins></build>`;
    const tests = testFile(
      'Tests',
      `@SpringBootTest class A { ${TEST} }\n@SpringBootTest @ActiveProfiles("own") class B { ${TEST} }`,
    );
    const { contexts } = await analyse(SHOP.replace('</project>', `${plugin}</project>`) + tests);
    assert.deepEqual(
      contexts.map(({ profiles }) => profiles.join()),
      ['default', 'qa', 'own'],
    );
  });

  it('reports a spy that has no bean to wrap', () =>
    assertProblems(
      SHOP +
        testFile(
          'ShopTest',
          `@SpringBootTest class ShopTest { @MockitoSpyBean Till till; ${TEST} }
                                                      ^^^^ error missing-bean`,
        ),
    ));

  it('passes over disabled tests, and base classes with no tests of their own', async () => {
    const tests = testFile(
      'Tests',
      `@SpringBootTest @Disabled class Off { @Autowired Till till; ${TEST} }
@SpringBootTest class Base { @Autowired Till till; }
class Real extends Base { @MockitoBean Till mock; ${TEST} }`,
    );
    const { contexts, problems } = await analyse(SHOP + tests);
    assert.deepEqual([contexts.map(({ name }) => name), problems], [['shop.ShopApplication', 'shop.Real'], []]);
  });

  it('passes over a configuration that is left on a test which only Mockito runs', async () => {
    const head = '@ContextConfiguration(classes = Stock.class) @org.junit.jupiter.api.extension.ExtendWith';
    const mockito = 'org.mockito.junit.jupiter.MockitoExtension.class';
    const tests = testFile(
      'Tests',
      `${head}(${mockito}) class Plain { ${TEST} }
${head}({${mockito}, org.springframework.test.context.junit.jupiter.SpringExtension.class}) class Wired { ${TEST} }`,
    );
    const { contexts } = await analyse(SHOP + tests);
    assert.deepEqual(
      contexts.map(({ name }) => name),
      ['shop.ShopApplication', 'shop.Wired'],
    );
  });

  it('looks for the application in each package upwards, not below them', async () => {
    const other =
      '-- src/test/java/shop/other/Other.java --\npackage shop.other;\n@org.springframework.boot.SpringBootConfiguration @org.springframework.boot.test.context.TestComponent class Other {}\n';
    const [context] = await outline(SHOP + other + testFile('A', `@SpringBootTest class A { ${TEST} }`));
    assert.equal(context, 'shop.A: shopApplication stock shop.A');
  });

  it('calls nothing an error when code chooses the profiles or a base class is not found', async () => {
    const tests = testFile(
      'Tests',
      `class Stage implements ActiveProfilesResolver { public String[] resolve(Class<?> type) { return null; } }
@SpringBootTest @ActiveProfiles(resolver = Stage.class) class A { @Autowired Till till; ${TEST} }
@SpringBootTest class B extends elsewhere.Base { @Autowired Till till; ${TEST} }`,
    );
    const { contexts, problems } = await analyse(SHOP + tests);
    assert.deepEqual([contexts.length, problems], [3, []]);
  });
});
