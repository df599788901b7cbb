import assert from 'node:assert/strict';
import { APPLICATION, javaFile } from '../../support/shop';
import { analyse } from '../plain-spring';

const DATA = 'org.springframework.data.r2dbc.repository';

/** A release of Spring Data R2DBC whose annotation has this default. */
async function templatesWantedWith(defaultName: string) {
  const annotation = `-- src/main/java/${DATA.replaceAll('.', '/')}/config/EnableR2dbcRepositories.java --
package ${DATA}.config;
@java.lang.annotation.Retention(java.lang.annotation.RetentionPolicy.RUNTIME)
@org.springframework.context.annotation.Import(R2dbcRepositoriesRegistrar.class)
public @interface EnableR2dbcRepositories { String entityOperationsRef() default "${defaultName}"; }
class R2dbcRepositoriesRegistrar implements org.springframework.context.annotation.ImportBeanDefinitionRegistrar {}
`;
  const posts = javaFile(
    'Posts',
    `interface Posts extends ${DATA}.R2dbcRepository<Object, Long> {}
@Configuration @${DATA}.config.EnableR2dbcRepositories class Data { @Bean Object template() { return ""; } }`,
  );
  const [context] = (await analyse(APPLICATION + annotation + posts)).contexts;
  assert.ok(context!.beans.some(({ name }) => name === 'posts'));
  return context!.injections.filter(({ bean }) => bean === 'posts').map(({ targets }) => targets);
}

describe("A store's repositories", () => {
  it("work through the bean that its annotation's default names, if there is one", async () => {
    assert.deepEqual(await templatesWantedWith('template'), [['template']]);
    assert.deepEqual(await templatesWantedWith(''), []);
  });
});
