import assert from 'node:assert/strict';
import type { Preview } from '../../src/model/analyser';
import { source } from '../end-to-end/application';
import { openFixture, ROOT } from '../support/fixture';
import { APPLICATION, javaFile } from '../support/shop';

const BEANS =
  javaFile('Payment', 'interface Payment {}') +
  javaFile('Stripe', '@Service class Stripe implements Payment {}') +
  javaFile('Paypal', '@Service class Paypal implements Payment {}') +
  javaFile('Mailer', 'class Mailer {}') +
  javaFile('Checkout', '@Service class Checkout {}');

describe('the preview of an edit', () => {
  /** What is told at once of the last of these versions of `Checkout`, and what the analysis then finds. */
  async function edited(versions: string[], more = '') {
    const { service } = openFixture(APPLICATION + BEANS + more);
    let analysis = await service.analyse();
    let preview: Preview | undefined;
    let before = analysis.problems;
    for (const body of versions) {
      const [[file, text]] = Object.entries(source('Checkout', body)) as [[string, string]];
      service.setDocument(`${ROOT}/${file}`, text);
      [before, preview] = [analysis.problems, undefined];
      analysis = await service.analyse({ onPreview: (given) => void (preview = given) });
    }
    const show = (problems) =>
      problems.filter(({ severity }) => severity !== 'info').map(({ severity, message }) => `${severity}: ${message}`);
    const told = preview && [...before.filter((problem) => !preview!.replaces(problem)), ...preview.problems];
    return { told: told && show(told), found: show(analysis.problems) };
  }

  it('has the missing and ambiguous dependencies that the analysis then finds', async () => {
    const { told, found } = await edited(['@Service class Checkout { Checkout(Mailer mailer, Payment payment) {} }']);
    assert.equal(found.length, 2);
    assert.deepEqual(told, found);
  });

  it('takes a mended fault away', async () => {
    const { told, found } = await edited([
      '@Service class Checkout { @Autowired Payment payment; }',
      '@Service class Checkout { @Autowired @Qualifier("stripe") Payment payment; }',
    ]);
    assert.deepEqual([told, found], [[], []]);
  });

  it('is not given where a profile may supply the bean', async () => {
    const { told, found } = await edited(
      [
        '@Service class Checkout { @Autowired Sms a; }',
        '@Service class Checkout { @Autowired Sms b; @Autowired Mailer c; }',
      ],
      javaFile('Sms', '@Service @Profile("prod") class Sms {}'),
    );
    assert.match(found[0], /^warning: .*`prod`/);
    assert.equal(told, undefined);
  });

  it('is a warning where a profile takes the bean away', async () => {
    const checkout = (field) => `@Service @Profile("!prod") class Checkout { @Autowired Mailer ${field}; }`;
    const { told, found } = await edited([checkout('a'), checkout('b')]);
    assert.match(found[0], /^warning: .*`prod`/);
    assert.deepEqual(told, found);
  });

  it('is given when the class has other annotations', async () => {
    const { told, found } = await edited(['@Service @Primary class Checkout { Checkout(Mailer mailer) {} }']);
    assert.equal(found.length, 1);
    assert.deepEqual(told, found);
  });

  describe('that takes a stereotype away', () => {
    const users = (count: number) =>
      javaFile(
        'Users',
        Array.from({ length: count }, (_, n) => `@Service class User${n} { @Autowired Checkout c; }`).join('\n'),
      );

    it("has the faults of the bean's users", async () => {
      const { told, found } = await edited(['class Checkout {}'], users(2));
      assert.equal(found.length, 2);
      assert.deepEqual(told, found);
    });

    it('is told of the application that had the bean, though another comes first', async () => {
      const installer = `-- src/main/java/install/Installer.java --
package install;
@org.springframework.boot.autoconfigure.SpringBootApplication
class Installer {}
`;
      const { told, found } = await edited(['class Checkout {}'], users(2) + installer);
      assert.equal(found.length, 2);
      assert.deepEqual(told, found);
    });

    it('leaves all but a few of them to the analysis', async () => {
      const { told, found } = await edited(['class Checkout {}'], users(9));
      assert.deepEqual([told.length, found.length], [4, 9]);
    });

    it('is undone by putting it back', async () => {
      const { told, found } = await edited(['class Checkout {}', '@Service class Checkout {}'], users(2));
      assert.deepEqual([told, found], [[], []]);
    });
  });

  const WITHOUT = {
    'the class gains a @Bean method': [
      '@Service class Checkout { @Autowired Mailer mailer; @Bean static Mailer mailer() { return new Mailer(); } }',
    ],
    'a @Bean method changes its type': [
      '@Service class Checkout { @Autowired Mailer m; @Bean static String mailer() { return ""; } }',
      '@Service class Checkout { @Autowired Mailer m; @Bean static Mailer mailer() { return new Mailer(); } }',
    ],
    'the bean is lazy': ['@Service @Lazy class Checkout {}', '@Service @Lazy class Checkout { Checkout(Mailer m) {} }'],
  };
  for (const [reason, versions] of Object.entries(WITHOUT)) {
    it(`is not given when ${reason}`, async () => assert.equal((await edited(versions)).told, undefined));
  }

  it('is not given when the order of creation decides', async () => {
    const checkout = (parameter) => `@Service @DependsOn("early") class Checkout { Checkout(${parameter}) {} }`;
    const config = '@Configuration class Aaa { @Bean Object early() { return new Mailer(); } }';
    const { told, found } = await edited([checkout(''), checkout('Mailer mailer')], javaFile('Aaa', config));
    assert.deepEqual([told, found.filter((each) => each.startsWith('error'))], [undefined, []]);
  });
});

describe('the preview of a file that is open before the first analysis', () => {
  const CHECKOUT = `${ROOT}/src/main/java/shop/Checkout.java`;
  const FAULTY = BEANS.replace('class Checkout {}', 'class Checkout { Checkout(Mailer mailer) {} }');

  async function opened(fixture: string) {
    const { service } = openFixture(fixture);
    service.setDocument(CHECKOUT, service.files.readText(CHECKOUT));
    const heard: string[][] = [];
    await service.analyse({
      onPreview: ({ problems }) => void heard.push(problems.map(({ code, contexts }) => `${code} in ${contexts}`)),
      onProgress: ({ context }) => void heard.push([context!]),
    });
    return heard;
  }

  it('comes before any context', async () => {
    assert.deepEqual(await opened(APPLICATION + FAULTY), [
      ['missing-bean in shop.ShopApplication'],
      ['shop.ShopApplication'],
    ]);
  });

  it('is taken from an application that scans the file, which is then evaluated first', async () => {
    const installer = javaFile('Installer', '@SpringBootApplication(scanBasePackages = "setup") class Installer {}');
    assert.deepEqual(await opened(APPLICATION + installer + FAULTY), [
      ['missing-bean in shop.ShopApplication'],
      ['shop.ShopApplication'],
      ['shop.Installer'],
    ]);
  });

  it("follows the context's own settings", async () => {
    const config = { contexts: { 'shop.ShopApplication': { externalBeans: [{ type: 'shop.Mailer' }] } } };
    const fixture = `${APPLICATION}${FAULTY}-- wirelens.json --\n${JSON.stringify(config)}\n`;
    assert.deepEqual(await opened(fixture), [[], ['shop.ShopApplication']]);
  });
});
