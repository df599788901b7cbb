import type { Cache } from '../model/host';

/** A cache whose deferred writing waits for `settle`, or for a pause of `pauseMs` in which no more is handed in. */
export class DeferringCache implements Cache {
  private readonly tasks = new Set<() => void>();
  private timer?: NodeJS.Timeout;

  constructor(
    private readonly cache: Cache,
    private readonly pauseMs?: number,
  ) {}

  read(key: string): Uint8Array | undefined {
    return this.cache.read(key);
  }

  write(key: string, value: Uint8Array): void {
    this.cache.write(key, value);
  }

  defer(task: () => void): void {
    this.tasks.add(task);
    clearTimeout(this.timer);
    if (this.pauseMs !== undefined) this.timer = setTimeout(() => this.settle(), this.pauseMs).unref();
  }

  settle(): void {
    for (const task of this.tasks) if (this.tasks.delete(task)) task();
  }
}
