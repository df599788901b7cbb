const IDLE_AFTER_MS = 400;

/** Work that nobody waits for. It runs in a pause, and gives way to every edit and question until it is done. */
export class IdleWork {
  private wanted = false;
  private interruptions = 0;
  private timer?: NodeJS.Timeout;
  private running?: AbortController;

  /** `work` reports its own failures, and is started again if its signal was aborted. */
  constructor(private readonly work: (signal: AbortSignal) => Promise<void>) {}

  request(): void {
    this.wanted = true;
    this.restart();
  }

  cancel(): void {
    this.wanted = false;
    this.restart();
  }

  async interruptFor<T>(task: () => Promise<T>): Promise<T> {
    this.interruptions++;
    this.restart();
    try {
      return await task();
    } finally {
      this.interruptions--;
      this.restart();
    }
  }

  private restart(): void {
    clearTimeout(this.timer);
    this.running?.abort();
    if (this.wanted && this.interruptions === 0) this.timer = setTimeout(() => void this.run(), IDLE_AFTER_MS);
  }

  private async run(): Promise<void> {
    const { signal } = (this.running = new AbortController());
    await this.work(signal);
    if (!signal.aborted) this.wanted = false;
  }
}
