import assert from 'node:assert/strict';
import { LineIndex } from '../../../src/model/location';
import { completions } from '../../../src/service/navigation/completion';
import { completionSite } from '../../../src/service/navigation/completion-site';
import { analyseMarked, APPLICATION } from './marked';

/** What is wanted at the `¦`, and the text that a completion would replace. */
function siteIn(name: string, marked: string) {
  const file = `/project/${name}`;
  const lines = new LineIndex(file, marked.replace('¦', ''));
  const site = completionSite(lines.text, { file, ...lines.position(marked.indexOf('¦')) });
  if (!site) return undefined;
  const { endLine, endColumn } = site.location;
  const end = lines.offset({ line: endLine, column: endColumn });
  return `${site.wants} ${lines.text.slice(lines.offset(site.location), end)}`.trim();
}

describe('completion', () => {
  for (const [file, text, expected] of [
    ['A.java', '@Qualifier("st¦ripe") A a', 'qualifier stripe'],
    ['A.java', '@Qualifier(value = "¦', 'qualifier'],
    ['A.java', '@jakarta.annotation.Resource(shareable = true, name="a¦")', 'qualifier a'],
    ['A.java', '@DependsOn({"a",\r\n  "b¦"})', 'bean b'],
    ['A.java', 'context.getBean("¦")', 'bean'],
    ['A.java', '@Profile("a & !de¦v")', 'profile dev'],
    ['A.java', '@ActiveProfiles(profiles = {"¦"})', 'profile'],
    ['A.java', '@Qualifier("a")¦ A a', undefined],
    ['A.java', '@Qualifier("a") String a = "¦"', undefined],
    ['A.java', '@DependsOn({"a", ¦})', undefined],
    ['A.java', '@Resource(lookup = "¦")', undefined],
    ['A.java', '@MyQualifier("¦")', undefined],
    ['a.xml', `<property name="a"\n ref='b¦'/>`, 'bean b'],
    ['a.xml', '<bean p:mailer-ref="¦" depends-on="a"/>', 'bean'],
    ['a.xml', '<bean depends-on="a, b¦"/>', 'bean b'],
    ['a.xml', '<beans:ref bean="¦"/>', 'bean'],
    ['a.xml', '<beans profile="a,¦">', 'profile'],
    ['a.xml', '<a href="¦"/>', undefined],
    ['a.xml', '<property ref="a" name="¦"/>', undefined],
    ['application.properties', 'spring.profiles.active=a,d¦', 'profile d'],
    ['application.yml', 'spring:\n  profiles:\n    active: ¦', 'profile'],
    ['application.yml', 'server:\n  active: ¦', undefined],
    ['a.ts', '@Named("¦")', undefined],
  ] as const) {
    it(`${expected ? 'is' : 'is not'} offered at ${JSON.stringify(text)}`, () => {
      assert.equal(siteIn(file, text), expected);
    });
  }

  async function namesIn(fixture: string) {
    const { analysis, service, cursor } = await analyseMarked(fixture);
    const site = completionSite(service.files.readText(cursor.file), cursor)!;
    return completions(analysis, site).map(({ name }) => name);
  }

  it('puts the beans of the right type first, and inactive ones after active ones', async () => {
    const names = await namesIn(`${APPLICATION}
      @Service class Visa implements Payment {}
      @Service class Wire implements Payment {}
      @Service @Profile("x") class Abacus {}
      @Service class Till { Till(@Qualifier("v") Payment payment) {} }
                                              ^ cursor`);
    assert.deepEqual(names.slice(0, 5), ['visa', 'wire', 'app', 'till', 'abacus']);
  });

  it('offers the profiles that the workspace names', async () => {
    const names = await namesIn(`${APPLICATION}
      @Service @Profile("dev") class Card {}
                         ^ cursor
      -- src/main/resources/application-prod.properties --
      a=1`);
    assert.deepEqual(names, ['dev', 'prod']);
  });
});
