import assert from 'node:assert/strict';
import { once } from 'node:events';
import { IdleWork } from '../../src/server/idle-work';
import { until } from '../vscode/until';

describe('idle work', () => {
  it('gives way to a question, and starts again afterwards', async () => {
    const runs: AbortSignal[] = [];
    const idle = new IdleWork(async (signal) => {
      if (runs.push(signal) === 1) await once(signal, 'abort');
    });
    idle.request();
    await until('the first run', () => runs[0]);
    assert.equal(await idle.interruptFor(async () => runs[0]!.aborted), true);
    assert.equal((await until('the second run', () => runs[1])).aborted, false);
  });
});
