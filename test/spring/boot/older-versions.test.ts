import assert from 'node:assert/strict';
import { APPLICATION, javaFile } from '../../support/shop';
import { analyse } from '../plain-spring';

const onBoot = (version: string) => APPLICATION.replace('3.5.16', version);
const UNDER_MISSING_PARENT = APPLICATION.replace('spring-boot-starter-parent', 'company').replace(
  'org.springframework.boot',
  'com.acme',
);

const NAMESAKES = javaFile(
  'Clocks',
  '@Configuration class Web { @Bean Clock clock() { return Clock.systemUTC(); } }\n@Configuration class Mail { @Bean Clock clock() { return Clock.systemUTC(); } }',
);
const CYCLE = javaFile(
  'Orders',
  '@Service class Orders { @Autowired Shipping shipping; }\n@Service class Shipping { @Autowired Orders orders; }',
);

async function findings(fixture: string) {
  const { problems } = await analyse(fixture);
  return problems.filter(({ severity }) => severity !== 'info');
}

const verdicts = async (fixture: string) =>
  (await findings(fixture)).map(({ severity, code }) => `${severity} ${code}`);

describe('older versions of Boot', () => {
  it('allow overriding before 2.1', async () => {
    assert.deepEqual(await verdicts(onBoot('2.0.9.RELEASE') + NAMESAKES), []);
    assert.deepEqual(await verdicts(onBoot('2.1.0.RELEASE') + NAMESAKES), ['error duplicate-bean']);
  });

  it("may have whatever Boot 1's selector finds listed", async () => {
    const application = (listed: string) => `${onBoot('1.5.22.RELEASE')}
-- src/main/java/org/springframework/boot/autoconfigure/EnableAutoConfiguration.java --
package org.springframework.boot.autoconfigure;
@java.lang.annotation.Retention(java.lang.annotation.RetentionPolicy.RUNTIME)
@org.springframework.context.annotation.Import(EnableAutoConfigurationImportSelector.class) public @interface EnableAutoConfiguration {}
class EnableAutoConfigurationImportSelector implements org.springframework.context.annotation.ImportSelector {
  public String[] selectImports(org.springframework.core.type.AnnotationMetadata metadata) { return other.Loader.names(); }
}
-- src/main/java/other/Extra.java --
package other;
@org.springframework.context.annotation.Configuration public class Extra {}
-- src/main/resources/META-INF/spring.factories --
org.springframework.boot.autoconfigure.EnableAutoConfiguration=${listed}
${javaFile('Shop', '@Service class Shop { Shop(other.Extra extra) {} }')}`;
    assert.deepEqual(await verdicts(application('other.Extra')), []);
    assert.deepEqual(await verdicts(application('')), ['error missing-bean']);
  });

  it('read no imports file before 2.7', async () => {
    const listed = `-- src/main/java/other/Extra.java --
package other;
@org.springframework.context.annotation.Configuration class Extra {}
-- src/main/resources/META-INF/spring/org.springframework.boot.autoconfigure.AutoConfiguration.imports --
other.Extra
`;
    const hasExtra = async (version: string) =>
      (await analyse(onBoot(version) + listed)).contexts[0]!.beans.some(({ name }) => name === 'other.Extra');
    assert.deepEqual([await hasExtra('2.6.15'), await hasExtra('2.7.0')], [false, true]);
  });

  it('may be what a missing parent POM names', async () => {
    assert.deepEqual(await verdicts(APPLICATION + CYCLE), ['error circular-dependency']);
    assert.deepEqual(await verdicts(UNDER_MISSING_PARENT + NAMESAKES), []);
    const [cycle, ...others] = await findings(UNDER_MISSING_PARENT + CYCLE);
    assert.deepEqual([cycle!.severity, others], ['warning', []]);
    assert.match(cycle!.message, /may prevent this/);
  });
});
