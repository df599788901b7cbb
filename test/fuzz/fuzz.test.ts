import assert from 'node:assert/strict';
import { InputError } from '../../src/model/host';
import { fuzz } from './fuzz';

describe('the fuzzer', () => {
  const campaign = { seed: 1, goesOn: (runs: number) => runs < 300 };
  const throwing = (error: () => Error) => ({
    seeds: () => ['a harmless text'],
    dictionary: ['!?'],
    run(input: Uint8Array) {
      if (Buffer.from(input).includes('!?')) throw error();
    },
  });

  it('reports a failure once, with the smallest input', async () => {
    const { findings } = await fuzz(
      throwing(() => new Error('boom')),
      campaign,
    );
    assert.deepEqual(
      findings.map(({ input }) => input.toString()),
      ['!?'],
    );
  });

  it('takes an InputError for a proper answer', async () => {
    const { runs, findings } = await fuzz(
      throwing(() => new InputError('/f', 'bad')),
      campaign,
    );
    assert.deepEqual([runs, findings], [300, []]);
  });
});
