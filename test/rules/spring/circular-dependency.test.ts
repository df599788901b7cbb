import assert from 'node:assert/strict';
import { assertProblems } from '../../support/fixture';
import { APPLICATION, javaFile } from '../../support/shop';

const beans = (body: string) => APPLICATION + javaFile('Beans', body);

describe('circular-dependency', () => {
  it('is reported once, with the step through a configuration class that Spring leaves out', async () => {
    const [problem] = await assertProblems(
      beans(`
class Encoder {}
@Configuration class Security {
  Security(Users users) {}
                 ^^^^^ error circular-dependency: \`security\` → \`users\` → \`encoder\` → \`security\`
  @Bean Encoder encoder() { return new Encoder(); }
}
@Service class Users { Users(Encoder encoder) {} }`),
    );
    assert.deepEqual(
      problem.related.map(({ message, location }) => `${location!.line}: ${message}`),
      [
        "5: 'security' needs 'users' through users",
        "8: 'users' needs 'encoder' through encoder",
        "6: 'encoder' is made by a method of 'security'",
      ],
    );
  });

  it('is a warning where circular references are allowed', () =>
    assertProblems(
      beans(`
@Service class A { @Autowired B b; }
                                ^ warning circular-dependency: Spring tolerates it
@Service class B { @Autowired A a; }`),
      { properties: { 'spring.main.allow-circular-references': 'true' } },
    ));

  it('is no error when a bean that may exist could enter the cycle on its good side', () =>
    assertProblems(
      beans(`
class Maybe implements Condition {}
@Service @Conditional(Maybe.class) class A { A(C c) {} }
@Service class B { B(C c) {} }
                       ^ warning circular-dependency: Code that Wirelens cannot see
@Service class C { @Autowired B b; }`),
      { properties: { 'spring.main.allow-circular-references': 'true' } },
    ));

  it('finds bean methods that call each other', () =>
    assertProblems(
      beans(`
@Configuration class Wiring {
  @Bean Integer left() { return right().length(); }
                                ^^^^^ error circular-dependency: \`left\` → \`right\` → \`left\`
  @Bean String right() { return left().toString(); }
}`),
    ));
});
