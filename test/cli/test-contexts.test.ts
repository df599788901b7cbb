import assert from 'node:assert/strict';
import { analyseWithTests, type TestChoice } from '../../src/cli/test-contexts';
import { report, scriptedService } from '../service/scripted';

describe('--tests', () => {
  async function analysed(choice: TestChoice, sourceFiles: number) {
    const status = { sourceFiles, contexts: 1 };
    const script = function* (_, { onlyOpenTests }) {
      yield report('app');
      if (onlyOpenTests) return;
      status.contexts = 31;
      for (let number = 0; number < 30; number++) yield report(`test${number}`, [], { kind: 'test' });
    };
    const { analysis, skipped } = await analyseWithTests(scriptedService({}, script, status).service, choice, {});
    return [analysis.contexts.length, skipped];
  }

  it('auto checks the tests of a small workspace', async () => assert.deepEqual(await analysed('auto', 3000), [31, 0]));
  it('auto counts and skips those of a large one', async () => assert.deepEqual(await analysed('auto', 4000), [1, 30]));
  it('all checks them whatever the size', async () => assert.deepEqual(await analysed('all', 4000), [31, 0]));
  it('none checks the applications alone', async () => assert.deepEqual(await analysed('none', 10), [1, 0]));
});
