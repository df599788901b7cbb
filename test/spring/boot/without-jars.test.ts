import assert from 'node:assert/strict';
import { openFixture } from '../../support/fixture';
import { APPLICATION, javaFile } from '../../support/shop';

const PROPERTIES = 'org.springframework.boot.context.properties';
const MAIL = javaFile('Mail', `@${PROPERTIES}.ConfigurationProperties("mail") record Mail(String host) {}`);
const SENDER = javaFile('Sender', '@Service class Sender { Sender(Mail mail) {} }');

async function start(files: string) {
  const { contexts, problems } = await openFixture(APPLICATION + files).service.analyse();
  const state = (name: string) => contexts[0]!.beans.find((bean) => bean.name === name)?.state;
  return { state, codes: problems.filter(({ severity }) => severity !== 'info').map(({ code }) => code) };
}

describe('Boot without its jars', () => {
  for (const annotation of ['EnableConfigurationProperties(Mail.class)', 'ConfigurationPropertiesScan']) {
    it(`registers and binds properties for @${annotation}`, async () => {
      const { state, codes } = await start(
        MAIL + SENDER + javaFile('Setup', `@Configuration @${PROPERTIES}.${annotation} class Setup {}`),
      );
      assert.deepEqual([state('mail-shop.Mail'), codes], ['active', []]);
    });
  }

  it("does not let the Framework's own selectors hide a missing bean", async () => {
    const setup = javaFile(
      'Setup',
      '@Configuration @org.springframework.scheduling.annotation.EnableAsync class Setup {}',
    );
    assert.deepEqual((await start(MAIL + SENDER + setup)).codes, ['missing-bean']);
  });

  it("reads the workspace's own imports file", async () => {
    const { state } = await start(`-- src/main/java/other/Extra.java --
package other;
@org.springframework.boot.autoconfigure.AutoConfiguration class Extra {}
-- src/main/resources/META-INF/spring/org.springframework.boot.autoconfigure.AutoConfiguration.imports --
other.Extra
`);
    assert.equal(state('other.Extra'), 'active');
  });

  it('puts in doubt only the keys that an environment post-processor sets', async () => {
    const conditional = (name: string) =>
      javaFile(
        name,
        `@Service @org.springframework.boot.autoconfigure.condition.ConditionalOnProperty("${name.toLowerCase()}.on") class ${name} {}`,
      );
    const { state } = await start(`${conditional('Audit')}${conditional('Export')}${javaFile(
      'Defaults',
      `class Defaults implements org.springframework.boot.env.EnvironmentPostProcessor {
        public void postProcessEnvironment(org.springframework.core.env.ConfigurableEnvironment environment, org.springframework.boot.SpringApplication application) {
          environment.getPropertySources().addLast(new org.springframework.core.env.MapPropertySource("defaults", Map.of("audit.on", "true")));
        }
      }`,
    )}-- src/main/resources/META-INF/spring.factories --
org.springframework.boot.env.EnvironmentPostProcessor=shop.Defaults
`);
    assert.deepEqual([state('audit'), state('export')], ['unknown', 'inactive']);
  });
});
