import assert from 'node:assert/strict';
import { nearestBean } from '../../../src/service/navigation/nearest-bean';
import { beanSymbols } from '../../../src/service/navigation/symbols';
import { analyseMarked, APPLICATION } from './marked';

describe('workspace symbols', () => {
  it('are the beans and aliases that hold the query’s letters in order', async () => {
    const { analysis } = await analyseMarked(`${APPLICATION}
      @Service class CardReader {}
      @Configuration class Config { @Bean({"till", "cashRegister"}) String till() { return ""; } }`);
    const names = beanSymbols(analysis, 'caRe').map(({ name }) => name);
    assert.deepEqual(names.sort(), ['cardReader', 'cashRegister']);
  });
});

describe('the bean nearest to the cursor', () => {
  it('is the one injected there, or else the one whose code it is in', async () => {
    const { analysis, marks } = await analyseMarked(`${APPLICATION}
      ^ card
      @Service class Card implements Payment {}

      @Service
      ^ till
      class Till {
        Till(Payment payment, Runnable missing) {}
                     ^ card
                                       ^ till
      }
      ^ till`);
    for (const { location, label } of marks) assert.equal(nearestBean(analysis, location)?.bean, label);
  });
});
