import assert from 'node:assert/strict';
import fc from 'fast-check';
import { XML_IMPORT_LIMITS } from '../../../src/spring/xml/document-reader';
import { matchesWildcards } from '../../../src/spring/environment/wildcards';
import { assertProblems, openFixture, ROOT } from '../../support/fixture';
import { javaFile } from '../../support/shop';
import { analyse, outline, PLAIN_POM, xmlFile } from '../plain-spring';

const RESOURCES = 'src/main/resources';
const APPLICATION =
  PLAIN_POM +
  javaFile(
    'Main',
    `import org.springframework.context.support.ClassPathXmlApplicationContext;
class Main { public static void main(String[] args) { new ClassPathXmlApplicationContext("beans.xml"); } }
interface Stock {}
class Box { public void setContent(Object content) {} }
class Shop { public Shop(Stock stock) {} }`,
  );
const beans = (body: string) => APPLICATION + xmlFile(`${RESOURCES}/beans.xml`, body);

describe('XML definitions', () => {
  it('puts each fault on the characters that cause it', () =>
    assertProblems(
      beans(`<bean id="box" class="shop.Box" p:content-ref="shop.x" lazy-init="false"/>
<bean id="lid" class="shop.Box" factory-method="make"/>
                                                ^^^^ error invalid-definition: no static method \`make\`
<bean id="tin" class="shop.Box"><property name="content"/></bean>
                                 ^^^^^^^^ error invalid-definition: exactly one of
<alias name="lid" alias="shop.x"/>`),
    ));

  it('marks the one name of a list that is no bean', () =>
    assertProblems(
      beans(`<bean id="box" class="shop.Box"/>
<bean id="jar" class="shop.Box" depends-on="box, shop"/>
                                                 ^^^^ error missing-bean`),
    ));

  it('reports a malformed file once, and nothing that it might have defined', () =>
    assertProblems(
      beans('<import resource="stock.xml"/><bean id="shop" class="shop.Shop" c:_0-ref="stock"/>') +
        `-- ${RESOURCES}/stock.xml --
<beans><bean id="stock"></beans>
                               ^ error malformed-file: stock.xml
`,
    ));

  it('only warns of an external entity, which it does not fetch', async () => {
    const file = `-- ${RESOURCES}/beans.xml --\n<!DOCTYPE beans [<!ENTITY more SYSTEM "more.xml">]>\n<beans>&more;</beans>\n`;
    const { problems } = await analyse(APPLICATION + file);
    assert.deepEqual(
      problems.map(({ code, severity }) => `${severity} ${code}`),
      ['warning malformed-file'],
    );
  });

  it('reads a file with a DTD and no namespace', async () => {
    const doctype = '<!DOCTYPE beans PUBLIC "-//SPRING//DTD BEAN 2.0//EN" "spring-beans-2.0.dtd">';
    const file = `-- ${RESOURCES}/beans.xml --\n${doctype}\n<beans><bean id="box" class="shop.Box"/></beans>\n`;
    assert.deepEqual(await outline(APPLICATION + file), ['beans.xml: box']);
  });

  it('names an unknown namespace as the reason for what it may supply', async () => {
    const { problems, contexts } = await analyse(
      beans(`<rpc:reference xmlns:rpc="urn:rpc" id="stock" interface="shop.Stock"/>
<bean id="shop" class="shop.Shop" autowire="constructor"/>`),
    );
    assert.deepEqual(problems, []);
    assert.match(contexts[0]!.injections[0]!.reason!, /<reference>.*urn:rpc/);
  });

  it('knows the type that a JNDI lookup or a proxy factory is told to give', async () => {
    for (const supplier of [
      '<jee:jndi-lookup id="stock" jndi-name="x" expected-type="shop.Stock"/>',
      '<bean id="stock" class="org.springframework.aop.framework.ProxyFactoryBean" p:proxyInterfaces="shop.Stock"/>',
    ]) {
      const { contexts } = await analyse(
        beans(`${supplier}<bean id="shop" class="shop.Shop" autowire="constructor"/>`),
      );
      assert.deepEqual(contexts[0]!.injections.find(({ bean }) => bean === 'shop')!.targets, ['stock']);
    }
  });

  it("shows another profile's beans as inactive, and offers the profile", async () => {
    const { contexts, status } = await analyse(beans('<beans profile="dev"><bean id="box" class="shop.Box"/></beans>'));
    assert.equal(contexts[0]!.beans.find(({ name }) => name === 'box')!.state, 'inactive');
    assert.deepEqual(status.profiles, ['dev']);
  });

  it('warns of a placeholder only when a configurer insists on it', async () => {
    const bean = '<bean id="box" class="shop.Box" p:content="${size}"/>';
    const codes = async (configurer: string) =>
      (await analyse(beans(configurer + bean))).problems.map(({ code }) => code);
    assert.deepEqual(await codes('<context:property-placeholder/>'), ['missing-property']);
    assert.deepEqual(await codes('<context:property-placeholder ignore-unresolvable="true"/>'), []);
    assert.deepEqual(await codes('<context:property-placeholder location="file:/etc/shop.properties"/>'), []);
    assert.deepEqual(await codes(''), []);
  });

  describe('bad input', () => {
    it('ends a cycle of parents, and an inner bean that inherits from its holder', async () => {
      const [context] = await outline(
        beans(`<bean id="a" parent="b"/><bean id="b" parent="a"/>
<bean id="box" class="shop.Box"><property name="content"><list><bean parent="box"/><bean parent="box"/></list></property></bean>`),
      );
      assert.equal(context, 'beans.xml: a b box');
    });

    it('stops at imports that multiply', async () => {
      const levels = Math.ceil(Math.log2(XML_IMPORT_LIMITS.files)) + 10;
      const files = Array.from({ length: levels }, (_, i) =>
        xmlFile(`${RESOURCES}/${i}.xml`, i + 1 < levels ? `<import resource="${i + 1}.xml"/>`.repeat(2) : ''),
      );
      const fixture = beans('<import resource="0.xml"/><bean class="shop.Shop" autowire="constructor"/>');
      const { contexts } = await analyse(fixture + files.join(''));
      assert.match(contexts[0]!.injections[0]!.reason!, /beyond the limit/);
    });

    it('analyses a file with any part cut out', async () => {
      const { service, host } = openFixture(
        beans(`<context:component-scan base-package="shop"/><util:list id="all"><ref bean="box"/></util:list>
<bean id="box" name="a,b" class="shop.Box" p:content-ref="all"/><bean parent="box" factory-bean="box" factory-method="x">
<constructor-arg index="0"><map><entry key="k" value-ref="a"/></map></constructor-arg></bean>`),
      );
      const file = `${ROOT}/${RESOURCES}/beans.xml`;
      const text = host.files.readText(file);
      await fc.assert(
        fc.asyncProperty(fc.nat(text.length), fc.nat(60), async (from, length) => {
          service.setDocument(file, text.slice(0, from) + text.slice(from + length));
          return (await service.analyse()).status.complete;
        }),
        { seed: 1, numRuns: 150 },
      );
    });
  });
});

describe('matchesWildcards', () => {
  it('agrees with a regular expression', () => {
    const text = (characters: string) => fc.string({ unit: fc.constantFrom(...characters), maxLength: 7 });
    fc.assert(
      fc.property(text('ab*?'), text('ab'), (pattern, name) => {
        const regex = new RegExp(`^${pattern.replaceAll('*', '.*').replaceAll('?', '.')}$`);
        return matchesWildcards(pattern, name) === regex.test(name);
      }),
      { seed: 1, numRuns: 500 },
    );
  });
});
