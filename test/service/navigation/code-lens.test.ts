import assert from 'node:assert/strict';
import { codeLenses } from '../../../src/service/navigation/code-lens';
import { analyseMarked, APPLICATION } from './marked';

describe('CodeLenses', () => {
  it('say only what the line does not', async () => {
    const { analysis, marks } = await analyseMarked(`${APPLICATION}
      @Service @Primary class Card implements Payment {}
                              ^^^^ injected in 2 places
      @Service class Cash implements Payment {}
                     ^^^^ injected in 1 place
      @Service class Oven {}
                     ^^^^ injected in 1 place
      @Service class Till {
        Till(Oven oven, Payment payment, java.util.List<Payment> all, java.util.Optional<Runnable> none) {}
                                ^^^^^^^ → card
                                                                 ^^^ → card, cash
      }`);
    assert.deepEqual(
      codeLenses(analysis, marks[0]!.location.file).map(({ location, title }) => ({ location, label: title })),
      marks,
    );
  });
});
