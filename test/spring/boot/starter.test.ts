import assert from 'node:assert/strict';
import { SAMPLE_JAR } from '../../jvm/classfile/sample';
import { openFixture } from '../../support/fixture';
import { APPLICATION, javaFile } from '../../support/shop';

const JAR = '/lib/acme.jar';

/** The application with the starter in test/jvm/classfile/sample/acme on its class path. */
async function start(files = '', properties: Record<string, string> = {}) {
  const { service, host } = openFixture(APPLICATION + files, { classpath: [JAR], properties });
  host.contents.set(JAR, SAMPLE_JAR);
  const { contexts, problems } = await service.analyse();
  const state = (name: string) => contexts[0]!.beans.find((bean) => bean.name === name)?.state ?? 'inactive';
  const errors = problems.filter(({ severity }) => severity === 'error');
  const targets = contexts[0]!.injections.find(({ bean }) => bean === 'shop')?.targets;
  return {
    state,
    targets,
    errors: errors.map(({ code }) => code),
    messages: errors.map(({ message }) => message).join(),
  };
}

describe("a company's starter", () => {
  it('is sorted, and its coded condition reads the properties', async () => {
    const clients = async (url: string) =>
      ['remoteClient', 'fallbackClient'].map((await start('', { 'acme.url': url })).state);
    assert.deepEqual(await clients('https://acme.test'), ['active', 'inactive']);
    assert.deepEqual(await clients('ftp://acme.test'), ['inactive', 'active']);
  });

  it('leaves unknown what depends on the running JVM', async () => {
    const { state, errors } = await start(
      javaFile('Shop', '@Service class Shop { Shop(acme.Starter.Clock clock) {} }'),
    );
    assert.deepEqual([state('clock'), errors], ['unknown', []]);
  });

  it('is excluded by a property, and its bean is then gone', async () => {
    const shop = javaFile('Shop', '@Service class Shop { Shop(acme.Starter.Client client) {} }');
    assert.deepEqual((await start(shop)).targets, ['fallbackClient']);
    assert.deepEqual((await start(shop, { 'spring.autoconfigure.exclude': 'acme.Starter$First' })).targets, []);
  });

  it('refuses the exclusion of a class that is no auto-configuration', async () => {
    const { messages } = await start('', { 'spring.autoconfigure.exclude': 'acme.Starter$Fast,acme.Absent' });
    assert.equal(messages, '`Starter.Fast` cannot be excluded, because it is not an auto-configuration class.');
  });

  it("follows a selector's choice", async () => {
    const chosen = async (attributes: string) => {
      const { state } = await start(
        javaFile('Acme', `@Configuration @acme.Starter.EnableAcme(${attributes}) class Acme {}`),
      );
      return [state('acme.Starter$Fast'), state('acme.Starter$Safe')];
    };
    assert.deepEqual(await chosen('fast = true'), ['active', 'inactive']);
    assert.deepEqual(await chosen(''), ['inactive', 'active']);
  });

  it("registers a registrar's beans, and applies a post-processor's changes", async () => {
    const acme = (more: string) =>
      javaFile(
        'Shop',
        `@Configuration @acme.Starter.EnableAcme(queues = {"orders", "mail"}) ${more} class Shop { Shop(acme.Starter.Queue queue) {} }`,
      );
    assert.deepEqual((await start(acme(''))).targets, ['ordersQueue', 'mailQueue']);
    assert.deepEqual((await start(acme('@Import(acme.Starter.PreferOrders.class)'))).targets, ['ordersQueue']);
  });
});
