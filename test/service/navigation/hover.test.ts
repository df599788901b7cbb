import assert from 'node:assert/strict';
import { hover } from '../../../src/service/navigation/hover';
import { code, prose } from '../../../src/service/navigation/markdown';
import { analyseMarked, APPLICATION } from './marked';

async function hoverIn(fixture: string) {
  const { analysis, cursor } = await analyseMarked(fixture);
  return hover(analysis, cursor);
}

describe('hover', () => {
  it('says which bean wins, why, and its callbacks', async () => {
    const text = await hoverIn(`${APPLICATION}
      @Service @Primary class Card implements Payment {
        @jakarta.annotation.PostConstruct void connect() {}
        @jakarta.annotation.PreDestroy void hangUp() {}
      }
      @Service class Cash implements Payment {}
      @Service class Till { Till(Payment payment) {} }
                                         ^ cursor`);
    assert.match(text!, /^\*\*Injects\*\* `card` \(`app.Card`\)\n\nWhy: .*primary.*\n\nPassed over: `cash`\n/i);
    assert.match(text!, /- On start-up: `connect\(\)`\n- On shutdown: `hangUp\(\)`$/);
  });

  it('says why a bean is inactive', async () => {
    const text = await hoverIn(`${APPLICATION}
      @Service @Profile("dev") class Card {}
                                     ^ cursor`);
    assert.match(text!, /^\*\*Inactive bean\*\* `card`.*`@Profile\("dev"\)` failed/s);
  });

  it('gives a property’s value and source as text', async () => {
    const text = await hoverIn(`${APPLICATION}
      @Service class Oven { @Value("\${heat}") String heat; }
                                       ^ cursor
      -- src/main/resources/application.properties --
      heat=\`[x](command:y)`);
    assert.equal(text, '**Property** `heat` is `` `[x](command:y) ``, from `application.properties:1`');
  });

  it('leaves a broken point to its diagnostic', async () => {
    const text = await hoverIn(`${APPLICATION}
      @Service class Till { Till(Payment payment) {} }
                                         ^ cursor`);
    assert.equal(text, undefined);
  });

  it('lets no workspace text become markup', () => {
    assert.equal(code('a``b\n\n# c'), '``` a``b # c ```');
    assert.equal(
      prose('`<a>` is ![x](http://h) <b> *c* www.h.org `'),
      '`<a>` is !\\[x\\](http\\://h) \\<b\\> \\*c\\* www\\.h.org \\`',
    );
    assert.equal(prose('`a``<b>`'), '\\`a\\``<b>`');
  });
});
