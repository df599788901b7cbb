import assert from 'node:assert/strict';
import fs from 'node:fs';
import { scratchFolders } from '../support/scratch';
import { APPLICATION, javaFile } from '../support/shop';
import { onFixture } from './run';
import { AMBIGUOUS, SOUND } from './shop';

describe('wirelens graph', () => {
  const scratch = scratchFolders();
  const contextOf = async (fixture: string, ...args: string[]) =>
    JSON.parse((await onFixture(fixture, 'graph', ...args)).stdout).contexts[0];

  it('prints JSON, and succeeds although there is a fault', async () => {
    const { status, stdout } = await onFixture(AMBIGUOUS, 'graph');
    const [{ name, injections }] = JSON.parse(stdout).contexts;
    const { targets, status: outcome, file } = injections.find(({ bean }) => bean === 'checkout');
    assert.deepEqual([name, outcome, targets.sort()], ['shop.ShopApplication', 'ambiguous', ['paypal', 'stripe']]);
    assert.deepEqual([status, file], [0, 'src/main/java/shop/Checkout.java']);
  });

  it('narrows to a focus and a depth', async () => {
    const fixture = SOUND + javaFile('Web', '@Controller class Web { Web(Checkout checkout) {} }');
    const names = async (...args: string[]) => (await contextOf(fixture, ...args)).beans.map(({ name }) => name).sort();
    assert.deepEqual(await names('--focus', 'web'), ['checkout', 'stripe', 'web']);
    assert.deepEqual(await names('--focus', 'Web', '--depth', '1'), ['checkout', 'web']);
  });

  it('writes a file in the format of its extension', async () => {
    const file = `${scratch()}/new/beans.dot`;
    assert.equal((await onFixture(SOUND, 'graph', '--out', file)).stdout, '');
    assert.match(fs.readFileSync(file, 'utf8'), /^digraph/);
  });

  it('says so when it cannot write', async () => {
    const { status, stderr } = await onFixture(SOUND, 'graph', '--out', scratch());
    assert.match(stderr, /it cannot be written/);
    assert.equal(status, 2);
  });
});

describe('wirelens explain', () => {
  const PROFILED =
    APPLICATION +
    javaFile('Mailer', '@Service @Profile("dev") class Mailer {}\n@Service class Alerts { Alerts(Mailer mailer) {} }');

  it('tells who registered a bean, what it needs and who needs it', async () => {
    assert.match(
      (await onFixture(SOUND, 'explain', 'checkout')).stdout,
      /Registered by .*scan[^]*Needs:\n +stripe: \S*Payment -> stripe /,
    );
    assert.match(
      (await onFixture(SOUND, 'explain', 'shop.Stripe')).stdout,
      /Needed by:\n +checkout\.stripe \(\S+Checkout.java:3:20\)/,
    );
  });

  it('takes an interface for the beans that are injected as it', async () => {
    assert.match((await onFixture(SOUND, 'explain', 'Payment')).stdout, /stripe: shop\.Stripe\n/);
  });

  it('tells why a bean is not there, and who misses it', async () => {
    const { stdout } = await onFixture(PROFILED, 'explain', 'Mailer');
    assert.match(
      stdout,
      /State: inactive[^]*failed: @Profile\("dev"\)[^]*in vain by:\n +alerts\.mailer: \S*Mailer -> missing/,
    );
    assert.match((await onFixture(PROFILED, 'explain', 'Mailer', '--profile', 'dev')).stdout, /State: active/);
  });

  it('suggests a name when it knows nothing', async () => {
    assert.match(
      (await onFixture(SOUND, 'explain', 'chekout')).stdout,
      /^No bean is declared .* Did you mean `checkout`\?\n$/,
    );
  });
});
