import { assertProblems } from '../../support/fixture';
import { APPLICATION, javaFile } from '../../support/shop';

const beans = (body: string) => APPLICATION + javaFile('Beans', body);

describe('missing-bean', () => {
  it('names a forgotten stereotype', () =>
    assertProblems(
      beans(`
class Mailer {}
@Service class Orders { Orders(Mailer mailer) {} }
                                      ^^^^^^ error missing-bean: \`Mailer\` is not a bean: it has no stereotype.`),
    ));

  it('names the scanned package that a component is outside of', () =>
    assertProblems(`${beans(`
@Service class Orders { Orders(mail.Mailer mailer) {} }
                                           ^^^^^^ error missing-bean: it is outside the scanned package \`shop\`.`)}
-- src/main/java/mail/Mailer.java --
package mail;
@org.springframework.stereotype.Service public class Mailer {}`));

  it('suggests the name that a qualifier was meant to be', () =>
    assertProblems(
      beans(`
interface Processor {}
@Service class StripeProcessor implements Processor {}
@Service class PaypalProcessor implements Processor {}
@Service class Orders { @Autowired @Qualifier("stripe") Processor payment; }
                                                                  ^^^^^^^ error missing-bean: No bean is named \`stripe\`; did you mean \`stripeProcessor\`?`),
    ));

  it('points at a method that lacks @Bean', () =>
    assertProblems(
      beans(`
class Mailer {}
@Configuration class Wiring { Mailer mailer() { return new Mailer(); } }
@Service class Orders { Orders(Mailer mailer) {} }
                                      ^^^^^^ error missing-bean: \`Wiring.mailer()\` returns one, but has no \`@Bean\`.`),
    ));

  it('is a warning that names the profile that mends it, until one is chosen', async () => {
    const fixture = (label: string) =>
      beans(`
@Service @Profile("dev") class Mailer {}
@Service class Orders { Orders(Mailer mailer) {} }
                                      ^^^^^^ ${label}`);
    await assertProblems(fixture('warning missing-bean: With the profile `dev` this does not happen.'));
    await assertProblems(fixture('error missing-bean: would supply it if the profile `dev` were active'), {
      profiles: ['prod'],
    });
  });

  for (const [properties, label] of [
    ['orders.enabled=false', 'warning missing-bean: With the profile `dev` this does not happen.'],
    ['orders.enabled=true\nother=1', 'error missing-bean: it has no stereotype'],
  ] as const) {
    it(`is mended by a profile only if its file turns the bean's condition: ${JSON.stringify(properties)}`, async () => {
      const fixture = `${beans(`
class Mailer {}
@Service @org.springframework.boot.autoconfigure.condition.ConditionalOnProperty("orders.enabled")
class Orders { Orders(Mailer mailer) {} }
                             ^^^^^^ ${label}`)}
-- src/main/resources/application.properties --
orders.enabled=true
-- src/main/resources/application-dev.properties --
${properties}`;
      await assertProblems(fixture);
    });
  }

  it('is a warning in a lazy bean, and an error once an eager one needs that', () =>
    assertProblems(
      beans(`
interface Mailer {}
@Service @Lazy class Unused { Unused(Mailer mailer) {} }
                                            ^^^^^^ warning missing-bean: fails when this is first used
@Service @Lazy class Used { Used(Mailer mailer) {} }
                                        ^^^^^^ error missing-bean: No class implements it.
@Service class Orders { Orders(Used used) {} }`),
    ));

  it('warns of a point that matches only because its bean was created first', () =>
    assertProblems(
      beans(`
interface Index {}
class TreeIndex implements Index {}
@Configuration class Wiring {
  @Bean Index index() { return new TreeIndex(); }
  @Bean String warmer(TreeIndex tree) { return ""; }
                                ^^^^ warning missing-bean: only because that happens to be created first
}`),
    ));
});
