import type { Progress } from '../service/language-service';
import { printable, type Terminal } from './terminal';

const CLEAR_LINE = '\r\u001b[K';
const QUIET_MS = 1000;
const LOG_INTERVAL_MS = 5000;

/** Says nothing on a quick run. Then it redraws one line on a terminal, or adds one to a log now and then. */
export class ProgressLine {
  private due: number;
  private drawn = false;

  constructor(
    private readonly terminal: Terminal,
    private readonly now: () => number = Date.now,
  ) {
    this.due = now() + (terminal.interactive ? QUIET_MS : LOG_INTERVAL_MS);
  }

  update({ done, total, context = '' }: Omit<Progress, 'problems'>): void {
    if (this.now() < this.due) return;
    const line = `Checked ${done} of ${total}: ${printable(context).replace(/^.{2,}(?=.{49}$)/u, '…')}`;
    this.drawn = this.terminal.interactive;
    this.terminal.progress(this.drawn ? CLEAR_LINE + line : `${line}\n`);
    if (!this.drawn) this.due = this.now() + LOG_INTERVAL_MS;
  }

  clear(): void {
    if (this.drawn) this.terminal.progress(CLEAR_LINE);
    this.drawn = false;
  }
}
