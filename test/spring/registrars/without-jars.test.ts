import assert from 'node:assert/strict';
import { openFixture } from '../../support/fixture';
import { APPLICATION, javaFile } from '../../support/shop';

const JPA = 'org.springframework.data.jpa.repository';
const BOOK = javaFile('Book', '@jakarta.persistence.Entity class Book {}');
const BOOKS = javaFile('Books', `interface Books extends ${JPA}.JpaRepository<Book, Long> {}`);

/** The application's beans that are not plain classes, as `name state`, and their points as `bean -> target`. */
async function generated(fixture: string) {
  const { contexts, problems } = await openFixture(fixture).service.analyse();
  const beans = contexts[0].beans.filter(({ origin, name }) => origin === 'workspace' && name !== 'shopApplication');
  const injections = contexts[0].injections.filter(({ bean }) => beans.some(({ name }) => name === bean));
  return {
    beans: beans.map(({ name, state }) => `${name} ${state}`),
    edges: injections.map(({ bean, targets, deferred }) => `${bean} ${deferred ? '~>' : '->'} ${targets}`),
    errors: problems.filter(({ severity }) => severity === 'error').map(({ message }) => message),
  };
}

describe('With no jar at hand', () => {
  it('a repository is a bean, and needs its implementation', async () => {
    assert.deepEqual(await generated(APPLICATION + BOOK + BOOKS + javaFile('BooksImpl', 'class BooksImpl {}')), {
      beans: ['booksImpl active', 'books active'],
      edges: ['books -> booksImpl'],
      errors: [],
    });
  });

  it('a repository whose base is in a missing library, or that a property may turn off, is unknown', async () => {
    const foreign = javaFile('Books', 'interface Books extends com.acme.BaseRepository<Book> {}');
    const switched = '-- src/main/resources/application.properties --\nspring.data.jpa.repositories.enabled=false\n';
    assert.deepEqual((await generated(APPLICATION + BOOK + foreign)).beans, ['books unknown']);
    assert.deepEqual((await generated(APPLICATION + BOOK + BOOKS + switched)).beans, ['books unknown']);
    const ofAnotherStore = switched.replace('jpa', 'redis');
    assert.deepEqual((await generated(APPLICATION + BOOK + BOOKS + ofAnotherStore)).beans, ['books active']);
  });

  it("enabling a store by hand turns Boot's search for it off", async () => {
    const enabling = javaFile('Data', `@Configuration @${JPA}.config.EnableJpaRepositories("other") class Data {}`);
    assert.deepEqual((await generated(APPLICATION + BOOK + BOOKS + enabling)).beans, ['data active']);
  });

  it("MyBatis's starter takes the @Mapper interfaces", async () => {
    const mappers =
      javaFile('Cities', '@org.apache.ibatis.annotations.Mapper interface Cities {}') +
      javaFile('Roads', 'interface Roads {}');
    assert.deepEqual((await generated(APPLICATION + mappers)).beans, ['cities active']);
  });
});

describe('A MapStruct mapper', () => {
  const withOption = APPLICATION.replace(
    '</project>',
    `<build><plugins><plugin><artifactId>maven-compiler-plugin</artifactId><configuration>
       <compilerArgs><arg>-Amapstruct.defaultComponentModel=spring</arg></compilerArgs>
     </configuration></plugin></plugins></build></project>`,
  );
  const mapper = (name: string, other: string) =>
    javaFile(
      `${name}Mapper`,
      `@org.mapstruct.Mapper(uses = ${other}Mapper.class) interface ${name}Mapper { ${name}Dto map(${name} it); }`,
    ) + javaFile(name, `class ${name} { ${other} other; }`);
  const mappers = mapper('Pet', 'Owner') + mapper('Owner', 'Pet');

  it("takes its component model from the compiler's option, and closes no cycle through DTOs that are not there", async () => {
    assert.deepEqual(await generated(withOption + mappers), {
      beans: ['ownerMapperImpl active', 'petMapperImpl active'],
      edges: ['ownerMapperImpl ~> petMapperImpl', 'petMapperImpl ~> ownerMapperImpl'],
      errors: [],
    });
  });

  it('gives way to the class that a build has generated', async () => {
    const built = javaFile('PetMapperImpl', '@Component("pets") class PetMapperImpl implements PetMapper {}').replace(
      'src/main/java',
      'target/generated-sources/annotations',
    );
    assert.deepEqual((await generated(withOption + mappers + built)).beans.sort(), [
      'ownerMapperImpl active',
      'pets active',
    ]);
  });
});
