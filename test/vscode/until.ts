import { setTimeout as sleep } from 'node:timers/promises';

const PATIENCE_MS = Number(process.env.WIRELENS_TEST_PATIENCE_MS ?? 90_000);

/** Asks until the answer is truthy. A throw counts as "not yet", and is reported if it is the last word. */
export async function until<T>(what: string, ask: () => T | PromiseLike<T>) {
  const deadline = Date.now() + PATIENCE_MS;
  for (;;) {
    let cause;
    try {
      const answer = await ask();
      if (answer) return answer;
    } catch (error) {
      cause = error;
    }
    if (Date.now() > deadline) throw new Error(`Timed out waiting for ${what}${cause ? `: ${cause}` : ''}`);
    await sleep(100);
  }
}
