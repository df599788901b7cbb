import fs from 'node:fs';
import os from 'node:os';

/** Leaves a thread about a quarter of a contested core: enough that none is starved on a busy machine. */
const NICENESS = 5;

/**
 * Lets the process's other threads give way to this one, which has the most to do. V8's four helpers would
 * otherwise share the cores with it equally. Only Linux gives each thread a priority of its own.
 */
export function favourMainThread(): void {
  if (process.platform !== 'linux') return;
  try {
    const priority = Math.min(os.getPriority() + NICENESS, os.constants.priority.PRIORITY_LOW);
    for (const thread of fs.readdirSync('/proc/self/task').map(Number))
      if (thread !== process.pid) os.setPriority(thread, priority);
  } catch {
    // A thread has ended, or a sandbox forbids it; the run is only slower.
  }
}
