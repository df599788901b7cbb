import { assertProblems } from '../../support/fixture';
import { APPLICATION, javaFile } from '../../support/shop';

const ARCHIVE = javaFile(
  'Archive',
  `@Component @org.springframework.boot.autoconfigure.condition.ConditionalOnProperty("archive.url") class Archive {}`,
);
const REPORTS = '@Service class Reports { Reports(Archive archive) {} }';
const MISSING = `\n${' '.repeat(REPORTS.indexOf('archive'))}^^^^^^^ error missing-bean`;

function postProcessor(code: string) {
  const type = `import org.springframework.core.env.*;
public class Setup implements org.springframework.boot.env.EnvironmentPostProcessor {
  public void postProcessEnvironment(ConfigurableEnvironment environment, org.springframework.boot.SpringApplication application) {
    ${code}
  }
}`;
  return `${javaFile('Setup', type)}-- src/main/resources/META-INF/spring.factories --
org.springframework.boot.env.EnvironmentPostProcessor=shop.Setup
`;
}

const adding = (key: string) =>
  `for (String name : List.of("archive")) environment.getPropertySources().addFirst(new MapPropertySource(name, Map.of(${key}, "local")));`;

describe('what an environment post-processor sets', () => {
  const file = '-- src/main/resources/application.properties --\narchive.url=false\n';

  for (const key of ['"archive.url"', 'name + ".url"']) {
    it(`may override a file, given the key ${key}`, () =>
      assertProblems(APPLICATION + ARCHIVE + file + postProcessor(adding(key)) + javaFile('Reports', REPORTS)));
  }

  it('leaves other keys as they are', () =>
    assertProblems(
      APPLICATION + ARCHIVE + file + postProcessor(adding('"archive.size"')) + javaFile('Reports', REPORTS + MISSING),
    ));

  it("counts from a package of Spring's too", () => {
    const moved = postProcessor(adding('"archive.url"'))
      .replace('java/shop/', 'java/org/springframework/boot/env/')
      .replace('package shop;', 'package org.springframework.boot.env;')
      .replace('=shop.', '=org.springframework.boot.env.');
    return assertProblems(APPLICATION + ARCHIVE + moved + javaFile('Reports', REPORTS));
  });

  it('may be a profile', () =>
    assertProblems(
      APPLICATION +
        javaFile('Archive', '@Component @Profile("cold") class Archive {}') +
        postProcessor('environment.addActiveProfile("cold");') +
        javaFile('Reports', REPORTS),
    ));
});

describe('an environment post-processor that changes the application', () => {
  const reports = (mark: string) => javaFile('Archive', 'class Archive {}') + javaFile('Reports', REPORTS + mark);

  it('may add a source', () =>
    assertProblems(
      APPLICATION + postProcessor('application.addPrimarySources(List.of(Archive.class));') + reports(''),
    ));

  it('may make every bean lazy', () =>
    assertProblems(
      APPLICATION +
        postProcessor('application.setLazyInitialization(true);') +
        reports(MISSING.replace('error', 'warning')),
    ));

  it('leaves an error where it only turns the banner off', () =>
    assertProblems(APPLICATION + postProcessor('application.setBanner(null);') + reports(MISSING)));
});

describe('a system property that `main` reads', () => {
  const START = 'org.springframework.boot.SpringApplication.run(ShopApplication.class);';
  const starting = (code: string) =>
    APPLICATION.replace(
      'ShopApplication {}',
      `ShopApplication { public static void main(String[] args) { ${code} } }`,
    ) + ARCHIVE;

  it('may be set where it chooses the start', () =>
    assertProblems(starting(`if (System.getProperty("archive.url") != null) ${START}`) + javaFile('Reports', REPORTS)));

  it('is absent where the start is certain', () =>
    assertProblems(starting(`System.getProperty("archive.url"); ${START}`) + javaFile('Reports', REPORTS + MISSING)));
});

describe('a system property that a test sets', () => {
  const testFile = (head: string, body: string, mark = '') =>
    javaFile(
      'ArchiveTest',
      `import org.junit.jupiter.api.*; import org.junit.jupiter.api.extension.*;
${head} @org.springframework.boot.test.context.SpringBootTest class ArchiveTest {
  ${body} @Test void starts() {}
  @Autowired Archive archive;${mark}
}`,
    ).replace('src/main', 'src/test');
  const beforeAll = (key: string) => `@BeforeAll static void prepare() { System.setProperty("${key}", "local"); }`;

  it('counts from `@BeforeAll`', () => assertProblems(APPLICATION + ARCHIVE + testFile('', beforeAll('archive.url'))));

  it('counts from an extension', () => {
    const extension = `class Setup implements BeforeAllCallback {
  public void beforeAll(ExtensionContext context) { System.setProperty("archive.url", "local"); }
}
@ExtendWith(Setup.class)`;
    return assertProblems(APPLICATION + ARCHIVE + testFile(extension, ''));
  });

  it('leaves other keys as they are', () => {
    const mark = `\n${' '.repeat(21)}^^^^^^^ error missing-bean`;
    return assertProblems(APPLICATION + ARCHIVE + testFile('', beforeAll('archive.size'), mark));
  });
});
