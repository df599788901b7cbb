import { analyseForCache, ASIDE, asideRunner } from '../node/aside';
import { DeferringCache } from '../node/deferring-cache';
import { createNodeHost } from '../node/host';
import type { DiskAnswers } from '../node/remembering-files';
import { EXIT } from './exit';
import { run } from './program';
import { recordCheck } from './repeated-check';
import type { Terminal } from './terminal';

/** Makes its own host, because only this bundle's `InputError` is the class that the analysers catch. */
export async function runCommand(
  args: readonly string[],
  terminal: Terminal,
  entry: string,
  answers?: DiskAnswers,
): Promise<number> {
  if (args[0] === ASIDE) return analyseForCache(args.slice(1)).then(() => EXIT.clean);
  const host = createNodeHost();
  const cache = new DeferringCache(host.cache);
  const status = await recordCheck(args, { ...host, cache, analyseAside: asideRunner(entry) }, terminal, run, answers);
  cache.settle();
  return status;
}
