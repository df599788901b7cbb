import os from 'node:os';
import { Worker } from 'node:worker_threads';
import type { Host } from '../model/host';
import { favourMainThread } from '../node/thread-priority';
import { ANALYSERS } from '../service/analysers';
import { LanguageService } from '../service/language-service';

/** What a second thread is asked to analyse. */
export interface AsideTask {
  readonly analyser: string;
  readonly root: string;
}

/** Its objects live until it ends, so a large nursery spares copying them again and again. */
const YOUNG_GENERATION_MB = 192;

/** `Host.analyseAside`, where there is a core for it. `entry` is a program that calls {@link analyseForCache} in a worker. */
export function asideRunner(entry: string): Host['analyseAside'] {
  if (os.availableParallelism() < 2) return undefined;
  return (analyser, root) =>
    new Promise((resolve) => {
      const workerData: AsideTask = { analyser, root };
      const resourceLimits = { maxYoungGenerationSizeMb: YOUNG_GENERATION_MB };
      // If it fails, the cache stays empty and the main thread does the work, and reports the failure if it recurs.
      new Worker(entry, { workerData, resourceLimits, execArgv: [] })
        .on('error', () => resolve())
        .on('exit', () => resolve());
      favourMainThread();
    });
}

export async function analyseForCache({ analyser, root }: AsideTask, host: Host): Promise<void> {
  const kinds = ANALYSERS.filter(({ name }) => name === analyser);
  await new LanguageService(host, root, kinds).analyse();
}
