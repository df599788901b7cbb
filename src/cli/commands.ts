import { DeferringCache } from '../node/deferring-cache';
import { createNodeHost } from '../node/host';
import { analyseForCache, asideRunner, type AsideTask } from './aside';
import { run } from './program';
import { recordCheck } from './repeated-check';
import type { Terminal } from './terminal';

/** Makes its own host, because only this bundle's `InputError` is the class that the analysers catch. */
export async function runCommand(args: readonly string[], terminal: Terminal, entry: string): Promise<number> {
  const host = createNodeHost();
  const cache = new DeferringCache(host.cache);
  const status = await recordCheck(args, { ...host, cache, analyseAside: asideRunner(entry) }, terminal, run);
  cache.settle();
  return status;
}

export function runAside(task: AsideTask): Promise<void> {
  return analyseForCache(task, createNodeHost());
}
